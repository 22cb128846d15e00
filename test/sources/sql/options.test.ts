import { layouts, sqlSource, sqlStore, tableLookup } from 'graphql-codebook/sql';
import { DummyDriver, Kysely, MssqlAdapter, MssqlQueryCompiler, SqliteDialect, sql } from 'kysely';
import Libsql from 'libsql';
import { expect, test } from 'vitest';

const db = new Kysely({ dialect: new SqliteDialect({ database: new Libsql(':memory:') }) });
const items = { table: 'secret_table', type: 'kind', code: 'code', label: 'label' };

test('names a source after its layout, and never after a table', () => {
  const nameOf = (layout) => sqlSource(db, { layout }).name;
  expect(Object.keys(layouts).map(nameOf)).toEqual(['ruoyi', 'ruoyi-vue-pro', 'jeecg', 'blade']);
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
  [() => sqlSource(db, { layout: 'toString' }), /layout: 'toString' does not fit\. Give one of ruoyi, ruoyi-vue-pro/],
  [() => sqlSource(db), /sqlSource\.options: undefined is not an object/],
  [() => sqlSource(db, { layout: items }), /layout\.items: It is missing/],
  [() => sqlSource(db, { layout: { items: { ...items, parentId: 'pid' } } }), /Name their column in `id`/],
  [
    () => sqlSource(db, { layout: { items, types: { table: 't', type: 'kind', tenant: 'org' } } }),
    /every tenant's items/,
  ],
  [() => sqlStore('postgres://localhost'), /sqlStore\.db: This is not a Kysely instance/],
  [() => sqlStore(db, { ttl: -1 }), /ttl: -1 does not fit/],
  [
    () => tableLookup(db, { table: 't', code: 'id', lable: 'name' }),
    /2 mistakes.*lable: There is no such option.*label: It is missing/s,
  ],
  [() => tableLookup(db, { table: 't', code: 'id', label: 'name', where: { org: undefined } }), /options\.where/],
  [() => tableLookup(db, { table: 't', code: 'id', label: 'name', where: sql`deleted = 0` }), /options\.where/],
  [() => tableLookup(db, { table: 't', code: 'id', label: 'name', tenant: { column: 'org' } }), /{ column, common }/],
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
