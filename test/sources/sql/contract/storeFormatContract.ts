import { sqlStore } from 'graphql-codebook/sql';
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test } from 'vitest';
import { createDatabase, useDatabase } from '../databases.js';
import { createFormat1, format1Items } from '../format1.js';

const acme = { tenant: 'acme' };

/** What format 2 adds to the store, and the way to it from format 1. */
export function storeFormatContract(kind) {
  describe('sqlStore, format 2', () => {
    const database = useDatabase(kind);
    let count = 0;

    async function dictionary(
      put = [
        { code: 'a', label: 'A' },
        { code: 'b', label: 'B', parent: 'a', enabled: false },
      ],
    ) {
      const store = sqlStore(database.db);
      const type = `type${++count}`;
      const { editor } = store;
      const versionOf = async (scope?) => (await editor.read(type, scope))?.version ?? null;
      const write = async (batch, scope?) =>
        editor.writeItems({ type, version: await versionOf(scope), put: [], ...batch }, scope);
      await write({ put });
      return {
        store,
        editor,
        type,
        versionOf,
        write,
        served: async (scope = {}) => (await store.load([type], scope))[0].items,
      };
    }

    test('keeps attributes and keywords, and clears them', async () => {
      const { editor, served, type } = await dictionary([]);
      const extras = { attrs: { zip: '007', level: 2, tags: ['𠮷', null], nul: '\0' }, keywords: ['bei jing', "'京'"] };
      const { version } = await editor.createItem({ type, item: { code: 'a', label: 'A', ...extras } });
      const renamed = await editor.updateItem({ type, code: 'a', version, changes: { label: 'B' } });
      expect(await served()).toMatchObject([{ label: 'B', ...extras }]);

      await editor.updateItem({ type, code: 'a', version: renamed.version, changes: { attrs: null, keywords: [] } });
      expect(await served()).toEqual([{ code: 'a', label: 'B', labels: {}, enabled: true, isDefault: false }]);
    });

    test.each([
      [{ attrs: [1] }, /object of JSON values/],
      [{ attrs: { ' ': 1 } }, /name of an attribute cannot be empty/],
      [{ attrs: { a: 'x'.repeat(10_000) } }, /longer than 10000/],
      [{ keywords: 'a' }, /list of texts/],
      [{ keywords: [''] }, /keyword cannot be empty/],
    ])('refuses attributes and keywords that do not fit (%#)', async (fields, message) => {
      const { editor, type } = await dictionary();
      await expect(editor.createItem({ type, item: { code: 'c', label: 'C', ...fields } })).rejects.toThrow(message);
    });

    test("disables a dictionary for everyone or for one tenant, and keeps each item's own flag", async () => {
      const { editor, served, type, versionOf, write } = await dictionary();
      await write({ put: [{ code: 'c', label: 'C' }] }, acme);
      const flags = () =>
        Promise.all([{}, acme].map(async (scope) => (await served(scope)).map((item) => +item.enabled).join('')));
      const set = async (enabled, scope?) =>
        editor.updateType({ type, version: await versionOf(scope), enabled }, scope);

      await set(false, acme);
      expect(await flags()).toEqual(['10', '000']);
      await set(true, acme);
      expect(await set(false)).toMatchObject({ enabled: false, items: [{ enabled: true }, { enabled: false }] });
      await editor.updateType({ type, version: await versionOf(), name: 'Renamed' });
      expect(await editor.list()).toContainEqual({ type, name: 'Renamed', enabled: false, version: await versionOf() });
      expect(await flags()).toEqual(['00', '000']);
      await set(true);
      expect(await flags()).toEqual(['10', '101']);
    });

    test('adds, replaces and removes items in one batch, children before their parents', async () => {
      const { write } = await dictionary();
      const many = Array.from({ length: 1200 }, (_, n) => ({
        code: `${n}`,
        label: 'N',
        parent: n < 1199 ? `${n + 1}` : 'b',
      }));
      const { items } = await write({ put: [...many, { code: 'b', label: 'Root' }], remove: ['a'] });
      expect(items.map(({ code }) => code)).toEqual(['b', ...many.map(({ code }) => code)]);
      expect(items[0]).toMatchObject({ label: 'Root', parent: null, enabled: true });
    });

    test.each([
      [{ version: null }, /has changed/],
      [{ version: 'old' }, /has changed/],
      [{ remove: ['a'] }, /has children/],
      [{ remove: ['c'] }, /"c" is given twice/],
      [{ put: [{ code: 'a', label: 'A', parent: 'b' }] }, /cycle/],
      [{ put: [{ code: 'a', label: 'A', parent: 'z' }] }, /parent "z"/],
    ])('writes nothing of a batch with %j', async ({ put = [], ...batch }, message) => {
      const { editor, type, write } = await dictionary();
      const before = await editor.read(type);
      await expect(write({ put: [{ code: 'c', label: 'C' }, ...put], ...batch })).rejects.toThrow(message);
      expect(await editor.read(type)).toEqual(before);
    });
  });

  describe('sqlStore, on tables of format 1', () => {
    async function open() {
      const database = await createDatabase(kind);
      onTestFinished(database.drop);
      await createFormat1(database, kind);
      return database;
    }

    async function expectWhole({ db }) {
      const { editor } = sqlStore(db);
      const area = { type: 'area', name: '地区', enabled: true, version: 'v0', items: format1Items };
      expect(await editor.read('area')).toEqual(area);
      const changes = { attrs: { a: 1 }, keywords: ['bj'] };
      expect(await editor.updateItem({ type: 'area', code: '11', version: 'v1', changes })).toMatchObject(changes);
      const { rows } = await sql`select format from codebook_migration order by format`.execute(db);
      expect(rows).toEqual([{ format: 1 }, { format: 2 }]);
    }

    test('migrates once when instances start together', async () => {
      const database = await open();
      await Promise.all(Array.from({ length: 4 }, () => sqlStore(database.connect()).migrate()));
      await expectWhole(database);
    });

    // A statement that is never sent is what the database sees of a kill; the slow suite kills a real process.
    test.each([1, 2, 3, 4])('finishes a migration that stopped before its change number %i', async (stop) => {
      const database = await open();
      let changes = 0;
      const dying = {
        transformQuery({ node }) {
          if (/^(AlterTable|InsertQuery)/.test(node.kind) && ++changes === stop) throw new Error('Stopped.');
          return node;
        },
        transformResult: async ({ result }) => result,
      };
      await expect(sqlStore(database.connect([dying])).migrate()).rejects.toThrow(/could not be upgraded to 2/);
      await expectWhole(database);
    });

    test('takes the rows that a running instance of format 1 writes afterwards', async () => {
      const { db, insert } = await open();
      const store = sqlStore(db);
      await store.migrate();
      await insert('codebook_type', ['type', 'tenant', 'version'], [['late', '', 'v']]);
      const columns = ['type', 'tenant', 'code', 'label', 'labels', 'enabled', 'is_default', 'position', 'version'];
      await insert('codebook_item', columns, [['late', '', 'a', 'A', '{}', 1, 0, 1, 'v']]);
      expect(await store.load(['late'], {})).toMatchObject([{ items: [{ code: 'a', enabled: true }] }]);
    });
  });
}
