import { describe, expect, it, vi } from 'vitest';
import { memorySource } from '../support/build.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const itemsOf = (count, label = 'label') => Array.from({ length: count }, (_, code) => ({ code, label }));

describe('memory', () => {
  it('keeps the most recently used dictionaries, up to maxItems items', async () => {
    const store = new TestStore();
    const source = memorySource({ sex: itemsOf(10) });
    const cache = { store: store.connect(), maxItems: 30, recheck: 60_000 };
    const { read } = startInstance({ sources: [source], cache });
    for (const tenant of ['a', 'b', 'c', 'a', 'd']) await read('sex', tenant);
    store.calls.length = 0;
    for (const tenant of ['a', 'c', 'd']) await read('sex', tenant);
    expect(store.calls).toEqual([]);
    expect(await read('sex', 'b')).toBe('label');
    expect(store.calls).toEqual(['getMany']);
    expect(source.calls).toHaveLength(4);
  });

  it('still serves a dictionary larger than maxItems, and says so', async () => {
    const sources = [memorySource({ sex: itemsOf(11) })];
    const { read, eventsOf } = startInstance({ sources, cache: { maxItems: 10 } });
    expect(await read()).toBe('label');
    expect(eventsOf('flaw')).toMatchObject([{ flaw: 'tooLarge', type: 'sex' }]);
  });

  it('counts long labels towards maxBytes', async () => {
    const source = memorySource({ sex: itemsOf(10, '长'.repeat(1000)), size: itemsOf(10, '长'.repeat(10_000)) });
    const { read, codebook, eventsOf } = startInstance({ sources: [source], cache: { maxBytes: 100_000 } });
    for (const tenant of 'abcdefgh') await read('sex', tenant);
    expect(await read('size')).toHaveLength(10_000);
    expect(codebook.stats()).toMatchObject({ dictionaries: 4, evictions: 4 });
    expect(eventsOf('flaw')).toMatchObject([{ flaw: 'tooLarge', type: 'size' }]);
  });

  it("counts each tenant's merge with a large dictionary, and drops it with the tenant's own items", async () => {
    const options = { dictionaries: { sex: itemsOf(1000) }, sources: [memorySource({ sex: { 1: 'Own' } })] };
    const { read, codebook } = startInstance({ ...options, cache: { maxBytes: 250_000 } });
    for (const tenant of 'abcdefgh') expect(await read('sex', tenant)).toBe('Own');
    expect(codebook.stats().dictionaries).toBeLessThan(4);
    await codebook.close();
    expect(codebook.stats().bytes).toBe(0);
  });

  it('counts a search index, also after a reload that changes nothing', async () => {
    const { run, read, codebook } = startInstance({ sources: [memorySource({ sex: itemsOf(10, 'x'.repeat(1000)) })] });
    await read();
    const before = codebook.stats().bytes;
    await run('{ dict(type: "sex", search: "x") { code } }');
    await codebook.invalidate().then(() => read());
    expect(codebook.stats().bytes - before).toBeGreaterThan(10_000);
  });

  it('is not reloaded at each recheck when there is no store', async () => {
    const source = memorySource({ sex: itemsOf(100, 'long '.repeat(60)) });
    const { read } = startInstance({ sources: [source], cache: { maxItems: 1000, recheck: 0 } });
    for (const tenant of 'abcdeabcde') await read('sex', tenant);
    expect(source.calls).toHaveLength(5);
  });
});

describe('unknown types', () => {
  it.each([false, true])('leave nothing in the store and evict nothing (the source fails: %s)', async (fails) => {
    const store = new TestStore();
    const source = memorySource({ sex: itemsOf(10) });
    const cache = { store: store.connect(), maxItems: 10, recheck: 60_000 };
    const { run, read } = startInstance({ sources: [source], cache });
    await read();
    const before = new Map(store.rows);
    source.fails = fails;
    const types = Array.from({ length: 1000 }, (_, n) => `unknown${n}`);
    expect((await run(`{ dicts(types: ${JSON.stringify(types)}) { type } }`)).errors).toHaveLength(1000);
    expect(store.rows).toEqual(before);
    store.calls.length = 0;
    expect(await read()).toBe('label');
    expect(store.calls).toEqual([]);
  });

  it('cost the store not even a passing write', async () => {
    const store = new TestStore();
    const { run, read } = startInstance({
      sources: [memorySource({ sex: itemsOf(10) })],
      cache: { store: store.connect() },
    });
    await read();
    store.calls.length = 0;
    await run('{ dicts(types: ["a", "b"]) { type } }');
    await read('size', 'a new tenant');
    expect(store.calls).toEqual(['getMany', 'getMany']);
  });
});

it('gives the store whole seconds as a ttl, so that Memcached does not keep a row for ever', async () => {
  const store = new TestStore().connect();
  const set = vi.spyOn(store, 'set');
  const teacher = { find: () => itemsOf(2), ttl: 300 };
  await startInstance({ lookups: { teacher }, cache: { store } }).read('teacher');
  expect(set).toHaveBeenLastCalledWith(expect.stringContaining('.entry.'), expect.any(String), 1000);
});
