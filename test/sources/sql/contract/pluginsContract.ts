import { createCodebook } from 'graphql-codebook';
import { reencryptTable, sqlSource, sqlStore, tableLookup } from 'graphql-codebook/sql';
import { CamelCasePlugin, type Kysely } from 'kysely';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../databases.js';

const page = { rootsOnly: false, includeDisabled: false, limit: 50, offset: 0 };
const mapping = { table: 'orgUnit', code: 'unitCode', label: 'name2', tenant: 'ownerId' };

export function pluginsContract(kind) {
  describe.each([
    { underscoreBeforeDigits: true },
    { upperCase: true },
    { upperCase: true, underscoreBeforeDigits: true, underscoreBetweenUppercaseLetters: true },
  ])('CamelCasePlugin with %j', (settings) => {
    let db: Kysely<never>;
    useDatabase(kind, async ({ connect }) => {
      db = connect([new CamelCasePlugin(settings)]);
      let table = db.schema.createTable('orgUnit').addColumn('rowId', 'integer', (column) => column.primaryKey());
      for (const name of ['unitKind', 'unitCode', 'name2', 'parentCode', 'parentRow', 'ownerId', 'phone1']) {
        table = table.addColumn(name, 'varchar(99)');
      }
      await table.execute();
      const rows = [
        { rowId: 1, unitKind: 't', unitCode: 'a', name2: 'Top', phone1: '139' },
        { rowId: 2, unitKind: 't', unitCode: 'b', name2: 'Below', parentCode: 'a', parentRow: '1' },
      ];
      for (const row of rows) await db.insertInto('orgUnit').values(row).execute();
    });

    test.each([{ parent: 'parentCode' }, { id: 'rowId', parentId: 'parentRow' }])(
      'reads a tree by %j',
      async (tree) => {
        const lookup = tableLookup(db, { ...mapping, ...tree, where: (eb) => eb('unitKind', '=', 't') });
        const source = sqlSource(db, { layout: { items: { ...mapping, ...tree, type: 'unitKind' } } });
        const scope = { tenant: 'acme' };
        const [top, below] = [{ label: 'Top' }, { label: 'Below', parent: 'a' }];
        expect(await lookup.find(['b'], scope)).toMatchObject([below]);
        expect(await lookup.findByLabel(['Top'], scope)).toMatchObject([top]);
        expect(await lookup.children(['a'], scope)).toMatchObject([below]);
        expect(await lookup.search({ ...page, rootsOnly: true, search: 'o', bestFirst: true }, scope)).toMatchObject([
          top,
        ]);
        expect(await lookup.search({ ...page, byLabel: true }, scope)).toMatchObject([below, top]);
        expect(await source.load(['t'], scope)).toMatchObject([{ items: [top, below] }]);
        expect(await source.list(scope)).toMatchObject([{ type: 't' }]);
      },
    );

    test('re-encrypts a table', async () => {
      const keys = [{ id: 'k', secret: Buffer.alloc(32, 1) }];
      const codebook = createCodebook({ encryption: { keys, allowPlaintext: true } });
      const job = { table: 'orgUnit', key: 'rowId', columns: { phone1: null } };
      expect(await reencryptTable(db, codebook, job)).toEqual({ changed: 1, unchanged: 1, failed: [] });
    });

    test('keeps a store', async () => {
      const store = sqlStore(db);
      await store.editor.createType({ type: 'grade' });
      await store.editor.createItem({ type: 'grade', item: { code: '1', label: 'First' } });
      expect(await store.load(['grade'], {})).toMatchObject([{ items: [{ label: 'First' }] }]);
    });
  });
}
