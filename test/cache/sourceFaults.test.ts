import { describe, expect, it } from 'vitest';
import { buildRows, deferred, faults, memorySource, tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const { pass, timed } = fakeClock();
const data = () => ({ sex: { 1: 'Male' }, size: { 1: 'Small' } });
const BOTH = '{ row { sexLabel sizeLabel } }';

/** An instance whose dictionary has just expired. */
async function startExpired(cache = {}) {
  const source = memorySource(data());
  const instance = startInstance({ sources: [source], cache });
  await instance.read();
  await pass(60_000);
  source.calls.length = 0;
  return { source, ...instance };
}

describe('a failing source with a last good dictionary', () => {
  it('is covered by it, with events', async () => {
    const { source, read, eventsOf } = await startExpired();
    source.fails = true;
    expect(await read()).toBe('Male');
    expect(eventsOf('stale')).toEqual([{ kind: 'stale', source: 'db', type: 'sex', retryIn: 1000 }]);
    expect(eventsOf('sourceFault')).toMatchObject([{ source: 'db', types: ['sex'], error: expect.any(Error) }]);
  });

  it.each(['up', 'dead'])('is retried after 1 s, doubling to 30 s, while the store is %s', async (state) => {
    const store = new TestStore();
    const { source, read } = await startExpired({ store: store.connect() });
    source.fails = true;
    store.state = state;
    const triedAt = [];
    for (let second = 0; second < 100; second += 0.5) {
      expect(await read()).toBe('Male');
      if (source.calls.pop()) triedAt.push(second);
      await pass(500);
    }
    expect(triedAt).toEqual([0, 1, 3, 7, 15, 31, 61, 91]);
  });

  it('is served afresh when it recovers, and its back-off starts over', async () => {
    const { source, read, eventsOf } = await startExpired();
    source.fails = true;
    await read();
    await pass(1000);
    Object.assign(source, { fails: false, data: { sex: { 1: 'Man' } } });
    expect(await read()).toBe('Man');
    source.fails = true;
    await pass(60_000);
    expect(await read()).toBe('Man');
    expect(eventsOf('stale').map(({ retryIn }) => retryIn)).toEqual([1000, 1000]);
  });

  it.each([0, 10_000])('is covered for a staleIfError of %i ms, and no longer', async (staleIfError) => {
    const { source, read } = await startExpired({ staleIfError });
    source.fails = true;
    for (let passed = 0; passed < staleIfError; passed += 500) {
      expect(await read()).toBe('Male');
      await pass(500);
    }
    expect(await read()).toBe('DICT_UNAVAILABLE');
  });

  it('is covered after an invalidation too', async () => {
    const source = memorySource(data());
    const { read, codebook, eventsOf } = startInstance({ sources: [source] });
    await read();
    source.fails = true;
    await codebook.invalidate('sex');
    expect(await read()).toBe('Male');
    expect(eventsOf('stale')).toHaveLength(1);
  });

  it.each(['here', 'elsewhere', 'elsewhere, and then lost'])('is retried on an invalidation made %s', async (where) => {
    const store = new TestStore();
    const { source, read, codebook } = await startExpired({ store: store.connect() });
    source.fails = true;
    for (const wait of [0, 1000, 2000, 4000]) await pass(wait).then(() => read());
    Object.assign(source, { fails: false, data: { sex: { 1: 'Man' } } });
    const editor = where === 'here' ? codebook : startInstance({ cache: { store: store.connect() } }).codebook;
    await editor.invalidate('sex');
    if (where.endsWith('lost')) store.rows.clear();
    if (where !== 'here') await pass(1000);
    expect(await read()).toBe('Man');
  });

  it("is covered on a new instance by the store's expired entry", async () => {
    const store = new TestStore();
    const { source } = await startExpired({ store: store.connect() });
    source.fails = true;
    await pass(3_600_000);
    const { read, eventsOf } = startInstance({ sources: [source], cache: { store: store.connect() } });
    expect(await read()).toBe('Male');
    expect(eventsOf('stale')).toHaveLength(1);
  });

  it('keeps requests waiting for its first timeout, and after that only the one that retries', async () => {
    const { source, read } = await startExpired();
    source.hold = deferred().promise;
    const requests = [];
    for (let n = 0; n < 120; n++) {
      const start = performance.now();
      requests.push(read().then((label) => ({ label, start: n * 100, ms: performance.now() - start })));
      await pass(100);
    }
    const { value: reads } = await timed(Promise.all(requests));
    expect(reads.map(({ label }) => label)).toEqual(Array(120).fill('Male'));
    expect(Math.max(...reads.map(({ ms }) => ms))).toBeLessThanOrEqual(5010);
    expect(reads.filter(({ start, ms }) => start > 5000 && ms > 10)).toHaveLength(1);
    expect(source.calls).toHaveLength(2);
  });
});

describe('a failing source with no last good dictionary', () => {
  it('fails only the label fields, keeps its message from the client, and is retried by the next request', async () => {
    const source = memorySource(data(), { fails: true });
    const { run, read } = startInstance({ sources: [source] });
    const result = await run('{ row { sex sexLabel sexItem { label } } }');
    expect(result.data).toEqual({ row: { sex: 1, sexLabel: null, sexItem: null } });
    expect(faults(result)).toEqual(['row.sexLabel: DICT_UNAVAILABLE', 'row.sexItem: DICT_UNAVAILABLE']);
    expect(JSON.stringify(result)).not.toContain('secret_table');
    source.fails = false;
    expect(await read()).toBe('Male');
  });

  it('is given up at loadTimeout, after one call, and its late answer is not kept', async () => {
    const slow = deferred();
    const source = memorySource(data(), { hold: slow.promise });
    const { run, read } = startInstance({ sources: [source], cache: { loadTimeout: 300 } });
    const { value, ms } = await timed(run(BOTH));
    expect(faults(value)).toEqual(['row.sexLabel: DICT_UNAVAILABLE', 'row.sizeLabel: DICT_UNAVAILABLE']);
    expect(ms).toBeCloseTo(300, -1);
    expect(source.calls).toHaveLength(1);
    source.data.sex[1] = 'Man';
    slow.resolve();
    await pass();
    expect(await read()).toBe('Man');
  });

  it('fails a merge rather than leave its part out, on every instance', async () => {
    const store = new TestStore();
    const overrides = memorySource({ sex: { 1: 'Boy' } }, { name: 'overrides', fails: true });
    const sources = [memorySource(data()), overrides];
    const start = () =>
      startInstance({ dictionaries: { sex: { 1: 'M' } }, sources, cache: { store: store.connect() } });
    const a = start();
    for (const instance of [a, a, start()]) expect(await instance.read()).toBe('DICT_UNAVAILABLE');
    expect(faults(await a.run('{ dict(type: "sex") { label } }'))).toEqual(['dict: DICT_UNAVAILABLE']);
    overrides.fails = false;
    expect(await a.read()).toBe('Boy');
    expect(sources[0].calls).toHaveLength(1);
  });

  const lazyItem = {
    code: 1,
    get label() {
      throw 'secret_table is closed';
    },
  };

  it.each([
    ['throws at once', () => JSON.parse('secret_table')],
    ['rejects with no Error', () => Promise.reject(null)],
    ['answers with no array', () => ({})],
    ['answers with an item that throws when read', () => [{ type: 'sex', items: [lazyItem] }]],
  ])('is unavailable when it %s', async (_, load) => {
    const { run, eventsOf } = startInstance({ sources: [{ name: 'db', load }] });
    const result = await run('{ row { sexLabel } }');
    expect(faults(result)).toEqual(['row.sexLabel: DICT_UNAVAILABLE']);
    expect(JSON.stringify(result)).not.toContain('secret_table');
    expect(eventsOf('sourceFault')).toHaveLength(1);
  });

  it('is unavailable when it is a lookup whose item throws when read', async () => {
    const { read, eventsOf } = startInstance({ lookups: { teacher: { find: () => [lazyItem], ttl: 1000 } } });
    expect(await read('teacher')).toBe('DICT_UNAVAILABLE');
    expect(eventsOf('sourceFault')).toHaveLength(1);
  });
});

describe('one of two types that fails to load', () => {
  it.each([
    ['makes the load throw', () => JSON.parse('')],
    ['is malformed', () => [{ code: 1 }]],
  ])('leaves the other translated when it %s, and is retried by the next request', async (_, brokenItems) => {
    const calls = [];
    let isBroken = true;
    function load(types) {
      calls.push(types);
      const itemsOf = (type) => (isBroken && type === 'size' ? brokenItems() : [{ code: 1, label: type }]);
      return types.map((type) => ({ type, items: itemsOf(type) }));
    }
    const { run } = startInstance({ sources: [{ name: 'db', load }] });
    const result = await run(BOTH);
    expect(result.data).toEqual({ row: { sexLabel: 'sex', sizeLabel: null } });
    expect(faults(result)).toEqual(['row.sizeLabel: DICT_UNAVAILABLE']);

    isBroken = false;
    calls.length = 0;
    expect(await run(BOTH)).toEqual({ data: { row: { sexLabel: 'sex', sizeLabel: 'size' } } });
    expect(calls).toEqual([['size']]);
  });
});

describe('a load of 64 types that throws', () => {
  const types = Array.from({ length: 64 }, (_, n) => `t${n}`);

  async function ask(isBroken, delay = 0) {
    let calls = 0;
    async function load(asked) {
      calls++;
      if (delay) await tick(delay);
      if (asked.some(isBroken)) throw new Error('HTTP 500');
      return asked.map((type) => ({ type, items: [] }));
    }
    const { run } = startInstance({ sources: [{ name: 'db', load }] });
    const { value, ms } = await timed(run(`{ dicts(types: ${JSON.stringify(types)}) { type } }`));
    return { failed: faults(value), calls, ms };
  }

  it('is halved until the one broken type is found', async () => {
    expect(await ask((type) => type === 't41')).toMatchObject({ failed: ['dicts.41: DICT_UNAVAILABLE'], calls: 13 });
  });

  it('costs a source that is down three calls', async () => {
    const { failed, calls } = await ask(() => true);
    expect([failed.length, calls]).toEqual([64, 3]);
  });

  it('takes no longer than loadTimeout in all', async () => {
    const { failed, ms } = await ask((type) => type === 't41', 2000);
    expect(failed).toHaveLength(32);
    expect(ms).toBeLessThanOrEqual(5000);
  });
});

describe('a failing lookup with a ttl', () => {
  it('is covered by the items that it gave before, with one event, and fails only for new codes', async () => {
    let isDown = false;
    const find = (codes) => (isDown ? Promise.reject(new Error('down')) : codes.map((code) => ({ code, label: code })));
    const rows = [{ id: 1 }, { id: 2 }];
    const { run, eventsOf } = buildRows('id: Int @dict(type: "teacher")', rows, {
      lookups: { teacher: { find, ttl: 1000 } },
    });
    await run('{ rows { idLabel } }');
    await pass(1000);
    isDown = true;
    rows.push({ id: 3 });
    const result = await run('{ rows { idLabel } }');
    expect(result.data.rows.map((row) => row.idLabel)).toEqual(['1', '2', null]);
    expect(faults(result)).toEqual(['rows.2.idLabel: DICT_UNAVAILABLE']);
    expect(eventsOf('stale')).toEqual([{ kind: 'stale', source: 'lookups', type: 'teacher', retryIn: 1000 }]);
  });
});
