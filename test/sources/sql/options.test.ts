import { layouts, reencryptTable, sqlSource, sqlStore, tableLookup } from 'graphql-codebook/sql';
import { DummyDriver, Kysely, MssqlAdapter, MssqlQueryCompiler, SqliteDialect, sql } from 'kysely';
import Libsql from 'libsql';
import { expect, test } from 'vitest';

const db = new Kysely({ dialect: new SqliteDialect({ database: new Libsql(':memory:') }) });
const items = { table: 'secret_table', type: 'kind', code: 'code', label: 'label' };
const lookup = { table: 't', code: 'id', label: 'name' };

test('names a source after its layout, and never after a table', () => {
  const nameOf = (layout) => sqlSource(db, { layout }).name;
  expect(Object.keys(layouts).map(nameOf)).toEqual(['ruoyi', 'ruoyi-vue-pro', 'ruoyi-vue-plus', 'jeecg', 'blade']);
  expect(nameOf({ items })).toMatch(/^sql-[\da-f]{8}$/);
  expect(nameOf({ items })).toBe(nameOf({ items: { ...items } }));
  expect(nameOf({ items })).not.toBe(nameOf({ items: { ...items, where: { app: 1n } } }));
  expect(sqlSource(db, { layout: 'ruoyi', name: 'admin', ttl: 5 })).toMatchObject({ name: 'admin', ttl: 5 });
});

test('shares a source among tenants only when it has no tenant column', () => {
  const shared = (layout) => sqlSource(db, { layout }).shared;
  expect(['ruoyi', 'jeecg', { items }, { items: { ...items, tenant: 'org' } }].map(shared)).toEqual([
    true,
    false,
    true,
    false,
  ]);
});

test.each([
  [() => sqlSource(db, { layout: 'toString' }), /layout: It is a string\. Give one of ruoyi, ruoyi-vue-pro/],
  [() => sqlSource(db, { layout: 'jeecq' }), /Did you mean "jeecg"/],
  [() => sqlSource(db), /sqlSource\.options: It is missing/],
  [() => sqlSource(db, { layout: items }), /layout\.items: It is missing/],
  [() => sqlSource(db, { layout: { items: { ...items, parentId: 'pid' } } }), /Name their column in `id`/],
  [
    () => sqlSource(db, { layout: { items, types: { table: 't', type: 'kind', tenant: 'org' } } }),
    /every tenant's items/,
  ],
  [() => sqlStore('postgres://localhost'), /sqlStore\.db: This is not a Kysely instance/],
  [() => sqlStore(db, { ttl: -1 }), /ttl: It is -1/],
  [
    () => tableLookup(db, { table: 't', code: 'id', lable: 'name' }),
    /2 mistakes.*label: It is missing.*lable: There is no such option/s,
  ],
  [() => tableLookup(db, { table: 't', code: 'id', label: 'name', where: { org: undefined } }), /options\.where/],
  [() => tableLookup(db, { table: 't', code: 'id', label: 'name', where: sql`deleted = 0` }), /options\.where/],
  [() => tableLookup(db, { table: 't', code: 'id', label: 'name', tenant: { column: 'org' } }), /{ column, common }/],
  [() => tableLookup(db, { ...lookup, sort: { column: 'n', desc: true } }), /sort\.desc: There is no such option/],
  [() => tableLookup(db, { ...lookup, keywords: ['t.pinyin'] }), /keywords\[0\]: .* without its table/],
  [() => tableLookup(db, { ...lookup, filters: { subject: 1 } }), /filters\.subject: It is 1/],
  [() => tableLookup(db, { ...lookup, id: 'id', parent: 'a', parentId: 'b' }), /parentId: It cannot go with `parent`/],
])('names a mistake and its remedy at construction: %#', (build, message) => {
  expect(build).toThrow(message);
});

test('refuses a database that it has no dialect for', () => {
  const dialect = {
    createAdapter: () => new MssqlAdapter(),
    createDriver: () => new DummyDriver(),
    createQueryCompiler: () => new MssqlQueryCompiler(),
  };
  expect(() => sqlStore(new Kysely({ dialect }))).toThrow(/not supported/);
});

test('never quotes a string, which may be a connection string', () => {
  const url = 'mysql://root:hunter2@db.internal/ry';
  for (const build of [() => sqlSource(url, url), () => sqlSource(db, { layout: url, ttl: url })]) {
    expect(build).toThrow(/2 mistakes/);
    expect(build).not.toThrow(/hunter2/);
  }
});

test('refuses to re-encrypt the key, no column, or with no codebook', async () => {
  const run = (columns, codebook = {}) => reencryptTable(db, codebook, { table: 't', key: 'id', columns });
  await expect(run({ id: 'id', phone: 1 })).rejects.toThrow(/columns\.id: The key cannot.*columns\.phone: It is 1/s);
  await expect(run({})).rejects.toThrow(/Give purposes by column/);
  await expect(run({ phone: 'phone' })).rejects.toThrow(/This is not a codebook/);
});
