import { describe, expect, it } from 'vitest';
import { readItems } from '../sources/files/scratch.js';
import { book, csv, pack, partsOf, sheet, shown } from './workbooks.js';

describe('a header of several rows', () => {
  const expected = '姓名,手机号,备注 / 张三,139,无';

  it('takes no row of data, under a merged header or a repeated one', async () => {
    expect(await shown(book(sheet('姓名,部门,备注 / 甲,销售 / 乙,财务', 'C1:C3')))).toBe(
      '姓名,部门,备注 / 甲,销售, / 乙,财务,',
    );
    expect(await shown(csv('姓名,爱好,爱好 / 甲,部门,棋'))).toBe('姓名,爱好,爱好 / 甲,部门,棋');
  });

  it.each([
    '姓名,联系方式,联系方式 / 姓名,手机号,备注 / 张三,139,无',
    '姓名,联系方式, / ,手机号,备注 / 张三,139,无',
    '个人,联系方式, / 姓名,手机号,备注 / 张三,139,无',
  ])('is one header, with merges or without: %s', async (table) => {
    expect(await shown(book(sheet(table, 'A1:A2', 'B1:C1')))).toBe(expected);
    expect(await shown(book(sheet(`名单 / ${table}`, 'A1:C1')))).toBe(expected);
    expect(await shown(csv(`名单 / ${table}`))).toBe(expected);
  });

  it.each([
    ['姓名,部门,其他, / ,,a,b / 1,2,3,4', '姓名,部门,a,b / 1,2,3,4'],
    ['姓名,部门,金额,其他, / ,,（元）,备注,b / 1,2,3,4,5', '姓名,部门,金额,备注,b / 1,2,3,4,5'],
    ['姓名,父亲,,母亲, / ,姓名,年龄,姓名,年龄 / 1', '姓名,父亲 姓名,父亲 年龄,母亲 姓名,母亲 年龄 / 1'],
    ['姓名,联系,联系 / 姓名,电话,微信 / 1,2,3', '姓名,电话,微信 / 1,2,3'],
    ['姓名,部门,联系 / 姓名,部门,手机号 / 1,2,3', '姓名,部门,手机号 / 1,2,3'],
    ['姓名,部门,紧急联系人, / ,,关系,手机号 / 1', '姓名,部门,紧急联系人 关系,紧急联系人 手机号 / 1'],
    ['name,address, / ,city,zip / 1,2,3', 'name,address.city,zip / 1,2,3'],
    ['姓名,联系, / ,手机号,备注 / 1,2,3 / 姓名,联系, / ,手机号,备注 / 4,5,6', '姓名,手机号,备注 / 1,2,3 / 4,5,6'],
  ])('gives each column the name that the reader knows: %s', async (table, header) => {
    expect(await shown(csv(table))).toBe(header);
  });

  it('takes in no row for instructions that are merged down beside the table', async () => {
    const table = '姓名,部门,请如实填写 / 甲,销售 / 乙,销售';
    expect(await shown(book(sheet(table, 'C1:C9')))).toBe(table);
  });

  it('may have three', async () => {
    const table = '姓名,部门,其他 / ,,联系, / ,,手机号,备注 / 1,2,3,4';
    expect(await shown(book(sheet(table, 'A1:A3', 'B1:B3', 'C1:D1', 'C2:D2')))).toBe('姓名,部门,手机号,备注 / 1,2,3,4');
  });

  it.each(['姓名,部门,备注 / ,销售,无', '姓名,部门,,备注 / 张三,销售,x,无', '姓名,部门,x / 张三,,备注'])(
    'is not made of a header and a row: %s',
    async (table) => {
      expect(await shown(csv(table))).toBe(table);
    },
  );
});

describe.each([
  ['CSV', csv],
  ['a workbook', (table) => book(sheet(table))],
])('in %s', (_, fileOf) => {
  it.each(['姓名,年龄 / 丙,20', '名单 / 编号,姓名 / 1,丙 / 2,丁'])('a first table is no title: %s', async (first) => {
    await expect(shown(fileOf(`${first} / 姓名,部门 / 甲,财务`))).rejects.toThrow('looks like a second header');
  });

  it.each(['部门', '部门：,销售 / 日期：,3月1日'])('a title may hold a header: %s', async (title) => {
    expect(await shown(fileOf(`${title} / 姓名,部门 / 甲,财务`))).toBe('姓名,部门 / 甲,财务');
  });

  it.each(['姓名：,王经理,部门：,销售', '姓名：,,部门：,'])("a form's line is not the header: %s", async (line) => {
    expect(await shown(fileOf(`${line} / 姓名,部门 / 甲,财务`))).toBe('姓名,部门 / 甲,财务');
  });

  it('a second header that moves a column refuses the file', async () => {
    const file = fileOf('姓名,部门,备注 / 甲,销售,无 / 姓名,备注,部门 / 乙,无,财务');
    await expect(shown(file)).rejects.toThrow('looks like a second header');
  });

  it('a second header that moves none is reported', async () => {
    const file = fileOf('姓名,部门,备注 / 甲,销售,无 / 姓名,部门,说明 / 乙,财务,无');
    expect(await shown(file)).toBe('姓名,部门,备注 / 甲,销售,无 / NOTE_ROW / 乙,财务,无');
  });
});

