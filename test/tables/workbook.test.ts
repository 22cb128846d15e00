import { readSheet } from 'read-excel-file/node';
import { describe, expect, it } from 'vitest';
import { tableResponse } from '../../src/addons/tables/tableResponse.js';
import { typedCells } from '../../src/addons/tables/typedCells.js';
import { bytesOf } from '../sheets/school.js';
import { readItems } from '../sources/files/scratch.js';
import { book, csv, link, pack, partsOf, rowsOf, sheet, shown, textCell } from './workbooks.js';

const cellOf = async (xml, options = {}) => (await rowsOf(await book(sheet(`name / ${xml}`), options)))[1].cells[0];
const write = (format, headers, rows) =>
  bytesOf(tableResponse({ format, fileName: 't', columns: headers.map((header) => ({ header })), pages: [rows] }));

describe('a cell', () => {
  it.each([
    [1.5, '[h]:mm', '36:00:00'],
    [0.5, 'h:mm AM/PM', '12:00:00'],
    [7, '000000_ ', '000007'],
    [7, '000000;@', '000007'],
    [7, '"D"000', 'D007'],
    [7, '\\N\\o\\.\\ 000_ ', 'No. 007'],
    [7, '"2024"-000;@', '2024-007'],
    [7, '[$-804][Red]"D"00-00', 'D00-07'],
    [12345, '"部"000', '部12345'],
    [7, '000"A"', '007A'],
    [12345, '0"."0000"万"', '12345'],
    [7, '"第"00', '7'],
    [7, '00"月"', '7'],
    [7, '000000\\ ', '000007'],
    [12345678, '00000\\-0000', '012345678'],
    [1012345678, '\\(000\\)\\ 0000"-"0000', '01012345678'],
    [13900001111, '000\\-0000\\-0000', '13900001111'],
    [45352, '[$-F800]dddd\\,\\ mmmm\\ dd', '2024-03-01'],
    [45352.5, 'yyyy"年"m"月"d"日" hh:mm:ss.000', '2024-03-01 12:00:00'],
    [45352, '[Red]0.00 "days"', '45352'],
    [45352, '#,##0 USD', '45352'],
    [45352, 'General', '45352'],
    [13900001111, 'yyyy-mm-dd', '13900001111'],
  ])('that holds %d in the format %s is %s', async (value, format, text) => {
    expect(await cellOf(`<c s="1"><v>${value}</v></c>`, { formats: [format] })).toBe(text);
  });

  it.each(['1', 'true'])('counts its days from 1904 under date1904="%s"', async (flag) => {
    const options = { formats: ['m/d/yy'], settings: `<workbookPr date1904="${flag}"/>` };
    expect(await cellOf('<c s="1"><v>42735</v></c>', options)).toBe('2021-01-01');
  });

  it.each([
    ['<c><f>0.1+0.2</f><v>0.30000000000000004</v></c>', '0.3'],
    ['<c><f>19.99*100</f><v>1998.9999999999998</v></c>', '1999'],
    ['<c><f>1/3</f><v>0.3333333333333333</v></c>', '0.3333333333333333'],
    ['<c t="d"><v>10:10:10</v></c>', '10:10:10'],
    ['<c t="d"><v>2021-01-01T10:10:10.000Z</v></c>', '2021-01-01 10:10:10'],
    [textCell('a <![CDATA[<b> &amp;]]>'), 'a <b> &amp;'],
    [textCell('a_x000D_\nb_x000D_\r\nc'), 'a\nb\nc'],
    [textCell('&#128512;&#x20BB7;&lt;&amp;lt;'), '😀𠮷<&lt;'],
    [textCell('\u202d139\u202c'), '139'],
    ['<x:c t="s"><x:v>0</x:v></x:c>', '東京'],
  ])('%j is %j', async (xml, text) => {
    const strings = '<si><r><t>東</t></r><r><rPr><b/></rPr><t>京</t></r><rPh><t>とうきょう</t></rPh></si>';
    expect(await cellOf(xml, { strings })).toBe(text);
  });

  it('of CSV loses the direction marks around it, and is doubted if it has an exponent', async () => {
    const [, row] = await rowsOf(csv('姓名,手机号 / \u202d139\u202c,1.39E+10'));
    expect(row).toMatchObject({ cells: ['139', '1.39E+10'], flaws: new Map([[1, 'long']]) });
  });

  it('with an exponent refuses a dictionary as a phone number, but not as a quantity', async () => {
    const read = (header) => readItems('t.csv', csv(`code,label,${header} / 1,A,1.39E+10`));
    await expect(read('联系电话')).rejects.toThrow('"联系电话" is a number that a spreadsheet rounded');
    expect((await read('area'))[0].attrs).toEqual({ area: '1.39E+10' });
  });

  it('with an error refuses a dictionary, unless its column is not read', async () => {
    const file = await book(sheet('code,label,rate / 1,A,<c t="e"><v>#DIV/0!</v></c>'));
    await expect(readItems('t.xlsx', file)).rejects.toThrow('row 2: The cell under "rate" is a formula');
    expect(await readItems('t.xlsx', file, { columns: { attrs: [] } })).toEqual([{ code: '1', label: 'A' }]);
  });

  it.each(['xlsx', 'csv'])('that was spoiled is still so when it is handed back as %s', async (format) => {
    const spoiled = '<c t="e"><v>#REF!</v></c>,<c><f>A1</f></c>,<c><v>110101199003078000</v></c>,1.39E+10,007';
    const [header, row] = await rowsOf(await book(sheet(`name,b,c,d,e / ${spoiled}`)));
    const [, again] = await rowsOf(await write(format, header.cells, [typedCells(row)]), { guarded: true });
    expect([...again.flaws.values()]).toEqual(['formula', 'formula', 'rounded', 'long']);
    expect(again.cells).toEqual(['#REF!', expect.stringMatching(/^#/), '1.10101199003078E+17', '1.39E+10', '007']);
  });

  it('is written as a real date, if a workbook can hold it', async () => {
    const dates = ['2024-03-01', '2024-03-01 08:30:00', '1899-05-01'];
    const file = await write('xlsx', ['name', 'b', 'c'], [dates.map((date) => ({ date }))]);
    expect((await rowsOf(file))[1].cells).toEqual(dates);
    expect((await readSheet(file))[1]).toEqual([new Date(dates[0]), expect.any(Date), dates[2]]);
  });
});

describe('a workbook', () => {
  const table = '姓名,部门 / 甲,乙';

  it('may have its parts anywhere, in any case, and a chart for a sheet', async () => {
    const links = [
      link('a', 'chartsheet', 'c.xml'),
      link('b', 'worksheet', '/T.xml'),
      link('c', 'sharedStrings', 's.xml'),
    ];
    const file = pack({
      '_rels/.rels': `<Relationships>${link('a', 'officeDocument', '/book.xml')}</Relationships>`,
      'book.xml': '<workbook><sheets><sheet name="Chart" r:id="a"/><sheet name="Data" r:id="b"/></sheets></workbook>',
      '_rels\\book.xml.rels': `<Relationships>${links.join('')}</Relationships>`,
      'S.xml': '<sst><si><t>name</t></si></sst>',
      't.xml':
        '<worksheet><sheetData><row><c t="s"><v>0</v></c></row><row><c/><c><v>1</v></c></row></sheetData></worksheet>',
    });
    expect(await shown(file)).toBe('name / ,1');
  });

  it('is held to its limits by the rows that it fills, and the sheet that is read', async () => {
    const Data = sheet(table).replace('</sheetData>', `${'<row><c s="1"/></row>'.repeat(5000)}$&`);
    const Other = sheet(Array(20_000).fill('x').join(' / '));
    expect(await shown(pack(partsOf({ Other, Data })), { maxRows: 1, maxUnpackedBytes: 400_000 })).toBe(table);
  });

  it('is refused at the row that passes the limit, before what follows is parsed', async () => {
    const xml = sheet(`name / ${Array(5000).fill('x').join(' / ')}`).replace('</sheetData>', '</broken>');
    await expect(shown(book(xml), { maxRows: 100 })).rejects.toThrow('more than 100 rows');
  });

  it.each([
    ['is cut short', { 'xl/s0.xml': sheet(table).slice(0, -30) }, 'damaged'],
    ['lacks a shared string', { 'xl/s0.xml': sheet('name / <c t="s"><v>7</v></c>') }, 'damaged'],
    ['has an attribute that cannot be read', { 'xl/s0.xml': sheet('name / <c t=s><v>7</v></c>') }, 'damaged'],
    ['is OpenDocument', { 'content.xml': '<a/>' }, 'This file is OpenDocument'],
  ])('is refused if it %s', async (_, parts, message) => {
    await expect(shown(pack({ ...partsOf({ Data: sheet(table) }), ...parts }))).rejects.toThrow(message);
  });

  it('is refused if its checksum is wrong', async () => {
    const file = await book(sheet(table));
    file[file.lastIndexOf('xl/s0.xml') - 30] ^= 1;
    await expect(shown(file)).rejects.toThrow('damaged');
  });
});
