import { sqlSource, tableLookup } from 'graphql-codebook/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { build } from '../../../support/build.js';
import { useDatabase } from '../databases.js';

const products = [
  [1, 'Chair', { en: 'Chair', fr: 'Chaise', zh_CN: '椅子' }],
  [2, 'Shelf', { fr: 'Étagère', en: 'Shelf', de: '' }],
  [3, 'Desk', { en: 'Desk "A/B" 😀', fr: 'Bureau', de: null }],
  [4, 'Bed', { fr: 'Lit', de: 'Bett' }],
  [5, 'Zero', null],
];

/** As PHP and Python write JSON. */
const escaped = (value) =>
  JSON.stringify(value)
    .replace(/[^ -~]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`)
    .replaceAll('/', '\\/');

const jsonTypes = { sqlite: ['text'], postgres: ['json', 'jsonb', 'text'], mysql: ['json', 'text'] };

function serve(options) {
  const { run, codebook } = build('type Query { a: Int }', {}, { access: { t: true }, ...options });
  onTestFinished(() => codebook.close());
  async function list(args = 'offset: 0') {
    const { data, errors } = await run(`{ dict(type: "t", ${args}) { label } }`);
    return errors ? errors[0] : data.dict.map(({ label }) => label);
  }
  return { list, codebook };
}

export function translationsContract(kind) {
  const charset = kind === 'mysql' ? 'charset utf8mb4' : '';

  describe.each(jsonTypes[kind])('labels in a %s column', (type) => {
    const database = useDatabase(kind, async ({ run, insert }) => {
      await run(`create table product (id int primary key, kind char(1), name varchar(9), names ${type}) ${charset}`);
      const rows = products.map(([id, name, names]) => [id, 't', name, names && escaped(names)]);
      await insert('product', ['id', 'kind', 'name', 'names'], rows);
    });

    describe.each([
      [
        'sqlSource',
        (items) => ({ sources: [sqlSource(database.db, { layout: { items: { ...items, type: 'kind' } } })] }),
      ],
      ['tableLookup', (items) => ({ lookups: { t: tableLookup(database.db, items) } })],
    ])('through %s', (_, provide) => {
      const open = (more = {}) => serve(provide({ table: 'product', code: 'id', labels: 'names', ...more }));

      test('translate, and fall back to the label column', async () => {
        const { list } = open({ label: 'name' });
        expect(await list('locale: "fr-CA"')).toEqual(['Chaise', 'Étagère', 'Bureau', 'Lit', 'Zero']);
        expect(await list('locale: "de"')).toEqual(['Chair', 'Shelf', 'Desk', 'Bett', 'Zero']);
      });

      test.each([{}, { label: 'names' }])('never show as JSON with %j', async (more) => {
        expect(await open(more).list()).toEqual(['Chair', 'Shelf', 'Desk "A/B" 😀', 'Bett', '5']);
      });

      test.each([
        ['éTAG', 'fr', ['Étagère']],
        ['椅', 'zh-CN', ['椅子']],
        ['"a/b" 😀', 'en', ['Desk "A/B" 😀']],
        ['shelf', 'fr', ['Étagère']],
        ['chaise', 'en', []],
        ['fr', 'fr', []],
        ['u00', 'fr', []],
      ])('are searched for %s in %s, but not their keys or other languages', async (search, locale, labels) => {
        expect(await open().list(`search: ${JSON.stringify(search)}, locale: "${locale}"`)).toEqual(labels);
      });

      test('rank, order and page', async () => {
        const { list } = open();
        expect(await list('locale: "fr", search: "b", bestFirst: true, offset: 1')).toEqual(['Lit']);
        expect(await list('locale: "fr", search: "l", bestFirst: true')).toEqual(['Lit', 'Étagère']);
        expect(await list('locale: "fr", byLabel: true, offset: 1, limit: 3')).toEqual(['Bureau', 'Chaise', 'Étagère']);
      });

      test('give their codes, also to a large import', async () => {
        const { codebook } = open();
        const others = Array.from({ length: 1200 }, (_, n) => `没有这个${n}`);
        const labels = ['Étagère', 'Chair', '5', 'Chais', ...others];
        const codes = await Promise.all(labels.map((label) => codebook.code('t', label, { locale: 'fr' })));
        expect(codes).toEqual(['2', '1', '5', undefined, ...others.map(() => undefined)]);
      });
    });
  });

  describe('a table of translations', () => {
    const database = useDatabase(kind, async ({ run, insert }) => {
      await run(
        `create table country (code varchar(2), name varchar(20), name_de varchar(20), live int, org char(1)) ${charset}`,
        'create table mixed (id int, names text)',
        `insert into mixed values (1, 'Plain'), (2, '"Quoted"'), (3, '[]'), (4, '{"en": "Cut'), (5, '10')`,
      );
      await insert(
        'country',
        ['code', 'name', 'name_de', 'live', 'org'],
        [
          ['AT', 'Austria', 'Österreich', 1],
          ['DE', 'Germany', 'Deutschland', 1],
          ['DE', 'Germany', 'Aaa', 0],
          ['EG', 'Egypt', 'Ägypten', 1],
          ['YU', 'Yugoslavia', 'Jugoslawien', 0],
          ['ZM', 'Zambia', null, 1],
          ['ZM', 'Zambia', 'Bambia', 1, 'b'],
        ],
      );
    });
    const mapping = { table: 'country', code: 'code', label: 'name', labels: { de: 'name_de' } };
    const countries = (options = {}) =>
      serve({ lookups: { t: tableLookup(database.db, { ...mapping, enabled: 'live', tenant: 'org' }) }, ...options });

    test('shows the text of a row that holds no JSON object', async () => {
      const t = tableLookup(database.db, { table: 'mixed', code: 'id', labels: 'names' });
      expect(await serve({ lookups: { t } }).list()).toEqual(['Plain', 'Quoted', '3', '{"en": "Cut', '10']);
    });

    test("is ordered by the winning row's label, as the locale sorts", async () => {
      const german = 'byLabel: true, locale: "de"';
      const { list } = countries();
      expect(await list(german)).toEqual(['Ägypten', 'Deutschland', 'Österreich', 'Zambia']);
      expect(await list(`${german}, includeDisabled: true, offset: 1, limit: 2`)).toEqual([
        'Deutschland',
        'Jugoslawien',
      ]);
      expect(await list(`${german}, search: "g", bestFirst: true`)).toEqual(['Deutschland', 'Ägypten']);
      expect(await list(`${german}, offset: 9`)).toEqual([]);
      expect(await countries({ scope: () => ({ tenant: 'b' }) }).list(`${german}, limit: 2`)).toEqual([
        'Ägypten',
        'Bambia',
      ]);
    });

    test('is ordered anew after an edit', async () => {
      const { list } = countries();
      expect(await list('byLabel: true, limit: 1')).toEqual(['Austria']);
      await database.run("update country set name = 'Republic of Austria' where code = 'AT'");
      expect(await list('byLabel: true, limit: 1')).toEqual(['Egypt']);
    });

    test('refuses to order more rows than it would hold, until the list is narrowed', async () => {
      const digits = `(${Array.from({ length: 10 }, (_, n) => `select ${n} as n`).join(' union all ')})`;
      await database.run(
        'create table huge (id int primary key)',
        `insert into huge select a.n + 10 * b.n + 100 * c.n + 1000 * d.n + 10000 * e.n
          from ${digits} a, ${digits} b, ${digits} c, ${digits} d, ${digits} e union all select 100000`,
      );
      const { list } = serve({ lookups: { t: tableLookup(database.db, { table: 'huge', code: 'id', label: 'id' }) } });
      expect(await list('byLabel: true, limit: 2')).toMatchObject({
        message: expect.stringContaining('The lookup "t" cannot order by label more than 100,000 rows.'),
        extensions: { code: 'BAD_USER_INPUT' },
      });
      expect(await list('byLabel: true, search: "10000"')).toEqual(['10000', '100000']);
    });
  });
}
