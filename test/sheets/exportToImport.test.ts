import { readSheet } from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { bytesOf, sheetsOf } from './school.js';

const area = [
  { code: 'bj', label: 'Beijing' },
  { code: 'a', label: 'Chaoyang', parent: 'bj', labels: { zh: '朝阳' } },
  { code: 'b', label: 'Chaoyang', labels: { zh: '朝阳' } },
  { code: 'c', label: 'bj' },
  { code: 'd', label: 'Haidian', enabled: false },
  { code: 'e', label: 'Haidian' },
];

/** Exports the rows of the type `Row`, and imports that file as `In`. */
async function roundTrip({ sdl, rows, select, format = 'csv', locale, options = {}, limits }) {
  const sheets = sheetsOf(
    `type Query { all: [Row] } ${sdl}`,
    { dictionaries: { area }, scope: () => ({ locale }), ...options },
    { Query: { all: () => rows } },
    limits,
  );
  const file = await bytesOf(sheets.export({ query: `{ all { ${select} } }`, format }));
  const cells = format === 'csv' ? String(file).trim().split('\r\n') : await readSheet(file);
  return { cells, imported: sdl.includes('input In') && (await sheets.import({ type: 'In', file, context: {} })) };
}
const both = (fields) => `type Row { ${fields} } input In { ${fields} }`;

describe('an ambiguous label', () => {
  it('is exported with its code, and imports as that item', async () => {
    const rows = ['a', 'b', 'bj', 'c', 'e'].map((area) => ({ area }));
    const sdl = both('"Area" area: ID @dict(type: "area")');
    const { cells, imported } = await roundTrip({ sdl, rows, select: 'areaLabel' });
    expect(cells).toEqual(['Area', 'Chaoyang [a]', 'Chaoyang [b]', 'Beijing', 'bj [c]', 'Haidian']);
    expect(imported).toEqual({ rows, errors: [] });
  });

  it("gets its code as an item's label too", async () => {
    const rows = [
      { area: 'a', all: 'b,e' },
      { area: 'bj', all: null },
    ];
    const sdl = both('"Area" area: ID @dict(type: "area")  "All" all: String @dict(type: "area", separator: ",")');
    const { cells, imported } = await roundTrip({ sdl, rows, select: 'areaItem { label } allItem { label }' });
    expect(cells[1]).toBe('Chaoyang [a],"Chaoyang [b], Haidian"');
    expect(imported).toEqual({ rows: [rows[0], { area: 'bj' }], errors: [] });
  });

  it('that could be a sum of flags is refused', async () => {
    const sdl = both('floors: Int @dict(type: "floor", flags: true)');
    const options = { dictionaries: { floor: { 1: '1', 2: '2', 4: '3' } } };
    const { imported } = await roundTrip({ sdl, rows: [{ floors: 3 }, { floors: 2 }], select: 'floors', options });
    expect([imported.rows, imported.errors.map(({ code }) => code)]).toEqual([[{ floors: 2 }], ['AMBIGUOUS_LIST']]);
  });

  it('of a disabled item does not import as the enabled one of that name', async () => {
    const [rows, select] = [[{ area: 'd' }, { area: 'e' }], 'areaLabel'];
    const strict = await roundTrip({ sdl: both('area: ID @dict(type: "area")'), rows, select });
    expect(strict.imported.errors.map(({ row, code }) => [row, code])).toEqual([[2, 'DISABLED_LABEL']]);
    const sdl = both('"Area" area: ID @dict(type: "area", allowDisabled: true)');
    expect((await roundTrip({ sdl, rows, select })).imported).toEqual({ rows, errors: [] });
  });

  it('gets its code in a list, between separators, under `from`, in a fragment and in another language', async () => {
    const sdl = `interface Placed { one: ID @dict(type: "area") }
      type Row implements Placed {
        one: ID, list: [ID] @dict(type: "area"), joined: ID @dict(type: "area", separator: ";")
        named: String @dict(type: "area", from: "one"), near: [Row]
      }`;
    const rows = [{ one: 'a', list: ['b', 'bj'], joined: 'bj;a', near: [{ one: 'b' }, null] }];
    const select = '... on Placed { oneLabel(locale: "zh") } listLabel joinedLabel named near { named }';
    expect((await roundTrip({ sdl, rows, select, format: 'xlsx' })).cells[1]).toEqual([
      '朝阳 [a]',
      'Chaoyang [b], Beijing',
      'Beijing;Chaoyang [a]',
      'Chaoyang [a]',
      'Chaoyang [b], ""',
    ]);
  });

  it("of a lookup is found in one call for a page's rows", async () => {
    const people = ['Li', 'Li', 'Wu'].map((label, code) => ({ code, label }));
    const calls = [];
    const findByLabel = (labels) => calls.push(labels) && people.filter(({ label }) => labels.includes(label));
    const { cells, imported } = await roundTrip({
      sdl: both('teacher: Int @dict(type: "teacher")'),
      rows: people.map(({ code }) => ({ teacher: code })),
      select: 'teacherLabel',
      options: { lookups: { teacher: { find: () => people, findByLabel } } },
    });
    expect([cells.slice(1), calls[0]]).toEqual([
      ['Li [0]', 'Li [1]', 'Wu'],
      ['Li', 'Wu'],
    ]);
    expect(imported.rows.map(({ teacher }) => teacher)).toEqual([0, 1, 2]);
  });

  it('costs a cold export no more than one load of its dictionaries', async () => {
    const loads = [];
    const source = { name: 'all', load: (types) => loads.push(types) && types.map((type) => ({ type, items: area })) };
    const sdl = 'type Row { a: ID @dict(type: "x"), b: ID @dict(type: "y") }';
    await roundTrip({ sdl, rows: [{ a: 'a', b: 'b' }], select: 'aLabel bLabel', options: { sources: [source] } });
    expect(loads).toEqual([['x', 'y']]);
  });

  it('does not give away a masked code', async () => {
    const sdl = `type Row {
      area: String @mask(func: HIDE), shown: String @dict(type: "area", from: "area") @mask(func: NONE)
      hidden: String @dict(type: "area") @mask(func: HIDE)
    }`;
    const { cells } = await roundTrip({ sdl, rows: [{ area: 'a', hidden: 'a' }], select: 'shown hiddenLabel' });
    expect(cells[1]).toBe('Chaoyang,');
  });
});

