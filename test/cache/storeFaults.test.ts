import { describe, expect, it } from 'vitest';
import { deferred, memoryLookup, memorySource, tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const { pass, timed } = fakeClock();

function startPair(cache = {}) {
  const store = new TestStore();
  const source = memorySource({ sex: { 1: 'old' }, size: { 1: 'Small' } });
  const teacher = memoryLookup([{ code: 1, label: 'Li' }], { ttl: 60_000 });
  const start = (link = {}) =>
    startInstance({ sources: [source], lookups: { teacher }, cache: { store: store.connect(link), ...cache } });
  const link = {};
  return { store, source, start, link, a: start(link), b: start() };
}

/** Reads every 100 ms, and gives each label with its wait. */
async function readFor(ms, instance) {
  const reads = [];
  for (let passed = 0; passed < ms; passed += 100) {
    reads.push(await timed(instance.read()));
    await pass(100);
  }
  return reads;
}

describe.each(['dead', 'frozen', 'swallowing'])('a store that is %s', (state) => {
  it('fails no query on a cold instance, and is reported', async () => {
    const { store, a } = startPair();
    store.state = state;
    const { value, ms } = await timed(a.run('{ row { sexLabel teacherLabel } }'));
    expect(value).toEqual({ data: { row: { sexLabel: 'old', teacherLabel: 'Li' } } });
    expect(ms).toBeLessThanOrEqual(260);
    expect(a.eventsOf('storeFault')[0].error).toBeInstanceOf(Error);
  });

  it('makes at most one request wait, and costs one load per recheck', async () => {
    const { store, source, a } = startPair();
    await a.read();
    store.state = state;
    const reads = await readFor(10_000, a);
    expect(reads.map(({ value }) => value)).toEqual(Array(100).fill('old'));
    expect(reads.filter(({ ms }) => ms > 0)).toHaveLength(state === 'frozen' ? 1 : 0);
    expect(source.calls).toHaveLength(10);
  });

  it('makes invalidate reject in time, with this instance cleared', async () => {
    const { store, source, a } = startPair();
    await a.read();
    store.state = state;
    source.data.sex[1] = 'new';
    const { error, ms } = await timed(a.codebook.invalidate('sex'));
    expect(error).toMatchObject({ code: 'DICT_UNAVAILABLE', cause: expect.any(Error) });
    expect(ms).toBeLessThanOrEqual(260);
    expect(await timed(a.read())).toEqual({ value: 'new', ms: 0 });
  });

  it('is told of a missed invalidation once it is back, with no further request', async () => {
    const { source, link, a, b } = startPair();
    await b.read();
    link.state = state;
    source.data.sex[1] = 'new';
    await timed(a.codebook.invalidate('sex'));
    await pass(5000);
    expect(await b.read()).toBe('old');
    link.state = 'up';
    await pass(1300);
    expect(await b.read()).toBe('new');
  });

  it('is used again once it is back', async () => {
    const { store, source, start, a } = startPair();
    store.state = state;
    await readFor(2000, a);
    store.state = 'up';
    await readFor(3000, a);
    source.calls.length = 0;
    await readFor(5000, a);
    expect(await start().read()).toBe('old');
    expect(source.calls).toEqual([]);
  });
});

describe('an instance that is cut off from the store', () => {
  it('does not take the old entry back when the store returns before it was told', async () => {
    const { source, link, a } = startPair();
    await a.read();
    link.state = 'dead';
    source.data.sex[1] = 'new';
    await timed(a.codebook.invalidate('sex'));
    link.state = 'up';
    await a.codebook.invalidate('size');
    expect(await a.read()).toBe('new');
  });

  it('loses none of 3,000 missed invalidations, and sends far fewer', async () => {
    const { store, source, link, a, b } = startPair();
    await b.read();
    link.state = 'dead';
    source.data.sex[1] = 'new';
    const types = ['sex', ...Array.from({ length: 3000 }, (_, n) => `type${n}`)];
    await Promise.allSettled(types.map((type) => a.codebook.invalidate(type)));
    link.state = 'up';
    await pass(1000);
    expect(await b.read()).toBe('new');
    expect(store.rows.size).toBeLessThan(1010);
  });

  it('keeps no request waiting for an invalidation that hangs', async () => {
    const { link, a } = startPair();
    link.state = 'frozen';
    await timed(a.read());
    a.codebook.invalidate('sex').catch(() => {});
    expect(await timed(a.read('size'))).toEqual({ value: 'Small', ms: 0 });
  });

  it("sees another instance's edit within recheck, even behind a slow load", async () => {
    const { source, link, a, b } = startPair({ recheck: 100 });
    link.state = 'frozen';
    const slow = deferred();
    source.hold = slow.promise;
    a.read();
    await pass(100);
    a.read();
    await pass(160);
    expect(source.calls).toHaveLength(1);
    source.data.sex[1] = 'new';
    await b.codebook.invalidate('sex');
    await pass(80);
    const inTime = a.read();
    await pass(20);
    const due = a.read();
    await pass();
    slow.resolve();
    expect([await inTime, await due]).toEqual(['old', 'new']);
  });

  it('does not pass a load that has aged meanwhile to those who waited for the store', async () => {
    const { source, link, a, b } = startPair({ recheck: 100 });
    link.lag = () => tick(60);
    const slow = deferred();
    source.hold = slow.promise;
    a.read();
    await pass(100);
    a.read();
    await pass(150);
    expect(source.calls).toHaveLength(1);
    link.state = 'frozen';
    source.data.sex[1] = 'new';
    await b.codebook.invalidate('sex');
    await pass(80);
    a.read();
    await pass(20);
    const due = a.read();
    await pass(300);
    slow.resolve();
    expect(await due).toBe('new');
  });
});

describe('a store that is up', () => {
  it('costs one load when it is emptied, even of an invalidation that was not yet seen', async () => {
    const { store, source, a, b } = startPair();
    await b.read();
    source.data.sex[1] = 'new';
    await a.codebook.invalidate('sex');
    store.rows.clear();
    await pass(1000);
    expect([await b.read(), await a.read()]).toEqual(['new', 'new']);
    expect(source.calls).toHaveLength(2);
  });

  it('does not revive an old entry when it evicts the tokens', async () => {
    const { store, source, a, b } = startPair();
    await a.read();
    source.data.sex[1] = 'new';
    await a.codebook.invalidate('sex');
    for (const key of store.keys('token')) store.rows.delete(key);
    expect(await b.read()).toBe('new');
  });

  it.each(['running', 'done'])('trusts no %s load by a token that was lost before it was confirmed', async (load) => {
    const { store, source, link, a, b } = startPair({ recheck: 50 });
    const [confirmation, slow] = [deferred(), deferred()];
    link.lag = (way) => way === 'set back' && confirmation.promise;
    if (load === 'running') source.hold = slow.promise;
    for (const _ of ['writes the tokens', 'loads under them']) {
      a.read();
      await pass(50);
    }
    source.data.sex[1] = 'new';
    await b.codebook.invalidate('sex');
    store.rows.clear();
    await pass(50);
    const due = a.read();
    await pass();
    confirmation.resolve();
    await pass();
    slow.resolve();
    expect(await due).toBe('new');
  });

  it('brings an old label back for no longer than its ttl when it is rolled back', async () => {
    const { store, source, a } = startPair();
    await a.read();
    const snapshot = new Map(store.rows);
    source.data.sex[1] = 'new';
    await a.codebook.invalidate('sex');
    store.rows = snapshot;
    await pass(59_999);
    expect(await a.read()).toBe('old');
    await pass(1);
    expect(await a.read()).toBe('new');
  });

  const wrapped = (value) => JSON.stringify({ value });
  describe.each(['entry', 'token'])('with rubbish as each %s', (kind) => {
    it.each(['\u0000{not json', '', 'null', '42', wrapped('text'), wrapped('null'), wrapped({ a: 1 }), wrapped([])])(
      'fails no query and is mended: %j',
      async (rubbish) => {
        const { store, source, start, a, b } = startPair();
        const ask = (instance) => instance.run('{ row { sexLabel teacherLabel } }');
        const right = await ask(a);
        expect(right).toEqual({ data: { row: { sexLabel: 'old', teacherLabel: 'Li' } } });
        for (const key of store.keys(kind)) store.rows.set(key, rubbish);
        expect([await ask(b), await ask(start())]).toEqual([right, right]);
        expect(source.calls).toHaveLength(2);
      },
    );
  });

  it('goes on vouching for memory when it refuses an entry, and the refusal is reported', async () => {
    const { store, source, a } = startPair();
    store.refuses = (key) => key.includes('.entry.');
    await readFor(10_000, a);
    expect(source.calls).toHaveLength(1);
    expect(a.eventsOf('storeFault')).toHaveLength(1);
  });

  it('is used when it is slow but within storeTimeout', async () => {
    const { source, start } = startPair();
    for (const instance of [1, 2].map(() => start({ lag: () => tick(100) }))) {
      expect((await timed(instance.read())).value).toBe('old');
      expect(instance.eventsOf('storeFault')).toEqual([]);
    }
    expect(source.calls).toHaveLength(1);
  });
});
