import { sqlSource, tableLookup } from 'graphql-codebook/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { build } from '../../../support/build.js';
import { useDatabase } from '../databases.js';

const COLUMNS = ['id', 'code', 'name', 'above', 'above_id', 'place', 'off', 'pinyin'];
const range = (length) => Array.from({ length }, (_, n) => n);

const rowsByTable = {
  area: [
    [1, 'null', 'Null', null, null, '10'],
    [2, 'zero', 'Zero', '0', 0, '9'],
    [3, 'minus', 'Minus', '-1', -1, '9'],
    [4, 'empty', 'Empty', '', 0, 'later'],
    [5, 'self', 'Self', 'self', 5, null],
    [6, 'orphan', 'Orphan', 'NULL', 99, '-2.5'],
    [7, 'b', 'B', 'zero', 2, '2'],
    [8, 'a', 'A', 'zero', 2, '1'],
    [9, 'c', 'C', 'a', 8, '1'],
    [10, 'gone', 'Gone', 'a', 8, '1', 1],
  ],
  from_zero: [
    [1, '0', 'Top', null],
    [2, '1', 'Below', '0'],
  ],
  repeated: [
    ...range(50).map((n) => [n + 10, `c${n + 10}`, `Item ${n + 10}`]),
    [1, 'c12', 'Retired', null, null, null, 1],
    [70, 'c12', 'Later'],
    [71, 'c31', 'Item 31'],
    [72, 'C31', 'Another code'],
  ],
  moved: [
    [1, 'a', 'A'],
    [2, 'b', 'B'],
    [3, 'x', 'Old X', '0', 0, null, 1],
    [4, 'x', 'X', 'b', 2],
    [5, 'y', 'Old Y', 'a', 1, null, 1],
    [6, 'y', 'Y', 'b', 2],
    [7, 'z', 'Z', 'a', 1],
    [8, 'z', 'Later Z', 'b', 2],
  ],
  country: [
    [1, 'AU', 'Australia', null, null, null, null, 'aodaliya'],
    [2, 'UM', 'US Outlying Islands'],
    [3, 'US', 'United States', null, null, null, null, 'meiguo'],
    [4, 'FR', 'France'],
  ],
  deep: range(1111).map((n) => [n + 1, `n${n}`, `Sales team ${n}`, null, Math.ceil(n / 10)]),
};

