import { describe, expect, it } from 'vitest';
import { buildRows, deferred, memoryLookup, memorySource, tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const { pass, timed } = fakeClock();
const data = () => ({ sex: { 1: 'Male' }, size: { 1: 'Small' } });
const BOTH = '{ row { sexLabel sizeLabel } }';

/** 200 requests, 10 ms apart. */
async function trickle(read) {
  const requests = [];
  for (let n = 0; n < 200; n++) {
    requests.push(read());
    await pass(10);
  }
  return requests;
}

describe.each([
  ['succeeds', false, 'Male'],
  ['fails', true, 'DICT_UNAVAILABLE'],
])('a cold load that %s', (_, fails, answer) => {
  it.each([1000, 0])('is shared by 200 requests at once, with a recheck of %i', async (recheck) => {
    const source = memorySource(data(), { fails, hold: tick(20) });
    const { read } = startInstance({ sources: [source], cache: { recheck } });
    const { value } = await timed(Promise.all(Array.from({ length: 200 }, () => read())));
    expect(value).toEqual(Array(200).fill(answer));
    expect(source.calls).toEqual([['sex']]);
  });

  it('is shared by requests that keep coming for longer than recheck', async () => {
    const slow = deferred();
    const source = memorySource(data(), { fails, hold: slow.promise });
    const requests = await trickle(startInstance({ sources: [source] }).read);
    slow.resolve();
    expect(await Promise.all(requests)).toEqual(Array(200).fill(answer));
    expect(source.calls).toEqual([['sex']]);
  });
});

describe('one instance', () => {
  it('keeps a reload that took longer than recheck while requests kept coming', async () => {
    const source = memorySource(data());
    const { read } = startInstance({ sources: [source] });
    await read();
    await pass(60_000);
    const slow = deferred();
    source.hold = slow.promise;
    const requests = await trickle(read);
    slow.resolve();
    await Promise.all(requests);
    expect(await read()).toBe('Male');
    expect(source.calls).toHaveLength(2);
  });

  it('asks the store nothing within recheck, and then makes one read for all types and requests', async () => {
    const store = new TestStore();
    const source = memorySource(data());
    const { run } = startInstance({ sources: [source], cache: { store: store.connect() } });
    await run(BOTH);
    store.calls.length = 0;
    await pass(999);
    await run(BOTH);
    expect(store.calls).toEqual([]);
    await pass(1);
    await Promise.all([run(BOTH), run(BOTH), run(BOTH)]);
    expect(store.calls).toEqual(['getMany']);
    expect(source.calls).toEqual([['sex', 'size']]);
  });

  it("follows each source's own ttl", async () => {
    const quick = memorySource(data(), { name: 'quick', ttl: 100 });
    const never = memorySource(data(), { name: 'never', ttl: 0 });
    const usual = memorySource(data());
    const { read } = startInstance({ sources: [quick, never, usual] });
    for (const wait of [0, 50, 50]) await pass(wait).then(() => read());
    expect([quick, never, usual].map(({ calls }) => calls.length)).toEqual([2, 3, 1]);
  });

  it('asks a lookup with a ttl only for the codes that it lacks, and one without every time', async () => {
    const items = [1, 2, 3].map((code) => ({ code, label: `No. ${code}` }));
    const [kept, live] = [memoryLookup(items, { ttl: 5000 }), memoryLookup(items)];
    const rows = [1, 2, 9].map((code) => ({ a: code, b: code }));
    const { run } = buildRows('a: Int @dict(type: "kept") b: Int @dict(type: "live")', rows, {
      lookups: { kept, live },
    });
    await run('{ rows { aLabel bLabel } }');
    rows.push({ a: 3, b: 3 });
    const { data } = await run('{ rows { aLabel bLabel } }');
    expect(data.rows.map((row) => row.aLabel)).toEqual(['No. 1', 'No. 2', null, 'No. 3']);
    expect(kept.calls).toEqual([['1', '2', '9'], ['3']]);
    expect(live.calls[1]).toEqual(['1', '2', '3', '9']);
  });

  it('gives each type its own items, whatever a listener does to an event', async () => {
    const onEvent = (event) => event.types?.reverse();
    const { run } = startInstance({ sources: [memorySource(data())], onEvent });
    expect(await run(BOTH)).toEqual({ data: { row: { sexLabel: 'Male', sizeLabel: 'Small' } } });
  });
});

describe('a second instance', () => {
  it('warms from one read of the store, and touches no source', async () => {
    const store = new TestStore();
    const sources = [memorySource(data()), memorySource({ size: { 1: 'S' } }, { name: 'overrides' })];
    const start = () => startInstance({ sources, cache: { store: store.connect() } });
    await start().run(BOTH);
    store.calls.length = 0;
    expect(await start().run(BOTH)).toEqual({ data: { row: { sexLabel: 'Male', sizeLabel: 'S' } } });
    expect(store.calls).toEqual(['getMany']);
    expect(sources.map(({ calls }) => calls.length)).toEqual([1, 1]);
  });

  it("warms a lookup's items from the store", async () => {
    const store = new TestStore();
    const teacher = memoryLookup([{ code: 1, label: 'Li' }], { ttl: 5000 });
    const start = () => startInstance({ lookups: { teacher }, cache: { store: store.connect() } });
    expect([await start().read('teacher'), await start().read('teacher')]).toEqual(['Li', 'Li']);
    expect(teacher.calls).toHaveLength(1);
  });

  it('warms although the first met an empty store with two reads that overlapped', async () => {
    const store = new TestStore();
    const source = memorySource(data());
    const lags = [50, 0];
    const lag = (way) => way === 'getMany back' && tick(lags.shift());
    const first = startInstance({ sources: [source], cache: { store: store.connect({ lag }) } });
    const slow = first.read('sex');
    await pass(10);
    await timed(Promise.all([slow, first.read('size')]));
    await startInstance({ sources: [source], cache: { store: store.connect() } }).run(BOTH);
    expect(source.calls).toEqual([['size'], ['sex']]);
  });

  it('learns from the store that a tenant overrides nothing of a shared dictionary', async () => {
    const store = new TestStore();
    const own = memorySource({}, { name: 'own' });
    const sources = [memorySource(data(), { shared: true }), own];
    const [a, b] = [1, 2].map(() => startInstance({ sources, cache: { store: store.connect() } }));
    for (const instance of [a, b]) {
      expect([await instance.read('sex', 'x'), await instance.read('sex', 'y')]).toEqual(['Male', 'Male']);
    }
    expect(own.calls).toHaveLength(2);
  });
});