it.each(['| code | label |\n|:---|---|\n| 1 | A |', 'code | label\n-----+------\n1 | A'])(
  'takes the ruler of %j for no item',
  async (text) => {
    expect(await readItems('t.csv', text)).toMatchObject([{ code: '1', label: 'A' }]);
  },
);

describe('a merged cell', () => {
  it('is in each of its rows, and fills no cell that is merely empty', async () => {
    const file = book(sheet('姓名,部门 / 甲,销售 / 乙, / 丙, / 丁,', 'B2:B4'));
    expect(await shown(file)).toBe('姓名,部门 / 甲,销售 / 乙,销售 / 丙,销售 / 丁,');
  });

  it('makes no second row of one that is two rows tall, and no second field of one that is wide', async () => {
    const file = book(sheet('姓名,部门,备注 / 甲,销售 / , / 乙,无', 'A2:A3', 'B2:B3', 'B4:C4'));
    expect(await shown(file)).toBe('姓名,部门,备注 / 甲,销售, / 乙,无,');
  });

  it("gives a dictionary's items their parent", async () => {
    const file = await book(sheet('parent,code,label / ,p,P / p,a,A / ,b,B / ,c,C', 'A3:A5'));
    expect((await readItems('t.xlsx', file)).map(({ parent }) => parent)).toEqual([undefined, 'p', 'p', 'p']);
  });

  it('is found wherever the pieces of a long sheet end', async () => {
    const xml = sheet('姓名,部门 / 甲,销售 / 乙', 'B2:B3');
    for (let shift = 0; shift < 120; shift += 7) {
      const padded = xml.replace('<mergeCells', `${' '.repeat(65_536 - Buffer.byteLength(xml) + shift)}$&`);
      expect(await shown(book(padded))).toBe('姓名,部门 / 甲,销售 / 乙,销售');
    }
  });
});

