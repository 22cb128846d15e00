import { tableLookup } from 'graphql-codebook/sql';
import { CompiledQuery } from 'kysely';
import { format } from 'mysql2';
import { describe, expect, test } from 'vitest';
import { useDatabase } from '../databases.js';
import { oddTexts } from './oddTexts.js';

const BIG = 2n ** 53n;
const UUID = '0b7e7dee-87ac-4c4e-9d5b-2a1f6c3e8d90';
const uuidOf = (n) => `00000000-0000-4000-8000-${String(n).padStart(12, '0')}`;

/** By database: a column type, a code in it, codes that only look like it, and how to make others. */
const wholeNumber = (type) => [type, '1', ['01', '1abc', '1.0', ' 1', '1 ', '+1', 'true'], (n) => String(n + 2)];
const text = (type) => [type, 'Ab?', ['ab?', 'Ab? ', 'Àb?', 'Ab😀'], (n) => `k${n}`];
const uuid = ['uuid', UUID, [UUID.toUpperCase(), UUID.replaceAll('-', ''), '1'], uuidOf];
const decimal = ['decimal(30, 0)', '9'.repeat(25), [`${'9'.repeat(24)}8`], String];
const codeColumns = {
  sqlite: [wholeNumber('integer'), wholeNumber(''), text('text collate nocase'), text('text collate rtrim')],
  postgres: [
    ...['smallint', 'bigint', 'whole'].map(wholeNumber),
    ...['varchar(9)', 'char(9)'].map(text),
    uuid,
    decimal,
  ],
  mysql: [
    ...['int', 'bigint unsigned'].map(wholeNumber),
    ...['utf8mb3', 'utf8mb4 collate utf8mb4_unicode_ci', 'gbk', 'latin1'].map((set) =>
      text(`varchar(9) charset ${set}`),
    ),
    text('varbinary(9)'),
    ['char(36)', ...uuid.slice(1)],
    decimal,
  ],
};

async function fill(kind, { run, insert }) {
  if (kind === 'postgres') await run('create domain whole as integer');
  await run(`create table teacher (id bigint, name varchar(40), name_en varchar(40), boss bigint, school varchar(9),
    status int, place int, deleted ${kind === 'mysql' ? 'bit(1)' : 'boolean'})`);
  const no = kind === 'postgres' ? 'false' : 0;
  await insert(
    'teacher',
    ['id', 'name', 'name_en', 'boss', 'school', 'status', 'place', 'deleted'],
    [
      [1, '王芳', 'Fang Wang', 0, null, 1, 3, no],
      [2, 'Émile', null, 1, null, 1, null, no],
      [3, "100% O'Neil_[*]\\", null, 1, null, 1, 1, no],
      [4, 'Retired', null, 1, null, 0, 2, no],
      [5, 'Deleted', null, null, null, 1, 2, kind === 'postgres' ? 'true' : 1],
      [2, 'North Emile', null, 1, 'north', 1, null, no],
      [3, 'North off', null, 1, 'north', 0, null, no],
      [6, 'North only', null, null, 'north', 1, null, no],
      [BIG, 'Even', null, BIG + 1n, 'big', 1, null, no],
      [BIG + 1n, 'Odd', null, null, 'big', 1, null, no],
    ],
  );
}

