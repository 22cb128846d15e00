import { describe, expect, it } from 'vitest';
import { read, readItems } from './scratch.js';

const items = [
  { code: '01', label: 'One' },
  { code: 'NA', label: 'Namibia' },
];

describe.concurrent('a table', () => {
  it.each([
    ['commas', 't.csv', 'code,label\n01,One\nNA,Namibia'],
    ['semicolons', 't.csv', 'code;label\r\n01;One\r\nNA;Namibia\r\n'],
    ['tabs', 't.txt', 'code\tlabel\r01\tOne\rNA\tNamibia\r'],
    ['a sep= line', 't.csv', 'sep=~\ncode~label\n01~One\nNA~Namibia\n'],
    ['a title', 't.csv', '"Codes" of 2024, by name\n;\ncode;label\n01;One\nNA;Namibia\n'],
    ['empty rows and columns', 't.csv', '\n,code,label,\n,,,\n,01,One,\n\n,NA,Namibia,\n'],
    ['stray spaces', 't.csv', ' CODE , Label\u3000\n 01 , "One " \nNA\xa0,Namibia\n'],
    ['value and text', 't.tsv', 'Text\tValue\nOne\t01\nNamibia\tNA\n'],
    ['key and value', 't.csv', 'key,value\n01,One\nNA,Namibia\n'],
    ['id and value', 't.csv', 'id,value\n01,One\nNA,Namibia\n'],
    ['a repeated header and row', 't.csv', 'code,name\n01,One\ncode,name\n01,One\nNA,Namibia\n'],
    ['a code kept as a formula', 't.csv', 'code,label\n="01",One\nNA,Namibia\n'],
  ])('is read with %s', async (_, name, text) => {
    expect(await read(name, text)).toEqual([{ type: 't', items }]);
  });

  it('gives every field, and other columns as attributes', async () => {
    const text = [
      'Type,Type name,Code,Label,Label.ZH-tw,Sort,Parent,Enabled,Is Default,Colour,__proto__',
      'area,Areas,,"A, ""b""\nc",甲,2.0,,是,Y,red,x',
      '__proto__,,constructor,5" disk,,１,01,FALSE,0,,',
    ].join('\n');
    const first = { code: '', label: 'A, "b"\nc', labels: { 'zh-TW': '甲' }, sort: 2, enabled: true, isDefault: true };
    expect(await read('t.csv', text)).toEqual([
      { type: 'area', name: 'Areas', items: [{ ...first, color: 'red', attrs: { ['__proto__']: 'x' } }] },
      {
        type: '__proto__',
        items: [{ code: 'constructor', label: '5" disk', sort: 1, parent: '01', enabled: false, isDefault: false }],
      },
    ]);
  });

  it('takes mapped columns, and only the attributes that are listed', async () => {
    const columns = {
      code: 'nr',
      label: 'Bezeichnung',
      type: false,
      enabled: { header: 'status', yes: '0' },
      labels: { zh: '中文' },
      attrs: ['type'],
    };
    const text = 'Liste\nNr;Bezeichnung;中文;status;type;secret\n1;Rot;红;0;warm;x\n2;Blau;;1;;y\n';
    expect(await read('t.csv', text, { type: 'colour', columns })).toEqual([
      {
        type: 'colour',
        items: [
          { code: '1', label: 'Rot', labels: { zh: '红' }, enabled: true, attrs: { type: 'warm' } },
          { code: '2', label: 'Blau', enabled: false },
        ],
      },
    ]);
  });

  it('takes keywords from their usual column, or from those that are named', async () => {
    const text = 'code,label,keywords,pinyin\n1,北京,"Peking，京, BJ",bei jing\n';
    expect((await readItems('t.csv', text))[0].keywords).toEqual(['Peking', '京', 'BJ']);
    expect(await readItems('t.csv', text, { columns: { keywords: ['pinyin', 'keywords'] } })).toEqual([
      { code: '1', label: '北京', keywords: ['bei jing', 'Peking', '京', 'BJ'] },
    ]);
    expect((await readItems('t.json', '[{"code":1,"label":"A","keywords":["a, b"]}]'))[0].keywords).toEqual(['a, b']);
  });

  it("takes RuoYi's dict_value for the code, not its row id", async () => {
    expect(await read('t.csv', 'dict_code,dict_label,dict_value,dict_type\n7,男,0,sex\n')).toEqual([
      { type: 'sex', items: [{ code: '0', label: '男', attrs: { dict_code: '7' } }] },
    ]);
  });

  it.each([
    [
      'Title\n\ncode,label\n1,"A\nB"\n\n1,C\n',
      'line 7: Code "1" of "t" has two labels: "C" here and "A\\nB" on line 4',
    ],
    ['code,label,sort\n1,A,1\n1,A,2\n', 'line 3: Code "1" of "t" is also on line 2, with other details'],
    ['code,label,排序\n1,A,1\n1,A,2\n', 'line 3: Code "1" of "t" is also on line 2, with other details under "排序"'],
    [
      'code,label,zone\n1,A,x\n1,A,y\n',
      'line 3: Code "1" of "t" is also on line 2, with other details under "zone". Remove one row, or list only the other attributes in `columns.attrs`.',
    ],
    ['Title\ncode;remark\n1;A\n', 'line 2: There is no label column. Found "code", "remark"'],
    ['1,A\n2,B\n', 'line 1: There is no code column'],
    ['code,name,text\n1,A,B\n', 'line 1: Columns "name" and "text" could each be the label'],
    ['编号,字典值,名称\n1,0,男\n', 'line 1: Columns "编号" and "字典值" could each be the code'],
    ['code,label\n1,A, B\n', 'line 2: "B" is beyond the last header'],
    ['code,label\n1,\n', 'line 2: Code "1" has no label'],
    ['code,label\n1,A\n2,"B\n3,C\n', 'line 3: A quote is not closed'],
    ['code,label\n1,"A\n2,"B"\n', 'line 2: A quote is not closed'],
    ['code,label\n1.10101E+17,A\n', 'line 2: Code "1.10101E+17" is a number that a spreadsheet rounded'],
    ['code,label,sort\n1,A,1.000\n', 'line 2: The sort "1.000" is not'],
    ['code,label,sort\n1,A,2147483648\n', 'line 2: The sort "2147483648" is not'],
    ['code,label,enabled\n1,A,maybe\n', 'line 2: "maybe" is not a yes or no'],
    ['type,code,label\na,1,A\n,2,B\n', 'line 3: This item has no type'],
    ['type,code,label\nsex,1,A\nSex,2,B\n', 'line 3: Type "Sex" is written "sex" on line 2'],
    ['code,label\n', 'The file has no items'],
    ['', 'The file has no items'],
  ])('is refused with its line and cause: %j', async (text, message) => {
    await expect(read('t.csv', text)).rejects.toThrow(`t.csv${message.startsWith('line') ? ',' : ':'} ${message}`);
  });

  it('takes composed and decomposed accents for one type', async () => {
    const text = 'type,code,label\ncaf\u00e9,01,One\ncafe\u0301,NA,Namibia\n';
    expect(await read('t.csv', text)).toEqual([{ type: 'caf\u00e9', items }]);
  });

  it('is refused when it has too many columns', async () => {
    await expect(read('t.csv', 'a,'.repeat(1001))).rejects.toThrow('more than 1000 columns');
  });

  it('is refused where it disagrees with the options', async () => {
    const text = 'type,code,label\na,1,A\nb,2,B\n';
    await expect(read('t.csv', text, { type: 'a' })).rejects.toThrow('line 3: The file says type "b"');
    await expect(read('t.csv', text, { columns: { sort: 'rank' } })).rejects.toThrow('no column "rank"');
  });
});

