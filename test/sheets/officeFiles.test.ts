import { expect, it } from 'vitest';
import { book, sheet } from '../tables/workbooks.js';
import { sheetsOf, workbook } from './school.js';

const sheets = sheetsOf(
  `type Query { a: Int } scalar Date scalar DateTime input Parent { "姓名" name: String }
   input In {
     "姓名" name: String!, "手机号" phone: String, "备注" note: String, "部门" team: String, "金额" amount: Int
     "入职日期" hired: Date, at: DateTime, "在职" active: Boolean, "父亲" father: Parent, "母亲" mother: Parent
   }`,
);

async function read(file) {
  const result = await sheets.import({
    type: 'In',
    file: Buffer.from(Array.isArray(file) ? await workbook(file) : file),
  });
  return { rows: result.rows, faults: result.errors.map(({ row, code }) => `${row} ${code}`) };
}

it.each([
  ['repeated cells', '姓名,联系方式,联系方式\n姓名,手机号,备注\n张三,13900001111,无\n'],
  ['empty cells', '姓名,联系方式,\n,手机号,备注\n张三,13900001111,无\n'],
  [
    'merged cells',
    [
      [{ value: '姓名', rowSpan: 2 }, { value: '联系方式', columnSpan: 2 }, null],
      [null, '手机号', '备注'],
      ['张三', '13900001111', '无'],
    ],
  ],
])('reads a header of two rows with %s as one', async (_, file) => {
  expect(await read(file)).toEqual({ rows: [{ name: '张三', phone: '13900001111', note: '无' }], faults: [] });
});

it("takes a group's heading for the nested input of that description", async () => {
  expect(await read('姓名,父亲,,母亲,\n,姓名,职业,姓名,职业\n张三,张大,工人,王芳,教师\n')).toEqual({
    rows: [{ name: '张三', father: { name: '张大' }, mother: { name: '王芳' } }],
    faults: [],
  });
});

it('gives a merged cell to each of its rows', async () => {
  const { rows } = await read([
    ['部门', '姓名'],
    [{ value: '财务', rowSpan: 3 }, '甲'],
    [null, '乙'],
    [null, '丙'],
  ]);
  expect(rows).toEqual(['甲', '乙', '丙'].map((name) => ({ team: '财务', name })));
});

it('reports a total, a footer, a note and a row of errors, and imports none of them', async () => {
  expect(await read('姓名,金额\n张三,300\n合计,300\n制表人：某某\n说明：单位为元\n#REF!\n')).toEqual({
    rows: [{ name: '张三', amount: 300 }],
    faults: ['3 TOTAL_ROW', '4 NOTE_ROW', '5 NOTE_ROW', '6 FORMULA_ERROR'],
  });
});

it("takes a full row for data if its 合计 is an item of the column's dictionary", async () => {
  const typeDefs = 'type Query { a: Int } input In { kind: Int! @dict(type: "kind"), amount: Int }';
  const own = sheetsOf(typeDefs, { dictionaries: { kind: { 1: '工资', 2: '合计' } } });
  const { rows, errors } = await own.import({
    type: 'In',
    file: Buffer.from('kind,amount\n工资,5\n合计,5\n总计,10\n'),
  });
  expect(rows).toEqual([1, 2].map((kind) => ({ kind, amount: 5 })));
  expect(errors.map(({ code }) => code)).toEqual(['TOTAL_ROW']);
});

it('gives a text field what a formatted number shows', async () => {
  const cells = [
    { value: 1.5, format: '[h]:mm' },
    { value: 7, format: '000000_ ' },
    { value: 7, format: '000000;@' },
  ];
  const { rows } = await read([['姓名'], ...cells.map((cell) => [cell])]);
  expect(rows.map(({ name }) => name)).toEqual(['36:00:00', '000007', '000007']);
});

it("takes a date's midnight for the date, and a cross for no", async () => {
  expect(await read('姓名,入职日期,at,在职\n甲,2024/3/1 0:00:00,2024/3/1 0:00:00,×\n')).toEqual({
    rows: [{ name: '甲', hired: '2024-03-01', at: '2024-03-01T00:00:00', active: false }],
    faults: [],
  });
});

it('refuses 1.39E+10 as a phone but takes 1.2E+06 as an amount, and drops direction marks', async () => {
  expect(await read('姓名,手机号,金额\n甲,1.39E+10,\n乙,\u202D13900001111\u202C,1.2E+06\n')).toEqual({
    rows: [{ name: '乙', phone: '13900001111', amount: 1_200_000 }],
    faults: ['2 ROUNDED_NUMBER'],
  });
});

