import { describe, expect, it } from 'vitest';
import { memorySource } from '../support/build.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const nameOf = (tenant) => (tenant === undefined ? 'of nobody' : `of ${JSON.stringify(tenant)}`);

describe('tenants with one type name', () => {
  it.each(['sex', 'teacher'])("never see one another's %s, from memory or from the store", async (type) => {
    const store = new TestStore();
    const tenants = ['a', 'A', 'a ', '', 'null', 'undefined', '__proto__', 'a","b', '\ud800', '\ud801', 0, undefined];
    const start = () =>
      startInstance({
        dictionaries: { sex: { 0: 'Female' } },
        sources: [memorySource(({ tenant }) => ({ sex: { 1: nameOf(tenant) } }))],
        lookups: { teacher: { find: (_, { tenant }) => [{ code: 1, label: nameOf(tenant) }], ttl: 60_000 } },
        cache: { store: store.connect() },
      });
    const a = start();
    for (const { read } of [a, a, start()]) {
      expect(await Promise.all(tenants.map((tenant) => read(type, tenant)))).toEqual(tenants.map(nameOf));
    }
  });

  it("do not get another's last good dictionary, nor its types", async () => {
    const source = memorySource(({ tenant }) => (tenant === 'a' ? { sex: { 1: 'of a' } } : {}), { ttl: 0 });
    const { read } = startInstance({ sources: [source] });
    expect([await read('sex', 'a'), await read('sex', 'b')]).toEqual(['of a', 'DICT_NOT_FOUND']);
    source.fails = true;
    expect([await read('sex', 'a'), await read('sex', 'c')]).toEqual(['of a', 'DICT_UNAVAILABLE']);
  });

  it('are compared as text', async () => {
    const source = memorySource({ sex: { 1: 'old' } });
    const { read, codebook } = startInstance({ sources: [source] });
    await read('sex', 7);
    source.data.sex[1] = 'new';
    expect(await read('sex', '7')).toBe('old');
    await codebook.invalidate('sex', { tenant: 7n });
    expect(await read('sex', 7)).toBe('new');
  });
});

describe('a shared source', () => {
  function start() {
    const scopes = [];
    const labels = { 0: 'Female', 1: 'Male' };
    const shared = memorySource((scope) => scopes.push(scope) && { sex: labels }, { shared: true });
    const own = memorySource(({ tenant }) => (tenant === 'a' ? { sex: { 1: 'Boy' } } : {}), { name: 'own' });
    return { scopes, labels, ...startInstance({ dictionaries: { sex: { 9: 'Other' } }, sources: [shared, own] }) };
  }

  it("is loaded once, without a tenant, and is overridden item by item by a tenant's own", async () => {
    const { scopes, run } = start();
    async function list(tenant) {
      const { data } = await run('{ dict(type: "sex") { label } }', { contextValue: { tenant } });
      return data.dict.map(({ label }) => label).join();
    }
    const lists = await Promise.all(['a', 'b', undefined].map(list));
    expect(lists).toEqual(['Other,Female,Boy', 'Other,Female,Male', 'Other,Female,Male']);
    expect(await list('a')).toBe('Other,Female,Boy');
    expect(scopes).toEqual([{}]);
  });

  it('is reloaded when its type is invalidated, and not when a tenant is', async () => {
    const { labels, read, codebook } = start();
    await read('sex', 'b');
    labels[1] = 'Man';
    await codebook.invalidate('sex', { tenant: 'b' });
    await codebook.invalidate(undefined, { tenant: 'b' });
    expect(await read('sex', 'b')).toBe('Male');
    await codebook.invalidate('sex');
    expect([await read('sex', 'a'), await read('sex', 'b')]).toEqual(['Boy', 'Man']);
  });

  it('is merged with a written dictionary once for all tenants', async () => {
    const shared = memorySource({ sex: [{ code: 1, label: 'Male', parent: 'gone' }] }, { shared: true });
    const { read, eventsOf } = startInstance({ dictionaries: { sex: { 0: 'Female' } }, sources: [shared] });
    for (const tenant of ['a', 'b', 'c']) expect(await read('sex', tenant)).toBe('Male');
    expect(eventsOf('flaw')).toHaveLength(1);
  });
});