describe('headers', () => {
  it.each([
    ['Area', 'Area (code),Area'],
    ['地区', '地区（编码）,地区'],
  ])('tell a code from its label, %s', async (header, expected) => {
    const rows = [{ area: 'a' }, { area: 'bj' }];
    const sdl = both(`"${header}" area: ID @dict(type: "area")`);
    const { cells, imported } = await roundTrip({ sdl, rows, select: 'area areaLabel' });
    expect([cells[0], imported]).toEqual([expected, { rows, errors: [] }]);
  });

  it('tell nested fields of one name apart, as an import does', async () => {
    const sdl = `type Row { "姓名" name: ID, "父亲" father: P, "母亲" mother: P } type P { "姓名" name: ID }
      input In { "姓名" name: ID, "父亲" father: PIn, "母亲" mother: PIn } input PIn { "姓名" name: ID }`;
    const rows = [{ father: { name: 'b' }, mother: { name: 'c' } }];
    const { cells, imported } = await roundTrip({ sdl, rows, select: 'father { name } mother { name }' });
    expect([cells[0], imported]).toEqual(['父亲 姓名,母亲 姓名', { rows, errors: [] }]);
    const all = await roundTrip({ sdl, rows: [{ name: 'a', ...rows[0] }], select: 'name father { name }' });
    expect([all.cells[0], all.imported.rows]).toEqual(['姓名,父亲 姓名', [{ name: 'a', father: { name: 'b' } }]]);
  });

  it("of an item are its code field's, and never the library's descriptions", async () => {
    const sdl = 'type Row { "Area" area: ID @dict(type: "area"), home: ID @dict(type: "area") }';
    const select = 'areaItem { code label color } homeItem { path { label } }';
    expect((await roundTrip({ sdl, rows: [{ home: 'a' }], select })).cells).toEqual([
      'Area (code),Area,Area color,home path',
      ',,,"Beijing, Chaoyang"',
    ]);
  });
});

describe('for a Chinese reader', () => {
  const sdl = `${both('ok: Boolean, grade: Grade, all: [Grade]')} enum Grade { "初中" JUNIOR "其他" A "其他" B }`;
  const rows = [
    { ok: true, grade: 'JUNIOR', all: ['JUNIOR', 'A'] },
    { ok: false, grade: 'B' },
  ];

  it('a Boolean is 是 or 否, and an enum value its description unless another has it too', async () => {
    const { cells, imported } = await roundTrip({ sdl, rows, select: 'ok grade all', locale: 'zh-CN' });
    expect([cells.slice(1), imported]).toEqual([['是,初中,"初中, A"', '否,B,'], { rows, errors: [] }]);
    expect((await roundTrip({ sdl, rows, select: 'ok grade' })).cells[1]).toBe('true,JUNIOR');
  });

  it('an export needs no scope that works, unless it has labels', async () => {
    const options = { scope: () => Promise.reject(new Error('down')), onEvent() {} };
    const { cells } = await roundTrip({ sdl: 'type Row { ok: Boolean }', rows, select: 'ok', options });
    expect(cells).toEqual(['ok', 'true', 'false']);
  });
});

describe('a date', () => {
  const sdl = `scalar Date scalar DateTime ${both('on: Date, at: DateTime')}`;
  const rows = [{ on: '2024-03-01', at: '2024-03-01T08:30:00+08:00' }];
  const trip = (more) => roundTrip({ sdl, rows, select: 'on at', format: 'xlsx', ...more });

  it('is a date cell in a workbook, at the time that utcOffset gives', async () => {
    const limits = { utcOffset: '+08:00' };
    const { cells, imported } = await trip({ limits, rows: [{ ...rows[0], at: new Date(rows[0].at) }] });
    expect(cells[1].map((date) => Math.round(date / 1000))).toEqual(
      ['2024-03-01', '2024-03-01T08:30Z'].map((text) => Date.parse(text) / 1000),
    );
    expect(imported).toEqual({ rows, errors: [] });
  });

  it('stays text where a cell would lose its zone, or cannot hold it', async () => {
    const odd = [
      { ...rows[0], on: '1899-12-31' },
      { on: '2023-02-30', at: 'soon' },
    ];
    expect((await trip({ rows: odd })).cells.slice(1)).toEqual(odd.map(Object.values));
  });
});