describe('a row that is no data', () => {
  it.each([
    ['合计,300', 'TOTAL_ROW'],
    ['Total,300', 'TOTAL_ROW'],
    ['小 计,¥1.5 / 乙,2', 'TOTAL_ROW / 乙,2'],
    ['Total,300 / Prepared by: Ann', 'TOTAL_ROW / NOTE_ROW'],
    ['合計,300', 'TOTAL_ROW'],
    ['本页合计,300', 'TOTAL_ROW'],
    ['合计金额,300', 'TOTAL_ROW'],
    ['研发部小计,9 / 乙,2', 'TOTAL_ROW / 乙,2'],
    ['乙,2 / 研发部 汇总,3 / 丙,4 / Sum,4', '乙,2 / TOTAL_ROW / 丙,4 / TOTAL_ROW'],
    ['月度汇总,300', '月度汇总,300'],
    ['本页合计', '本页合计'],
    ['合计,3,叁元整 / 乙,2', 'TOTAL_ROW / 乙,2'],
    ['乙,2 / 共计2人,3 / 丙,4 / Totals,4', '乙,2 / TOTAL_ROW / 丙,4 / TOTAL_ROW'],
    ['单位（盖章）： / 负责人签字： / 日期：2024-01-01', 'NOTE_ROW / NOTE_ROW / NOTE_ROW'],
    ['会计,1', '会计,1'],
    ['制表人：某某', 'NOTE_ROW'],
    ['制表人：,某某,日期：2024', 'NOTE_ROW'],
    ['说明：请如实填写 / 1、姓名必填 / 乙', 'NOTE_ROW / NOTE_ROW / 乙'],
    ['Total,3 / 乙,2', 'Total,3 / 乙,2'],
    ['注：新同事,2', '注：新同事,2'],
    ['合计,9 / 乙,2', 'TOTAL_ROW / 乙,2'],
    ['研发部合计,9 / 乙,2', 'TOTAL_ROW / 乙,2'],
    ['乙,2 / 合计,3 / 丙,4 / 合计,4 / 丁,5', '乙,2 / TOTAL_ROW / 丙,4 / TOTAL_ROW / 丁,5'],
    ['注意：停电,时间：8点 / 乙,2', '注意：停电,时间：8点 / 乙,2'],
    ['注意：停电,8:00', '注意：停电,8:00'],
    ['Note: outage,See https://example.com', 'Note: outage,See https://example.com'],
    ['制表人：某某,审核：某 / 乙,2', 'NOTE_ROW / 乙,2'],
  ])('is marked, and never dropped: %s', async (rows, expected) => {
    expect(await shown(csv(`姓名,金额 / 甲,1 / ${rows}`))).toBe(`姓名,金额 / 甲,1 / ${expected}`);
  });

  it('may be a heading across the table, or a subtotal beside a merged cell', async () => {
    const file = book(sheet('部门,姓名,金额 / 一组 / 销售,甲,1 / ,小计,1', 'A2:C2', 'A3:A4'));
    expect(await shown(file)).toBe('部门,姓名,金额 / NOTE_ROW / 销售,甲,1 / TOTAL_ROW');
  });

  it.each([
    ['合计,300', 'line 3: This row looks like a total'],
    ['制表人：某某,审核：某', 'line 3: This row looks like a note'],
    ['#REF!,#REF!', 'line 3: The cell under "code" is a formula'],
  ])('refuses a dictionary: %s', async (row, message) => {
    await expect(readItems('t.csv', csv(`code,label / 1,A / ${row}`))).rejects.toThrow(message);
  });

  it.each([
    'code,label,color / total,Total,',
    'label,code / 合计,9',
    'code,label / total,100%',
    'code,label / id,名称',
    'code,label,color / code,label,red',
    'code,label / x,#N/A',
    'code,label / 1,备注：无',
    'code,label / TOTAL,100%',
    'code,label,color / Total,(all),',
    'code,label,sort / ,合计,0',
    'code,label / 导出:全部,导出：全部',
    'code,label,card_limit / 1,Gold,1.5E+10',
  ])('is not an item that only looks so: %s', async (table) => {
    expect(await readItems('t.csv', csv(table))).toHaveLength(1);
  });

  it.each(['code,label / a,A / note:add,Note: add', 'label,code / Name:,name / Note:,note'])(
    "is not a last item with a program's code: %s",
    async (table) => {
      expect(await readItems('t.csv', csv(table))).toHaveLength(2);
    },
  );

  it('has no code and a sum, in a dictionary', async () => {
    await expect(readItems('t.csv', csv('code,label,staff / 1,A,3 / ,合计,3'))).rejects.toThrow('looks like a total');
  });

  it('is not the first row of one column', async () => {
    expect(await shown(csv('姓名 / 注意：停电 / 乙 / 合计 / 丙'))).toBe('姓名 / 注意：停电 / 乙 / 合计 / 丙');
  });
});

it("reads the empty code in a workbook's last column", async () => {
  expect(await readItems('t.xlsx', await book(sheet('label,code / 全部 / 男,1')))).toMatchObject([
    { code: '', label: '全部' },
    { code: '1', label: '男' },
  ]);
});

describe('a sheet of examples', () => {
  const withExample = (data) => pack(partsOf({ 数据: sheet(data), 示例: sheet('姓名,部门 / 张三,销售') }));

  it.each(['姓名,部门', ''])('is not read in place of the sheet %j', async (data) => {
    await expect(shown(withExample(data))).rejects.toThrow('"数据" has no rows, and "示例" looks like an example');
  });

  it('is no rival of the filled sheet, and is read when it is named or alone', async () => {
    expect(await shown(withExample('姓名,部门 / 甲,乙'))).toBe('姓名,部门 / 甲,乙');
    expect(await shown(withExample('姓名,部门'), { sheet: '示例' })).toBe('姓名,部门 / 张三,销售');
    expect(await shown(pack(partsOf({ 示例: sheet('姓名 / 甲'), Sheet2: sheet('') })))).toBe('姓名 / 甲');
  });
});

it.each([
  ['<html><table><tr><td>姓名', 'This file is HTML'],
  ['\uFEFF\n<table border="1">', 'This file is HTML'],
  ['<?xml version="1.0"?><Workbook>', 'This file is XML'],
  ['Here it is:\n```csv\n姓名,部门\n甲,乙\n```', 'Markdown code fence'],
  ['~~~csv\n姓名,部门\n甲,乙\n~~~', 'Markdown code fence'],
])('names the format of %j', async (text, message) => {
  await expect(shown(Buffer.from(text))).rejects.toThrow(message);
  await expect(readItems('t.xlsx', text.replace('姓名,部门', 'code,label'))).rejects.toThrow(message);
});

it('keeps a fence that is inside a cell', async () => {
  expect(await shown(csv('姓名,备注 / 甲,"a\n```\nb"'))).toBe('姓名,备注 / 甲,a\n```\nb');
});
