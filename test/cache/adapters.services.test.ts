import KeyvMysql from '@keyv/mysql';
import KeyvPostgres from '@keyv/postgres';
import { Keyv } from 'keyv';
import { afterAll, beforeAll, beforeEach, describe, expect, it } from 'vitest';
import { createDatabase } from '../sources/sql/databases.js';
import { memoryLookup, memorySource } from '../support/build.js';
import { startInstance } from './startInstance.js';

const manyItems = Array.from({ length: 2000 }, (_, code) => ({ code, label: `标签 ${code}` }));

describe.each([
  ['postgres', KeyvPostgres],
  ['mysql', KeyvMysql],
])('@keyv/%s as the store', (kind, Adapter) => {
  let database: Awaited<ReturnType<typeof createDatabase>>;
  let store: Keyv;
  beforeAll(async () => {
    database = await createDatabase(kind);
    store = new Keyv({ store: new Adapter({ uri: database.address }), namespace: 'school' });
  });
  beforeEach(() => store.clear());
  afterAll(async () => {
    await store.disconnect();
    await database.drop();
  });

  // The long storeTimeout keeps a busy machine from looking like an outage.
  const start = (source, lookups = {}) =>
    startInstance({ sources: [source], lookups, cache: { store, recheck: 0, storeTimeout: 10_000 } });
  const rows = () => database.db.selectFrom('keyv').selectAll().orderBy('value').execute();

  it('lets two instances share loads and see edits', async () => {
    const source = memorySource({ sex: { 1: '男 😀' } });
    const teacher = memoryLookup([{ code: 1, label: 'Li' }], { ttl: 60_000 });
    const [a, b] = [1, 2].map(() => start(source, { teacher }));
    for (const { read } of [a, b]) expect([await read('sex', 'x'), await read('teacher')]).toEqual(['男 😀', 'Li']);
    expect([source.calls.length, teacher.calls.length]).toEqual([1, 1]);
    source.data.sex[1] = 'new';
    await a.codebook.invalidate('sex');
    expect([await b.read('sex', 'x'), await a.read('sex', 'x')]).toEqual(['new', 'new']);
    expect(source.calls).toHaveLength(2);
    expect([...a.eventsOf('storeFault'), ...b.eventsOf('storeFault')]).toEqual([]);
  });

  it('gets no row for 1,000 invented types a request', async () => {
    const { run, read, eventsOf } = start(memorySource({ sex: { 1: 'Male' } }));
    await read();
    const before = await rows();
    for (const round of [1, 2, 3]) {
      const types = Array.from({ length: 1000 }, (_, n) => `invented ${round} ${n}`);
      expect((await run(`{ dicts(types: ${JSON.stringify(types)}) { type } }`)).errors).toHaveLength(1000);
    }
    expect(await rows()).toEqual(before);
    expect(eventsOf('storeFault')).toEqual([]);
  });

  it('serves a dictionary of more than 64 kB, and shares it if the column has room', async () => {
    const source = memorySource({ sex: manyItems });
    const [a, b] = [1, 2].map(() => start(source));
    expect([await a.read(), await b.read(), await a.read()]).toEqual(Array(3).fill('标签 1'));
    expect(source.calls).toHaveLength(kind === 'mysql' ? 2 : 1);
    expect(a.eventsOf('storeFault')).toHaveLength(kind === 'mysql' ? 1 : 0);

    if (kind === 'mysql') await database.run('alter table keyv modify value longtext');
    await a.codebook.invalidate('sex');
    source.calls.length = 0;
    expect([await a.read(), await b.read()]).toEqual(['标签 1', '标签 1']);
    expect(source.calls).toHaveLength(1);
  });
});
