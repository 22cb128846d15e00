import { parse } from 'csv-parse/sync';
import { describe, expect, it } from 'vitest';
import { ALL_FIELDS, bytesOf, school, sheetsOf, workbook } from './school.js';

const read = (file, options = {}, sheets = school()) =>
  sheets.import({ type: 'StudentInput', file: Buffer.from(file), ...options });
const faults = ({ errors }) => errors.map(({ row, column, code }) => `${row} ${column} ${code}`);
const rejectedCsv = async (result) => String(await bytesOf(result.rejected({ format: 'csv' })));
const chinese = { scope: { locale: 'zh-CN' } };

describe('an error', () => {
  const file = '姓名,性别,age,boarder,手机\n,不详,1.5,也许,139****1111\n';

  it('has the same code in each language, and a Chinese message for a Chinese scope', async () => {
    const [english, inChinese] = [await read(file), await read(file, chinese)];
    expect(faults(english)).toEqual(faults(inChinese));
    expect(inChinese.errors.map(({ code, message }) => `${code} ${message}`)).toEqual([
      'REQUIRED_CELL 此项必填，请填写。',
      'UNKNOWN_LABEL “不详”不是可选的内容。可选：女、男。',
      'NOT_AN_INTEGER “1.5”不是整数。请去掉小数。',
      'NOT_A_BOOLEAN “也许”无法识别。请填“是”或“否”。',
      'MASKED_VALUE 所填内容已脱敏，导入会覆盖真实内容。请填写完整的真实内容。',
    ]);
  });

  it('of the whole file is in Chinese too', async () => {
    await expect(read('a,b\n', chinese)).rejects.toThrow('文件没有表头。请在第一行填写“姓名”、“性别”');
    await expect(read('name\n"A\nB\n', chinese)).rejects.toThrow('第 2 行：引号没有闭合');
    await expect(read('name\nAda\n', chinese, school([], { maxBytes: 8 }))).rejects.toThrow('超过了 8 字节');
  });

  it('reaches a browser with its code, as do the ignored columns', async () => {
    expect(await Response.json(await read('序号,name,age,,备注\n1,A,x\n')).json()).toEqual({
      rows: [],
      errors: [{ row: 2, column: 'age', code: 'NOT_A_NUMBER', message: expect.any(String) }],
      moreErrors: 0,
      ignored: ['序号', '备注'],
    });
  });

  it('is only counted after the first thousand, and is still in the file of refused rows', async () => {
    const result = await read(`name,age,score\n${'A,x,y\n'.repeat(800)}B,1,1\n`);
    expect([result.rows.length, result.errors.length, result.moreErrors]).toEqual([1, 1001, 600]);
    expect(result.errors.at(-1)).toMatchObject({
      row: 502,
      code: 'TOO_MANY_ERRORS',
      message: expect.stringContaining('600 more'),
    });
    const lines = parse(await rejectedCsv(result));
    expect([lines.length, lines.at(-1)[3]]).toEqual([801, expect.stringMatching(/^age: .*\nscore: /)]);
    expect(faults(await read('name,age\nA,x\nB,x\n', {}, school([], { maxErrors: 1 })))).toEqual([
      '2 age NOT_A_NUMBER',
      '3  TOO_MANY_ERRORS',
    ]);
  });
});

describe('the file of refused rows', () => {
  const file = '名单\n序号,姓名 *,性别,证件号\n1,张三,男,007\n2,=李四,不详,008\n3,,女,009\n合计,,,3\n';

  it('holds them as they were typed, with their faults in a last column', async () => {
    const result = await read(file, chinese);
    const response = await result.rejected({ format: 'csv' });
    expect(decodeURIComponent(response.headers.get('content-disposition'))).toMatch(/未导入的行\.csv$/);
    expect(parse(await response.text())).toEqual([
      ['序号', '姓名 *', '性别', '证件号', '导入错误原因'],
      ['="2"', "'=李四", '不详', '="008"', '性别：“不详”不是可选的内容。可选：女、男。'],
      ['="3"', '', '女', '="009"', '姓名 *：此项必填，请填写。'],
      ['', '', '', '', '合计 3：这一行看起来是合计行。请删除。'],
    ]);
  });

  it('imports as it is once mended, in any language and where other columns are errors', async () => {
    const refused = await rejectedCsv(await read('name,gender\n=A,Mail\nB,x\n', chinese));
    const mended = await read(refused.replace(',Mail,', ',Male,').replace('B,x,', ',,'), { otherColumns: 'error' });
    expect([mended.rows, mended.errors, mended.ignored]).toEqual([[{ name: '=A', gender: 1 }], [], []]);
  });

  it.each(['xlsx', 'csv'])('is refused again as %s until it is mended, with one column of faults', async (format) => {
    const spoiled = [
      'name,card,age\nA,1.10101E+17,1\nB,#REF!,1\nC,1.39E+10,1\nD,1,2,shifted\n',
      await workbook([
        ['name', 'card'],
        ['A', 110101199003078000],
        ['B', { type: 'Formula', value: 'A1' }],
      ]),
    ];
    for (const file of spoiled) {
      const first = await read(file);
      const again = await read(await bytesOf(first.rejected({ format })));
      expect([again.rows, faults(again)]).toEqual([[], faults(first)]);
      expect((await rejectedCsv(again)).match(/Import errors/g)).toHaveLength(1);
    }
  });

  it('holds every row after a fault in the header, and only the header when nothing is refused', async () => {
    expect(parse(await rejectedCsv(await read('age,score\n1,2\n')))[1][2]).toMatch(/^姓名: This column is required/);
    expect(await rejectedCsv(await read('name\nA\n'))).toBe('\uFEFFname,Import errors\r\n');
  });

  it("leaves a field's header to the field", async () => {
    const sheets = sheetsOf('type Query { a: Int } input StudentInput { importErrors: Int, id: ID }');
    const refused = await rejectedCsv(await read('id,Import errors\na,x\n', {}, sheets));
    expect(await read(refused.replace(',x,', ',3,'), {}, sheets)).toEqual({
      rows: [{ id: 'a', importErrors: 3 }],
      errors: [],
    });
  });

  it('names a mistake in its options', async () => {
    await expect((await read('name\n')).rejected({ format: 'xls' })).rejects.toThrow(
      /rejected.format: .*'xlsx' or 'csv'/,
    );
  });
});

describe("masked: 'skip'", () => {
  it.each(['xlsx', 'csv'])('imports a masked export as %s without its masked cells', async (format) => {
    const file = await bytesOf(school([{ name: 'A', phone: '13900001111' }]).export({ query: ALL_FIELDS, format }));
    expect(await read(file, { masked: 'skip' })).toEqual({ rows: [{ name: 'A' }], errors: [] });
  });

  it('still refuses a required field, a half-edited value and a list that is masked in part', async () => {
    const sheets = sheetsOf(`type Query { a: Int } scalar Phone @mask(func: PHONE)
      input StudentInput { own: Phone!, home: Phone, more: [Phone!] }`);
    const lines = ['139****1111,,', '1,139***21111,', '1,,139****1111;13900002222', '1,2,139****1111;138****1111'];
    const result = await read(['own,home,more', ...lines].join('\n'), { masked: 'skip' }, sheets);
    expect(faults(result)).toEqual(['2 own MASKED_VALUE', '3 home MASKED_VALUE', '4 more MASKED_VALUE']);
    expect(result.rows).toEqual([{ own: '1', home: '2' }]);
  });
});
