import { sqlStore } from 'graphql-codebook/sql';
import { CamelCasePlugin, ParseJSONResultsPlugin } from 'kysely';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createDatabase, useDatabase } from '../databases.js';
import { oddTexts } from './oddTexts.js';

const acme = { tenant: 'acme' };

export function storeContract(kind) {
  describe('sqlStore', () => {
    const database = useDatabase(kind);
    let count = 0;

    /** A new common dictionary with the tree a > b, and c. */
    async function dictionary(options = {}) {
      const store = sqlStore(database.db, options);
      const { editor } = store;
      const type = `area${++count}`;
      const versionOf = async (code, scope) =>
        (await editor.read(type, scope)).items.find((item) => item.code === code).version;
      const area = {
        store,
        editor,
        type,
        versionOf,
        add: (item, scope) => editor.createItem({ type, item: { label: item.code.toUpperCase(), ...item } }, scope),
        change: async (code, changes, scope) =>
          editor.updateItem({ type, code, version: await versionOf(code, scope), changes }, scope),
        remove: async (code, scope) => editor.deleteItem({ type, code, version: await versionOf(code, scope) }, scope),
        drop: async (scope) => editor.deleteType({ type, version: (await editor.read(type, scope)).version }, scope),
        labels: async (scope = {}) => (await store.load([type], scope))[0]?.items.map(({ label }) => label),
        async refuses(edit, code, message) {
          const state = () => Promise.all([editor.read(type), editor.read(type, acme)]);
          const before = await state();
          const heard = [];
          const stop = store.watch({ changed: async (type) => void heard.push(type) });
          await expect(edit()).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
          stop();
          expect([await state(), heard]).toEqual([before, []]);
        },
      };
      await editor.createType({ type, name: 'Areas' });
      for (const item of [{ code: 'a' }, { code: 'b', parent: 'a', color: 'red' }, { code: 'c' }]) await area.add(item);
      return area;
    }

    test('refuses to delete a code that rows hold: alone, with its type or in a batch', async () => {
      await database.run('create table orders (status integer)', 'insert into orders values (7)');
      const asked = [];
      async function inUse(...args) {
        asked.push(args);
        return (await database.db.selectFrom('orders').select('status').execute()).map(({ status }) => status);
      }
      const { add, remove, drop, refuses, editor, type, labels } = await dictionary({ inUse });
      await add({ code: '7' });
      const batch = { type, version: (await editor.read(type)).version, put: [], remove: ['c', '7'] };
      for (const edit of [
        () => remove('7'),
        drop,
        () => editor.writeItems(batch),
        () => editor.writeDictionaries([batch]),
      ])
        await refuses(edit, 'CONFLICT', /hold the code "7" of .*disable it/);

      await add({ code: '7', label: 'Ours' }, acme);
      await add({ code: 'd' }, acme);
      await drop(acme);
      expect(asked.at(-1)).toEqual([type, ['d'], acme]);
      await remove('c');
      expect(await labels(acme)).toEqual(['A', 'B', '7']);
    });

    test.each([
      ['kg', 'kg  '],
      ['0.5', '0.50'],
      ['1', true],
    ])('refuses to delete %j where a row holds %j, unless that is an item too', async (code, held) => {
      const { add, remove, refuses } = await dictionary({ inUse: () => [held] });
      await add({ code });
      await refuses(() => remove(code), 'CONFLICT', /disable it/);
      await add({ code: String(held) });
      await remove(code);
    });

    test.each([
      [() => Promise.reject(new Error('down')), /down/],
      [() => undefined, /inUse must give a list of codes/],
      [() => [{ status: 'c' }], /inUse must give a list of codes/],
    ])('deletes nothing when inUse gives no clear answer (%#)', async (inUse, message) => {
      const { remove, labels } = await dictionary({ inUse });
      await expect(remove('c')).rejects.toThrow(message);
      expect(await labels()).toEqual(['A', 'B', 'C']);
    });

    test('writes several dictionaries, or none of them', async () => {
      const { editor, type, refuses } = await dictionary();
      const first = { type, version: (await editor.read(type)).version, name: 'Zones', put: [], remove: ['c'] };
      const second = { type: `${type}b`, version: null, enabled: false, put: [{ code: 'x', label: 'X' }] };
      const orphan = { ...second, put: [{ code: 'x', label: 'X', parent: 'y' }] };
      await refuses(() => editor.writeDictionaries([first, orphan]), 'BAD_USER_INPUT', /parent "y"/);
      expect(await editor.writeDictionaries([first, second])).toMatchObject([
        { name: 'Zones', enabled: true, items: [{ code: 'a' }, { code: 'b' }] },
        { name: null, enabled: false, items: [{ code: 'x' }] },
      ]);
    });

    test('keeps every field, changes the given ones and clears those that are null', async () => {
      const { add, change, editor, store, type } = await dictionary();
      const labels = JSON.parse('{ "zh": "𠮷\\\\", "__proto__": "x" }');
      const item = {
        code: '',
        label: "😀 'q' \\",
        labels,
        sort: -5,
        enabled: false,
        isDefault: true,
        parent: 'a',
        color: '#f00',
      };
      const created = await add(item);
      expect((await editor.read(type)).items[0]).toEqual({ ...item, version: created.version });
      expect((await store.load([type], {}))[0].items.at(-1)).toEqual(item);

      const changed = await change('', { label: 'new', sort: null, parent: null, labels: null, color: undefined });
      expect(changed).toMatchObject({ label: 'new', sort: null, parent: null, enabled: false, color: '#f00' });
      expect((await editor.read(type)).items.at(-1)).toEqual({ ...changed, labels: {} });
    });

    test('renames, lists and deletes a dictionary', async () => {
      const { drop, editor, labels, store, type } = await dictionary();
      await editor.updateType({ type, version: (await editor.read(type)).version, name: '地区' });
      expect(await store.list({})).toContainEqual({ type, name: '地区' });
      await drop();
      expect(await labels()).toBeUndefined();
      expect(await editor.createType({ type })).toMatchObject({ name: null, items: [] });
    });

    test('keeps codes apart that a collation would fold, up to the longest', async () => {
      const { add, editor, labels } = await dictionary();
      for (const code of ['A', 'a ', 'á', '1', '01']) await add({ code, label: code });
      expect(await labels()).toEqual(['A', 'B', 'C', 'A', 'a ', 'á', '1', '01']);

      const long = Array.from({ length: 191 }, (_, n) => String.fromCodePoint(0x20000 + n * 211)).join('');
      await editor.createType({ type: long }, { tenant: long });
      await editor.createItem({ type: long, item: { code: long, label: long } }, { tenant: long });
      expect(await editor.read(long, { tenant: long })).toMatchObject({ items: [{ code: long }] });
    });

    test('finds one type among 1,000 odd ones in two queries', async () => {
      const { editor, store, type } = await dictionary();
      const others = [type.toUpperCase(), `${type} `, ...oddTexts, ...Array.from({ length: 1000 }, (_, n) => `t${n}`)];
      const queries = await database.queriesOf(async () => {
        expect(await store.load([...others, type], { tenant: 'a\0' })).toMatchObject([{ type }]);
      });
      expect(queries).toHaveLength(2);
      for (const odd of oddTexts) expect(await editor.read(odd)).toBeUndefined();
    });

    test('refuses a duplicate, a missing parent, a cycle and deleting a parent', async () => {
      const { add, change, editor, refuses, remove, type } = await dictionary();
      await refuses(() => editor.createType({ type }), 'CONFLICT', /already exists/);
      await refuses(() => add({ code: 'a' }), 'CONFLICT', /already has the code "a"/);
      await refuses(() => add({ code: 'd', parent: 'd' }), 'BAD_USER_INPUT', /parent "d"/);
      await refuses(() => change('b', { parent: 'A' }), 'BAD_USER_INPUT', /parent "A"/);
      await refuses(() => change('a', { label: 'lost', parent: 'b' }), 'BAD_USER_INPUT', /cycle/);
      await refuses(() => change('c', { parent: 'c' }), 'BAD_USER_INPUT', /cycle/);
      await refuses(() => remove('a'), 'CONFLICT', /has children/);
      await refuses(() => editor.deleteItem({ type, code: 'z', version: '' }), 'DICT_CODE_NOT_FOUND', /"z"/);
      await refuses(() => editor.deleteType({ type: 'none', version: '' }), 'DICT_NOT_FOUND', /"none"/);
      await refuses(
        () => editor.createItem({ type: 'none', item: { code: 'a', label: 'A' } }),
        'DICT_NOT_FOUND',
        /"none"/,
      );
    });

    test('refuses an outdated version, also of an item that was deleted and made again', async () => {
      const { add, editor, refuses, remove, type, versionOf } = await dictionary();
      const [version, ofType] = [await versionOf('c'), (await editor.read(type)).version];
      await remove('c');
      await add({ code: 'c' });
      await refuses(() => editor.updateItem({ type, code: 'c', version, changes: {} }), 'CONFLICT', /has changed/);
      await refuses(() => editor.deleteItem({ type, code: 'c', version }), 'CONFLICT', /has changed/);
      await refuses(() => editor.updateType({ type, version: ofType, name: 'x' }), 'CONFLICT', /has changed/);
      await refuses(() => editor.deleteType({ type, version: ofType }), 'CONFLICT', /has changed/);
    });

    test('refuses what a database would cut short or change', async () => {
      const { add, change, refuses } = await dictionary();
      await refuses(() => add({ code: 'x'.repeat(192) }), 'BAD_USER_INPUT', /code is longer than 191/);
      await refuses(() => add({ code: 'a\0' }), 'BAD_USER_INPUT', /NUL/);
      await refuses(() => add({ code: 'd', labels: { zh: '\ud83d' } }), 'BAD_USER_INPUT', /label for "zh"/);
      await refuses(() => add({ code: 'd' }, { tenant: '' }), 'BAD_USER_INPUT', /tenant cannot be empty/);
      await refuses(() => change('a', { label: null }), 'BAD_USER_INPUT', /label must be text/);
      await refuses(() => change('a', { sort: 2 ** 31 }), 'BAD_USER_INPUT', /32-bit/);
      await refuses(() => change('a', { code: 'z' }), 'BAD_USER_INPUT', /"code" cannot be set/);
    });

    test('refuses a label that shows nothing', async () => {
      const { add, change, refuses } = await dictionary();
      await refuses(() => add({ code: 'd', label: ' \t' }), 'BAD_USER_INPUT', /label cannot be empty or only spaces/);
      await refuses(() => change('a', { labels: { zh: '\u3000' } }), 'BAD_USER_INPUT', /"zh" cannot be empty/);
    });

    test('lets a tenant reword a common item and add children, for itself alone', async () => {
      const { add, drop, editor, labels, refuses, type, versionOf } = await dictionary();
      expect(await add({ code: 'b', label: 'Ours' }, acme)).toMatchObject({ parent: 'a', color: 'red' });
      await add({ code: 'd', parent: 'c' }, acme);
      expect(await labels(acme)).toEqual(['A', 'Ours', 'C', 'D']);
      for (const tenant of [undefined, '', 'ACME', 'acme ']) expect(await labels({ tenant })).toEqual(['A', 'B', 'C']);

      const common = { type, code: 'c', version: await versionOf('c') };
      await refuses(() => editor.deleteItem(common, acme), 'DICT_CODE_NOT_FOUND', /for this tenant/);
      await refuses(() => add({ code: 'e', parent: 'd' }), 'BAD_USER_INPUT', /parent "d"/);
      await drop(acme);
      expect(await labels(acme)).toEqual(['A', 'B', 'C']);
    });

    test("refuses an edit that would break a tenant's tree", async () => {
      const { add, change, drop, refuses, remove } = await dictionary();
      await refuses(() => add({ code: 'a', parent: 'b' }, acme), 'BAD_USER_INPUT', /cycle/);
      await add({ code: 'c', parent: 'b' }, acme);
      await refuses(() => change('a', { parent: 'c' }), 'BAD_USER_INPUT', /tenant's own items.*cycle/);
      await refuses(() => remove('b'), 'CONFLICT', /children among a tenant's/);
      await refuses(() => drop(), 'CONFLICT', /children among a tenant's/);

      await add({ code: 'b', parent: null }, acme);
      await add({ code: 'a', parent: 'b' }, acme);
      await refuses(() => remove('b', acme), 'BAD_USER_INPUT', /cycle/);
    });

    test('tells its listeners after the commit, and waits for them', async () => {
      const { add, remove, store, type } = await dictionary();
      const elsewhere = sqlStore(database.connect());
      const heard = [];
      const stop = store.watch({
        async changed(changed, scope) {
          heard.push([changed, scope.tenant, (await elsewhere.load([type], scope))[0].items.length]);
        },
      });
      await add({ code: 'd' }, acme);
      await remove('c');
      stop();
      await remove('b');
      expect(heard).toEqual([
        [type, 'acme', 4],
        [type, undefined, 2],
      ]);
    });

    test('lets only one of two clashing edits through, from two instances', async () => {
      const other = sqlStore(database.connect()).editor;
      const clashes = {
        duplicate: (editor, _, type) => editor.createItem({ type, item: { code: 'd', label: 'D' } }),
        lostUpdate: (editor, v, type) => editor.updateItem({ type, code: 'c', version: v.c, changes: { label: 'x' } }),
        cycle: (editor, v, type) => {
          const [code, parent] = editor === other ? ['a', 'c'] : ['c', 'b'];
          return editor.updateItem({ type, code, version: v[code], changes: { parent } });
        },
        orphan: (editor, v, type) =>
          editor === other
            ? editor.createItem({ type, item: { code: 'd', label: 'D', parent: 'c' } }, acme)
            : editor.deleteItem({ type, code: 'c', version: v.c }),
      };
      for (const [name, edit] of Object.entries(clashes)) {
        for (let round = 0; round < 3; round++) {
          const { editor, type, versionOf } = await dictionary();
          const versions = { a: await versionOf('a'), c: await versionOf('c') };
          const results = await Promise.allSettled([editor, other].map((each) => edit(each, versions, type)));
          expect(results.map(({ reason }) => reason?.name ?? 'done').sort(), name).toEqual(['CodebookError', 'done']);
        }
      }
    });

    test("works the same under the application's plugins", async () => {
      const { store, type } = await dictionary();
      const plugged = sqlStore(database.connect([new CamelCasePlugin(), new ParseJSONResultsPlugin()]));
      await plugged.editor.createItem({
        type,
        item: { code: 'd', label: '[1]', isDefault: true, labels: { en_US: 'x' } },
      });
      expect(await plugged.load([type], {})).toEqual(await store.load([type], {}));
    });

    test('migrates once when instances start together, and refuses a newer format', async () => {
      const fresh = await createDatabase(kind);
      onTestFinished(fresh.drop);
      const stores = Array.from({ length: 6 }, () => sqlStore(fresh.connect()));
      await Promise.all(stores.map((store, n) => store.editor.createType({ type: `t${n}` })));
      expect(await stores[0].list({})).toHaveLength(6);
      const tables = await fresh.db.introspection.getTables({ withInternalKyselyTables: true });
      expect(tables.map(({ name }) => name).sort()).toEqual(['codebook_item', 'codebook_migration', 'codebook_type']);
      expect(await fresh.queriesOf(() => sqlStore(fresh.db).migrate())).toHaveLength(1);

      await fresh.run('insert into codebook_migration values (3)');
      await expect(sqlStore(fresh.db).load(['t0'], {})).rejects.toThrow(/format 3.*Upgrade/);
    });

    test('finishes a migration that was cut short', async () => {
      const fresh = await createDatabase(kind);
      onTestFinished(fresh.drop);
      await sqlStore(fresh.db).migrate();
      await fresh.run('drop table codebook_item', 'delete from codebook_migration');
      expect(await sqlStore(fresh.db).editor.createType({ type: 't' })).toMatchObject({ items: [] });
    });
  });
}