/** `sqlSource` and `tableLookup` serve the same rows, and must answer alike. */
export function agreementContract(kind) {
  describe('a table as a source and as a lookup', () => {
    const database = useDatabase(kind, async ({ run, insert }) => {
      for (const [table, rows] of Object.entries(rowsByTable)) {
        await run(`create table ${table} (id int primary key, kind varchar(9) default 'whole', code varchar(9),
          name varchar(30), above varchar(9), above_id bigint, place varchar(9), off int, pinyin varchar(20))`);
        await insert(table, COLUMNS, rows);
      }
    });

    function serve(table, options = {}) {
      const mapping = { table, id: 'id', code: 'code', label: 'name', disabled: 'off', ...options };
      const served = build(
        'type Query { a: Int }',
        {},
        {
          sources: [sqlSource(database.db, { layout: { items: { ...mapping, type: 'kind' } } })],
          lookups: { live: tableLookup(database.db, mapping) },
          access: { live: true },
        },
      );
      onTestFinished(() => served.codebook.close());

      /** The list that both give. */
      async function list(args, selection = 'code') {
        const field = (type) => `${type}: dict(type: "${type}", ${args}) { ${selection} }`;
        const { data, errors } = await served.run(`{ ${field('whole')} ${field('live')} }`);
        expect(errors).toBeUndefined();
        expect(data.live).toEqual(data.whole);
        return data.live;
      }
      return { ...served, list, codes: async (args = '') => (await list(args)).map(({ code }) => code).join(' ') };
    }

    test.each([{ parent: 'above' }, { parentId: 'above_id' }])('has the same tree with %o', async (link) => {
      const { codes, list } = serve('area', { ...link, sort: 'place' });
      expect(await codes('rootsOnly: true')).toBe('orphan zero minus null empty self');
      expect(await codes('rootsOnly: true, codes: ["zero", "a", "orphan", "self"]')).toBe('orphan zero self');
      expect(await codes('parent: "zero"')).toBe('a b');
      expect(await codes('parent: "self"')).toBe('');
      expect(await codes('parent: "a", includeDisabled: true')).toBe('c gone');
      expect(await list('codes: ["c"]', 'path { code }')).toEqual([
        { path: [{ code: 'zero' }, { code: 'a' }, { code: 'c' }] },
      ]);
      const tree = await list('rootsOnly: true', 'code parent { code } children { code children { code } }');
      expect(tree[1].children).toEqual([
        { code: 'a', children: [{ code: 'c' }] },
        { code: 'b', children: [] },
      ]);
    });

    test('takes 0 for a parent where an item has that code, unless it is named as the root', async () => {
      const parents = (parent) => serve('from_zero', { parent }).list('rootsOnly: true', 'code children { code }');
      expect(await parents('above')).toEqual([{ code: '0', children: [{ code: '1' }] }]);
      expect(await parents({ column: 'above', root: 0 })).toEqual([
        { code: '0', children: [] },
        { code: '1', children: [] },
      ]);
    });

    test('lists rows by a parent code that no item has, only as a lookup', async () => {
      const { run } = serve('area', { parent: 'above' });
      const below = (type) => `${type}: dict(type: "${type}", parent: "0") { code }`;
      expect(await run(`{ ${below('whole')} ${below('live')} }`)).toEqual({
        data: { whole: [], live: [{ code: 'zero' }] },
      });
    });

    test('links a text column to whole-number codes', async () => {
      const { codes } = serve('from_zero', { code: 'id', parent: 'code' });
      expect([await codes('rootsOnly: true'), await codes('parent: "1"')]).toEqual(['1', '2']);
    });

    test.each([
      ['place', 'orphan a c b zero minus null empty self'],
      [{ column: 'place', descending: true }, 'null zero minus b a c orphan empty self'],
      [{ column: 'above_id', descending: true }, 'orphan c self b a zero empty minus null'],
      ['name', 'a b c empty minus null orphan self zero'],
      [undefined, 'null zero minus empty self orphan b a c'],
    ])('orders by %o, then by id', async (sort, expected) => {
      const { codes, list } = serve('area', { sort });
      expect(await codes()).toBe(expected);
      expect(await codes('limit: 3, offset: 2')).toBe(expected.split(' ').slice(2, 5).join(' '));
      await list('', 'sort');
    });

    test('gives full pages and a flaw where a code is repeated, and the same row wins', async () => {
      const { list, eventsOf, codebook } = serve('repeated');
      const pages = await Promise.all([0, 20, 40].map((offset) => list(`limit: 20, offset: ${offset}`, 'label')));
      expect(pages.map((page) => page.length)).toEqual([20, 20, 11]);
      expect(pages.flat().map(({ label }) => label)).toEqual([
        ...range(50).map((n) => `Item ${n + 10}`),
        'Another code',
      ]);
      expect(new Set(eventsOf('flaw').map(({ flaw, type }) => `${flaw} ${type}`))).toEqual(
        new Set(['duplicateCode whole', 'duplicateCode live']),
      );
      for (const type of ['whole', 'live']) {
        expect([await codebook.label(type, 'c12'), await codebook.code(type, 'Later')]).toEqual(['Item 12', undefined]);
      }
    });

    test.each([{ parent: 'above' }, { parentId: 'above_id' }])(
      'hangs a repeated code where its winning row does, with %o',
      async (link) => {
        const { list, eventsOf } = serve('moved', link);
        expect(await list('rootsOnly: true', 'label children { label }')).toEqual([
          { label: 'A', children: [{ label: 'Z' }] },
          { label: 'B', children: [{ label: 'X' }, { label: 'Y' }] },
        ]);
        expect(eventsOf('flaw')).toContainEqual(expect.objectContaining({ flaw: 'duplicateCode', type: 'live' }));
      },
    );

    test('finds no code by the label of a row that loses, also beside that of the winner', async () => {
      const { codebook } = serve('moved');
      for (const type of ['whole', 'live']) {
        const found = await Promise.all(['Old X', 'X', 'Later Z', 'Z'].map((label) => codebook.code(type, label)));
        expect(found).toEqual([undefined, 'x', undefined, 'z']);
      }
    });

    test('lists the winner, and reports it, where a lookup is searched for what a losing row holds', async () => {
      const { run, eventsOf } = serve('moved');
      expect(await run('{ dict(type: "live", search: "Later") { label } }')).toEqual({
        data: { dict: [{ label: 'Z' }] },
      });
      expect(eventsOf('flaw')).toMatchObject([{ flaw: 'duplicateCode', type: 'live' }]);
    });

    test('reports a repeated code that only a label asks for', async () => {
      const { codebook, eventsOf } = serve('repeated');
      await codebook.label('live', 'c31');
      expect(eventsOf('flaw')).toMatchObject([{ flaw: 'duplicateCode', type: 'live' }]);
    });

    test('searches keywords, and puts the best match first when asked', async () => {
      const { codes } = serve('country', { keywords: ['pinyin'] });
      expect(await codes('search: "MeiG"')).toBe('US');
      expect(await codes('search: "us"')).toBe('AU UM US');
      expect(await codes('search: "us", bestFirst: true')).toBe('US UM AU');
      expect(await codes('search: "us", bestFirst: true, limit: 1, offset: 1')).toBe('UM');
    });

    test('pages and ranks alike where the code is the primary key', async () => {
      const { codes } = serve('country', { code: 'id', sort: { column: 'name', descending: true } });
      expect(await codes('search: "a", limit: 2, offset: 2')).toBe('4 1');
      expect(await codes('search: "a", bestFirst: true, limit: 1')).toBe('1');
    });

    test('reads a tree with one query a level, and 200 codes by label with one', async () => {
      const { run, codebook } = serve('deep', { parentId: 'above_id' });
      await codebook.label('live', 'n0');

      const forTree = await database.queriesOf(async () => {
        const { data } = await run(
          '{ dict(type: "live", rootsOnly: true) { children { children { children { code } } } } }',
        );
        expect(JSON.stringify(data).match(/"code"/g)).toHaveLength(1000);
      });
      const forLabels = await database.queriesOf(async () => {
        const found = await Promise.all(range(200).map((n) => codebook.code('live', `Sales team ${n}`)));
        expect(found).toEqual(range(200).map((n) => `n${n}`));
      });
      expect([forTree.length, forLabels.length]).toEqual([4, 1]);
    });
  });
}