describe.concurrent('JSON', () => {
  const list = JSON.stringify(items);

  it.each([
    ['t.json', list],
    ['t.txt', list],
    ['t.json', '\uFEFF{ "01": "One", /* note */ "NA": "Namibia", }'],
    ['t.json', '{ "01": { "label": "One" }, "NA": { "label": "Namibia" } }'],
    ['t.json', '[{ "Value": "01", "Text": "One" }, { "Value": "NA", "Text": "Namibia" }]'],
    ['all.json', `{ "t": ${list} }`],
    ['all.json', '{ "t": { "01": "One", "NA": "Namibia" } }'],
    ['all.json', `{ "type": "t", "items": ${list} }`],
    ['all.json', `[{ "type": "t", "items": ${list} }]`],
  ])('is read from %s as %s', async (name, text) => {
    expect(await read(name, text)).toEqual([{ type: 't', items }]);
  });

  it('is read from under a key, which the refusal of the whole file suggests', async () => {
    const text = '{ "locale": "en", "countries": { "01": "One", "NA": "Namibia" } }';
    await expect(read('t.json', text)).rejects.toThrow('If the items are under "countries", set the `key` option');
    await expect(read('t.json', text, { key: 'countrys' })).rejects.toThrow('Did you mean "countries"?');
    expect(await read('t.json', text, { key: 'countries' })).toEqual([{ type: 't', items }]);
    expect(await read('t.json', `{ "data": ${text} }`, { key: ['data', 'countries'] })).toEqual([{ type: 't', items }]);
  });

  it('reads items by code that have a name for a label, once an option tells them from labels by type', async () => {
    const text = '{ "01": { "name": "One" }, "NA": { "name": "Namibia" } }';
    expect(await read('t.json', text, { type: 't' })).toEqual([{ type: 't', items }]);
    expect(await read('t.json', text, { columns: { label: 'name' } })).toEqual([{ type: 't', items }]);
    expect(await read('t.json', '{ "t": { "name": "Name" } }', { type: 't' })).toEqual([
      { type: 't', items: [{ code: 'name', label: 'Name' }] },
    ]);
  });

  it('keeps the order of numeric codes, and every digit of long ones', async () => {
    expect((await readItems('t.json', '{"2":"B","1":"A"}')).map(({ code }) => code)).toEqual(['2', '1']);
    expect(await readItems('t.json', '[{"code":1123598814738675201,"label":"A"}]')).toEqual([
      { code: '1123598814738675201', label: 'A' },
    ]);
  });

  it('reads whole items, and children as a tree', async () => {
    const root = { code: '0', label: 'A', labels: { zh: '甲' }, sort: 0, enabled: false, attrs: { size: [1] } };
    const text = JSON.stringify([{ ...root, color: null, children: [{ code: false, label: 'B' }] }]);
    expect(await readItems('t.json', text)).toEqual([root, { code: 'false', label: 'B', parent: '0' }]);
  });

  it.each([
    ['{\n"1": "A",\n"1": "B"\n}', 'line 3: Code "1" of "t" has two labels'],
    ['[\n{ "code": 1, "label": "A" },\n{ "label": "B" }]', 'line 3: This item has no code'],
    ['[{ "code": 1, "label": "A",\n"label": "B" }]', 'line 2: The key "label" is repeated'],
    ['[{ "code": 1, "label": { "zh": "甲" } }]', 'line 1: The label is a list or an object'],
    ['{\n"1": "A"\n"2": "B" }', 'line 3: This is not valid JSON'],
    ['{ /* a\nb */ "1": "A\\q" }', 'line 2: This is not valid JSON'],
    ['{ "1": "A",\n"2": "B', 'line 2: This is not valid JSON'],
    ['{ "1": "A" }\n{ "2": "B" }', 'line 2: This is not valid JSON'],
    ['['.repeat(501), 'line 1: This is nested over 500 deep'],
    ['["A"]', 'line 1: This is not an item'],
    ['{ "code": 200, "data": [] }', 'line 1: This is not a dictionary'],
  ])('is refused with its line and cause: %j', async (text, message) => {
    await expect(read('t.json', text)).rejects.toThrow(`t.json, ${message}`);
  });
});