export function lookupContract(kind) {
  describe('tableLookup', () => {
    const database = useDatabase(kind, (database) => fill(kind, database));
    const teachers = (options = {}) =>
      tableLookup(database.db, {
        table: 'teacher',
        code: 'id',
        label: 'name',
        labels: { en: 'name_en' },
        parent: { column: 'boss', root: 0 },
        tenant: 'school',
        enabled: 'status',
        where: { deleted: false },
        ...options,
      });
    const page = { rootsOnly: false, includeDisabled: false, limit: 50, offset: 0 };
    const search = async (query, scope = {}, options = {}) =>
      (await teachers(options).search({ ...page, ...query }, scope)).map(({ code }) => code);
    const labels = async (codes, scope) => (await teachers().find(codes, scope)).map(({ label }) => label).sort();

    test('finds items with their attributes, disabled ones too', async () => {
      const lookup = teachers({ attrs: { rank: 'place', school: 'school', english: 'name_en' } });
      const items = await lookup.find(['1', '4', '5', '99'], {});
      expect(items.sort((a, b) => a.code - b.code)).toEqual([
        {
          code: '1',
          label: '王芳',
          labels: { en: 'Fang Wang' },
          enabled: true,
          isDefault: false,
          attrs: { rank: 3, school: null, english: 'Fang Wang' },
        },
        expect.objectContaining({ code: '4', parent: '1', enabled: false }),
      ]);
    });

    test('keeps 64-bit ids exact as codes, parents and attributes', async () => {
      const lookup = teachers({ attrs: ['boss'] });
      const [even, odd] = [String(BIG), String(BIG + 1n)];
      expect(await lookup.find([odd], { tenant: 'big' })).toMatchObject([{ code: odd, label: 'Odd' }]);
      expect(await lookup.find([even], { tenant: 'big' })).toMatchObject([{ parent: odd, attrs: { boss: odd } }]);
      expect(await search({ parent: odd }, { tenant: 'big' })).toEqual([even]);
      expect(await search({ parent: even }, { tenant: 'big' })).toEqual([]);
    });

    test("finds a tenant's rows over the common ones, and no other tenant's", async () => {
      expect(await labels(['1', '2', '6'], { tenant: 'north' })).toEqual(['North Emile', 'North only', '王芳']);
      for (const tenant of [undefined, 'NORTH', 'north ', ...oddTexts]) {
        expect(await labels(['2', '6'], { tenant })).toEqual(['Émile']);
      }
    });

    test("pages without the common rows that a tenant's override", async () => {
      const pages = await Promise.all([0, 1, 2, 3].map((offset) => search({ limit: 1, offset }, { tenant: 'north' })));
      expect(pages).toEqual([['1'], ['2'], ['6'], []]);
      expect(await search({ search: 'Émile' }, { tenant: 'north' })).toEqual([]);
    });

    test('filters by status, parent and root, and orders by sort', async () => {
      expect(await search({})).toEqual(['1', '2', '3']);
      expect(await search({ includeDisabled: true }, {}, { sort: 'place' })).toEqual(['3', '4', '1', '2']);
      expect(await search({ parent: '1' })).toEqual(['2', '3']);
      expect(await search({ rootsOnly: true }, { tenant: 'north' })).toEqual(['1', '6']);
      expect(await search({ parent: '1' }, {}, { parent: undefined })).toEqual([]);
      for (const parent of ['01', '1abc', ...oddTexts]) expect(await search({ parent })).toEqual([]);
    });

    test('searches codes and labels as plain text, ignoring case', async () => {
      for (const part of ['%', '_', "o'n", '[*]', '\\', '3']) expect(await search({ search: part })).toEqual(['3']);
      expect(await search({ search: 'éMI' })).toEqual(['2']);
      expect(await search({ search: '芳' })).toEqual(['1']);
      expect(await search({ search: 'wang', locale: 'en-GB' })).toEqual(['1']);
      for (const part of ['wang', 'emi', ...oddTexts.filter((odd) => !'%\\'.includes(odd))]) {
        expect(await search({ search: part })).toEqual([]);
      }
    });

    test('keeps an `or` in a condition from escaping the tenant', async () => {
      const where = (eb) => eb.or([eb('teacher.id', '=', 1), eb('id', '=', 6)]);
      expect(await search({}, { tenant: 'south' }, { where })).toEqual(['1']);
      expect(await search({}, { tenant: 'north' }, { where })).toEqual(['1', '6']);
    });

    test("splits 70,000 codes into batches below the driver's limit", async () => {
      const codes = Array.from({ length: 70_000 }, (_, n) => String(70_000 - n));
      expect(await labels([...codes, '3000'], {})).toHaveLength(4);
    });

    test('reads a table of a named schema', async () => {
      const schema = { sqlite: 'main', postgres: 'public', mysql: database.address.split('/').at(-1) }[kind];
      const options = { code: 'id', label: 'name', tenant: 'school' };
      for (const lookup of [
        tableLookup(database.db, { ...options, table: `${schema}.teacher` }),
        tableLookup(database.db.withSchema(schema), { ...options, table: 'teacher' }),
      ]) {
        const queries = await database.queriesOf(async () => {
          expect(await lookup.search({ ...page, search: 'mile' }, { tenant: 'north' })).toMatchObject([{ code: '2' }]);
        });
        expect(queries.at(-1).sql).toContain(schema);
      }
    });

    test('compares a date column as text', async () => {
      await database.run(
        'create table holiday (day date, name varchar(9))',
        "insert into holiday values ('2024-10-01', '国庆')",
      );
      const holidays = tableLookup(database.db, { table: 'holiday', code: 'day', label: 'name' });
      expect(await holidays.find(['20241001', '2024-13-45', ...oddTexts], {})).toEqual([]);
      expect(await holidays.find(['2024-10-01', '5'], {})).toMatchObject([{ code: '2024-10-01', label: '国庆' }]);
    });

    test('finds a date beside codes that are none, and sends no statement that MySQL 5.7 would refuse', async () => {
      await database.run(
        'create table term (day date primary key, name varchar(9))',
        "insert into term values ('2024-02-29', '春')",
      );
      const terms = tableLookup(database.db, { table: 'term', code: 'day', label: 'name' });
      const queries = await database.queriesOf(async () => {
        expect(await terms.find(['2023-02-29', 'soon', '5', '2024-02-29'], {})).toMatchObject([{ label: '春' }]);
      });
      if (kind === 'mysql') expect(queries.at(-1).parameters).toEqual(['2024-02-29']);

      const long = Array.from({ length: 5000 }, (_, n) => `${n}${'长'.repeat(150)}`);
      const byName = teachers({ code: 'name' });
      const statements = await database.queriesOf(async () => {
        expect(await byName.find([...long, '王芳'], {})).toMatchObject([{ code: '王芳' }]);
        expect(await byName.findByLabel([...long, '王芳'], {})).toMatchObject([{ code: '王芳' }]);
      });
      const sizes = statements.map(({ sql, parameters }) => Buffer.byteLength(format(sql, [...parameters])));
      if (kind === 'mysql') expect(Math.max(...sizes)).toBeLessThan(4 * 2 ** 20);
    });

    test('finds by exact label in any locale, but not by that of a row which the tenant overrides', async () => {
      const codes = async (labels, scope = {}) => (await teachers().findByLabel(labels, scope)).map(({ code }) => code);
      expect(await codes(['Fang Wang', 'Émile', 'Retired', 'Deleted'])).toEqual(['1', '2', '4']);
      expect(await codes(['émile', 'Emile', 'Émile ', 'Fang', ...oddTexts])).toEqual([]);
      expect(await codes(['Émile', 'North only'], { tenant: 'north' })).toEqual(['6']);
    });

    test("gives the children of many parents, with the tenant's over the common ones", async () => {
      const children = await teachers({ sort: 'place' }).children(['1', '0', '01', ...oddTexts], { tenant: 'north' });
      expect(children.map(({ label, parent }) => [label, parent])).toEqual([
        ['Retired', '1'],
        ['North Emile', '1'],
        ['North off', '1'],
      ]);
    });

    test('narrows a search by declared filters, whose values stay parameters', async () => {
      const filters = { rank: 'place', english: 'name_en', gone: 'deleted' };
      const narrowed = (values) => search({ filters: values }, {}, { filters, where: undefined });
      expect(teachers({ filters }).filters).toEqual(['rank', 'english', 'gone']);
      expect(await narrowed({ rank: '3', english: 'Fang Wang' })).toEqual(['1']);
      expect(await narrowed({ gone: 'true' })).toEqual(['5']);
      for (const value of ['03', '3 or 1 = 1', 'fang wang', ...oddTexts]) {
        expect([...(await narrowed({ rank: value })), ...(await narrowed({ english: value }))]).toEqual([]);
      }
      await expect(narrowed({ name: '王芳' })).rejects.toThrow('no filter named "name"');
    });

    test.runIf(kind === 'mysql')('finds a zerofill code with and without its zeros', async () => {
      await database.run(
        'create table room (no int(4) zerofill, name varchar(9))',
        "insert into room values (7, 'Lab')",
      );
      const rooms = tableLookup(database.db, { table: 'room', code: 'no', label: 'name', where: { no: '0007' } });
      expect((await rooms.find(['7', '0007', '7x'], {})).map(({ code }) => code)).toEqual(['7', '0007']);
    });

    test('finds a code that fills its column with characters of four bytes', async () => {
      await database.run('create table surname (code varchar(2) primary key, name varchar(9))');
      await database.insert('surname', ['code', 'name'], [['𠮷𠮷', 'found']]);
      const surnames = tableLookup(database.db, { table: 'surname', code: 'code', label: 'name' });
      expect(await surnames.find(['𠮷𠮷𠮷', '𠮷𠮷'], {})).toMatchObject([{ code: '𠮷𠮷', label: 'found' }]);
    });

    let tables = 0;
    test.each(codeColumns[kind])('matches exact text only, by index, in a column of type "%s"', async (...column) => {
      const [type, code, alike, other] = column;
      const table = `coded${++tables}`;
      await database.run(`create table ${table} (code ${type} primary key, name varchar(9))`);
      const others = Array.from({ length: 10_000 }, (_, n) => [other(n), 'other']);
      await database.insert(table, ['code', 'name'], [[type === '' ? 1 : code, 'found'], ...others]);
      await database.run(`analyze ${kind === 'mysql' ? 'table' : ''} ${table}`);
      const lookup = tableLookup(database.db, { table, code: 'code', label: 'name' });

      expect(await lookup.find([...alike, '', ...oddTexts], {})).toEqual([]);
      const queries = await database.queriesOf(async () => {
        expect(await lookup.find([code, '99999999999', '1.5', '2020-01-01', ...oddTexts], {})).toMatchObject([
          { code, label: 'found' },
        ]);
      });
      expect(queries).toHaveLength(1);

      const explain = `explain ${{ sqlite: 'query plan', postgres: '', mysql: 'format = traditional' }[kind]} ${queries[0].sql}`;
      const { rows } = await database.db.executeQuery(CompiledQuery.raw(explain, [...queries[0].parameters]));
      const usesIndex = { sqlite: /SEARCH/, postgres: /Index Cond/, mysql: /"type":"(range|const)"/ }[kind];
      expect(JSON.stringify(rows)).toMatch(usesIndex);
    });
  });
}