it('imports no example in place of an empty sheet, and says why', async () => {
  const header = ['姓名', '部门'];
  const file = await workbook([
    { sheet: '数据', data: [header] },
    { sheet: '示例', data: [header, ['张三', '财务']] },
  ]);
  await expect(read(file)).rejects.toThrow('"示例" looks like an example');
});

it.each([
  ['<html><table><tr><td>姓名</td></tr></table></html>', 'HTML'],
  ['<?xml version="1.0"?><Workbook></Workbook>', 'XML'],
  ['```csv\n姓名,部门\n张三,财务\n```\n', 'Markdown'],
])('names what %j really is', async (file, cause) => {
  await expect(read(file)).rejects.toMatchObject({ code: 'BAD_USER_INPUT', message: expect.stringContaining(cause) });
});

it("gives fields what a workbook's formulas, dates from 1904 and CDATA show", async () => {
  const cells = [
    '<c t="inlineStr"><is><t><![CDATA[甲]]>_x000D_\n乙</t></is></c>',
    '<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>',
    '<c><f>19.99*100</f><v>1998.9999999999998</v></c>',
    '<c s="1"><v>43890</v></c>',
  ];
  const options = { formats: ['yyyy/m/d h:mm:ss'], settings: '<workbookPr date1904="true"/>' };
  expect(await read(await book(sheet(`姓名,备注,金额,入职日期 / ${cells}`), options))).toEqual({
    rows: [{ name: '甲\n乙', note: '0.3', amount: 1999, hired: '2024-03-01' }],
    faults: [],
  });
});

it('reports a translation of the header, and imports the rows below it', async () => {
  expect(await read('姓名,部门\nname,team\n张三,销售\n')).toEqual({
    rows: [{ name: '张三', team: '销售' }],
    faults: ['2 NOTE_ROW'],
  });
});

it("refuses a file whose form's line would pass for the header", async () => {
  const file = '姓名,王经理,入职日期,2024-03-01\n姓名,部门,手机号\n张三,销售,13900001111\n';
  await expect(read(file)).rejects.toThrow('Line 2: This row looks like a second header');
});

it.each(['1.39E10', '1.3900001111E10', '1.39e+10', '1.39E+010'])('refuses %s as a phone', async (phone) => {
  expect(await read(`姓名,手机号\n甲,${phone}\n`)).toEqual({ rows: [], faults: ['2 ROUNDED_NUMBER'] });
});

it('takes x for a tick, but not under a Chinese header, where it may be a cross', async () => {
  expect((await read('name,active\nAnn,x\n')).rows).toEqual([{ name: 'Ann', active: true }]);
  expect(await read('姓名,在职\n甲,X\n')).toEqual({ rows: [], faults: ['2 NOT_A_BOOLEAN'] });
});

it("reads a whole number with a formula's noise, after the formula is gone", async () => {
  expect(await read('姓名,金额\n甲,1998.9999999999998\n乙,1998.9999\n')).toEqual({
    rows: [{ name: '甲', amount: 1999 }],
    faults: ['3 NOT_AN_INTEGER'],
  });
});

it('reads a time with 上午 or 下午', async () => {
  expect((await read('姓名,入职日期,at\n甲,2024/3/1 上午12:00:00,2024年3月1日下午 3:05\n')).rows).toEqual([
    { name: '甲', hired: '2024-03-01', at: '2024-03-01T15:05:00' },
  ]);
});

it('refuses a second table of other fields below an empty row', async () => {
  await expect(read('姓名,备注\n张三,无\n\n部门,手机号\n研发,13800002222\n')).rejects.toThrow('second header');
});

it.each(['csv', 'xlsx'])(
  'hands back an unclear number and a note so that neither is imported, as %s',
  async (format) => {
    const first = await sheets.import({ type: 'In', file: Buffer.from('姓名;金额\n张三;1.000\n说明：某事\n') });
    const file = Buffer.from(await (await first.rejected({ format })).arrayBuffer());
    expect(await read(file)).toEqual({ rows: [], faults: ['2 NOT_A_NUMBER'] });
    expect(await (await first.rejected({ format: 'csv' })).text()).toMatch(/\r\n,,.*说明：某事.*looks like a note/);
  },
);
