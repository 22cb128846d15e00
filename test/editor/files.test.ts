import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { faults, memoryLookup, memorySource } from '../support/build.js';
import { admin, createEditable } from './createEditable.js';

const area = [
  { code: '11', label: '北京', labels: { en: 'Beijing' }, color: 'red', attrs: { level: 1 }, keywords: ['a, b'] },
  { code: '1101', label: '崇文', parent: '11' },
  { code: '12', label: '天津' },
];

const ARGS = '$type: String, $file: String!, $deleteMissing: Boolean! = false';
const GIVEN = 'type: $type, file: $file, deleteMissing: $deleteMissing';
const PLAN = '{ version unchanged changes { code columns before after } errors { row message } }';

async function serve(stored = { area }, options = {}, context = admin) {
  const served = await createEditable(stored, options);
  const ask = (source, variables) => served.ask(source, { type: 'area', ...variables }, context);
  const preview = async (upload) =>
    (await ask(`query (${ARGS}) { previewDictImport(${GIVEN}) ${PLAN} }`, upload)).data.previewDictImport;
  const apply = async (upload) =>
    ask(`mutation (${ARGS}, $version: String!) { importDict(${GIVEN}, version: $version) { unchanged } }`, {
      version: (await preview(upload)).version,
      ...upload,
    });
  const download = async (format, type = 'area') =>
    (
      await ask(
        'query ($type: String!, $format: String!) { exportDict(type: $type, format: $format) { name mediaType base64 } }',
        { type, format },
      )
    ).data.exportDict;
  const itemsOf = async (type = 'area') =>
    (await served.editor.read(type, context)).items.map(({ version: _, ...item }) => item);
  return { ...served, preview, apply, download, itemsOf };
}

const csv = (...lines) => ({ file: Buffer.from(`\uFEFF${lines.join('\n')}`).toString('base64') });

it('exports a column for each field, locale and attribute', async () => {
  const { name, mediaType, base64 } = await (await serve()).download('csv');
  expect([name, mediaType]).toEqual(['area.csv', 'text/csv; charset=utf-8']);
  expect(Buffer.from(base64, 'base64').toString().split('\r\n').slice(0, 2)).toEqual([
    '\uFEFFcode,label,label.en,parent,sort,enabled,isDefault,color,keywords,attrs.level',
    expect.stringMatching(/11.*,北京,Beijing,,,.*true.*false.*,red,"a, b",.*1/),
  ]);
});

it('reads a status in words as enabled, and does not guess what its digits mean', async () => {
  const { preview } = await serve();
  expect(await preview(csv('编码,名称,状态', '11,北京,正常', '12,天津,停用'))).toMatchObject({
    changes: [{ code: '12', columns: ['enabled'], after: ['false'] }],
    errors: [],
  });
  expect((await preview(csv('code,label,status', '12,天津,0'))).errors).toEqual([
    { row: 2, message: expect.stringContaining('0 means enabled in RuoYi') },
  ]);
  expect((await preview(csv('code,label,enabled,status', '12,天津,1,0'))).changes).toMatchObject([
    { columns: ['attrs.status'] },
  ]);
});

it('shows what a file changes, then changes just that and reports each item', async () => {
  const { preview, apply, itemsOf, eventsOf, codebook } = await serve();
  const upload = {
    ...csv('地区表', '编码,名称,上级,颜色', '1102,西城,11,', '11,北京市,,', '12,天津,,'),
    deleteMissing: true,
  };
  expect(await preview(upload)).toMatchObject({
    changes: [
      { code: '1102', columns: ['label', 'parent'], before: null, after: ['西城', '11'] },
      { code: '11', columns: ['label', 'color'], before: ['北京', 'red'], after: ['北京市', ''] },
      { code: '1101', columns: ['label', 'parent'], before: ['崇文', '11'], after: null },
    ],
    unchanged: 1,
    errors: [],
  });
  expect(await codebook.label('area', 11)).toBe('北京');

  await apply(upload);
  expect(await itemsOf()).toMatchObject([{ ...area[0], label: '北京市', color: null }, area[2], { code: '1102' }]);
  expect(await codebook.label('area', 11)).toBe('北京市');
  expect(
    eventsOf('edit').map(({ action, code, before, after }) => [action, code, before?.label, after?.label]),
  ).toEqual([
    ['createItem', '1102', undefined, '西城'],
    ['updateItem', '11', '北京', '北京市'],
    ['deleteItem', '1101', '崇文', undefined],
  ]);
});

it('adds a translation from a file without labels, and keeps the labels', async () => {
  const { apply, itemsOf } = await serve();
  await apply(csv('code,label.fr', '11,Pékin'));
  expect((await itemsOf())[0]).toMatchObject({ label: '北京', labels: { en: 'Beijing', fr: 'Pékin' } });
});

it('names every faulty row, and imports none of the good ones', async () => {
  const { preview, apply, itemsOf } = await serve();
  const upload = csv(
    'code,label,enabled',
    'a,A,',
    'a,B,',
    'b,,',
    'c,C,maybe',
    ',D,',
    '1.10101E+17,E,',
    `f,${'x'.repeat(1001)},`,
    'g,G,,extra',
  );
  const expected = [
    /also on row 2/,
    /no label/,
    /not a yes or no.*true or false\.$/,
    /no code/,
    /rounded/,
    /longer than 1000/,
    /under no header/,
  ];
  expect((await preview(upload)).errors).toEqual(
    expected.map((pattern, index) => ({ row: index + 3, message: expect.stringMatching(pattern) })),
  );
  expect((await apply(upload)).errors[0].message).toMatch(/^Nothing was imported. Row 3/);
  expect(await itemsOf()).toHaveLength(3);
});

it.each([
  [csv('code,label,parent', 'a,A,z'), 2, /parent "z" of "a"/],
  [csv('code,label,parent', '11,北京,1101'), 2, /own ancestor/],
  [{ ...csv('code,label', '1101,崇文'), deleteMissing: true }, 2, /parent "11" of "1101"/],
  [csv('type,code,label', 'size,s,Small'), 2, /type "size", not "area"/],
  [{ ...csv('code,label'), deleteMissing: true }, null, /no items/],
  [csv('foo,bar', '1,2'), 1, /no code column/],
  [{ file: 'data:text/csv;base64,YQ==' }, null, /not in base64/],
])('refuses a file that does not fit (%#)', async (upload, row, message) => {
  expect((await (await serve()).preview(upload)).errors).toEqual([{ row, message: expect.stringMatching(message) }]);
});

it('imports nothing but what was previewed', async () => {
  const { preview, apply, editor } = await serve();
  const upload = csv('code,label', 'a,A');
  const { version } = await preview(upload);
  expect(faults(await apply({ ...upload, version, deleteMissing: true }))).toEqual(['importDict: CONFLICT']);
  await editor.createItem({ type: 'area', item: { code: 'b', label: 'B' } });
  expect(faults(await apply({ ...upload, version }))).toEqual(['importDict: CONFLICT']);
});

it("overrides only the common items that a tenant's file changes", async () => {
  const later = memorySource({ area: { 13: '河北' } }, { name: 'later' });
  const { apply, preview, itemsOf, editor } = await serve({ area }, { after: [later] }, { ...admin, tenant: 'north' });
  await apply(csv('code,label', '11,北京', '1101,总部', '13,河北'));
  expect(await itemsOf()).toMatchObject([{ code: '1101', label: '总部', parent: '11' }]);
  expect((await editor.read('area')).items).toMatchObject(area);
  expect((await preview(csv('code,label', '13,冀'))).errors[0].message).toMatch(/"later" overrides the store/);
});

it.each(['csv', 'xlsx'])('takes its own %s back unchanged, and into another dictionary whole', async (format) => {
  const text = fc.constantFrom(
    '007',
    '1',
    '=1+1',
    '-',
    "'a",
    'true',
    '110101199003077777',
    '1E+17',
    'a,"b"',
    '一\n二',
    '<b>😀',
    '2024-03-01',
  );
  const fields = fc.record({
    code: text,
    label: text,
    labels: fc.dictionary(fc.constantFrom('en', 'zh-Hant', 'x'), text, { noNullPrototype: true }),
    sort: fc.option(fc.integer()),
    enabled: fc.boolean(),
    isDefault: fc.boolean(),
    attrs: fc.dictionary(
      fc.constantFrom('zip', 'name', 'keywords', 'label.en', 'type'),
      fc.oneof(text, fc.constantFrom('', 2, 1e21, null, [1], { a: 'b' })),
    ),
    keywords: fc.uniqueArray(fc.constantFrom('bj', '007', '北 京')),
  });
  const { editor, download, preview, apply, itemsOf } = await serve({});
  for (const [index, items] of fc
    .sample(fc.uniqueArray(fields, { minLength: 4, selector: ({ code }) => code }), { seed: 16, numRuns: 6 })
    .entries()) {
    const [type, copy] = [`from${index}`, `to${index}`];
    await editor.writeItems({
      type,
      version: null,
      put: items.map((item, at) => ({ ...item, parent: items[at - 1]?.code })),
    });
    const { base64: file } = await download(format, type);
    expect(await preview({ type, file, deleteMissing: true })).toMatchObject({ changes: [], errors: [] });
    await apply({ type: copy, file });
    expect(await itemsOf(copy)).toEqual(await itemsOf(type));
  }
});

it('takes the spaces that a file drops for no edit', async () => {
  const { download, preview } = await serve({
    area: [
      { code: ' a', label: 'A ' },
      { code: '', label: 'x\r\ny', parent: ' a' },
      { code: 'b', label: 'B', parent: '' },
    ],
  });
  expect(await preview({ file: (await download('csv')).base64 })).toMatchObject({
    changes: [],
    errors: [],
    unchanged: 3,
  });
});

it('takes a Chinese export back unchanged, and names faults in Chinese', async () => {
  const { ask, preview, apply, itemsOf } = await serve();
  const { base64: file } = (await ask('{ exportDict(type: "area", format: "csv", locale: "zh") { base64 } }')).data
    .exportDict;
  expect(Buffer.from(file, 'base64').toString()).toMatch(
    /^\uFEFF编码,标签,标签.en,上级,排序,启用,默认,颜色,关键词,属性.level\r\n.*,是,否,/,
  );
  expect(await preview({ file })).toMatchObject({ changes: [], errors: [], unchanged: 3 });
  await apply({ type: 'copy', file });
  expect((await itemsOf('copy'))[0]).toMatchObject({ ...area[0], keywords: ['a', 'b'] });

  const faulty = csv('编码,标签,属性.电话', 'a,甲,', 'a,乙,', 'b,,', 'c,丙,1.39E+10', '制表人：某某,,');
  const { data } = await ask(
    'query ($file: String!) { previewDictImport(type: "area", file: $file) { errors { row code message(locale: "zh") } } }',
    faulty,
  );
  expect(data.previewDictImport.errors).toEqual(
    ['CODE_ON_TWO_ROWS', 'NO_LABEL', 'ROUNDED_NUMBER', 'NOTE_ROW'].map((code, index) => ({
      row: index + 3,
      code,
      message: expect.stringMatching(/\p{Script=Han}.*。$/u),
    })),
  );
});

it.each([
  ['a\tA, b\r\nc\tC\r\n', ['a: A, b', 'c: C'], []],
  ['a,A', ['a: A'], []],
  ['a，甲，乙\nb，丙', ['a: 甲，乙', 'b: 丙'], []],
  ['a Not paid\nb\u3000乙', ['a: Not paid', 'b: 乙'], []],
  ['name\t名称\ntype\t类型\ntotal\t合计', ['name: 名称', 'type: 类型', 'total: 合计'], []],
  ['标签\t编码\t颜色\n甲\t01\tred', ['01: 甲'], []],
  ['a\tA\na\tB\nc\tC\tmore', ['a: A'], ['2 CODE_ON_TWO_ROWS', '3 CELL_WITHOUT_HEADER']],
])('reads the pasted lines %j', async (text, items, errors) => {
  const { ask } = await serve();
  const { data } = await ask(
    'query ($file: String!) { previewDictImport(type: "area", file: $file, pasted: true) { changes { code after } errors { row code } } }',
    { file: Buffer.from(text).toString('base64') },
  );
  expect(data.previewDictImport.changes.map(({ code, after }) => `${code}: ${after[0]}`)).toEqual(items);
  expect(data.previewDictImport.errors.map(({ row, code }) => `${row} ${code}`)).toEqual(errors);
});

it("takes a database tool's NULL in RuoYi's table for an empty cell, but not in a code or a label", async () => {
  const { apply, itemsOf } = await serve({ area: [] });
  await apply(csv('dict_value,dict_label,list_class,css_class', 'NULL,NULL,NULL,\\N'));
  const [{ code, label, color, attrs }] = await itemsOf('area');
  expect([code, label, color, attrs]).toEqual(['NULL', 'NULL', null, undefined]);
});

it('imports nothing if that would delete a code in use', async () => {
  const { apply, itemsOf } = await serve({ area }, { inUse: () => [12] });
  expect(faults(await apply({ ...csv('code,label', '11,北京市'), deleteMissing: true }))).toEqual([
    'importDict: CONFLICT',
  ]);
  expect(await itemsOf()).toMatchObject(area);
});

describe('a file of several types', () => {
  const exported = csv(
    '字典编码,字典排序,字典标签,字典键值,字典类型,是否默认,状态',
    '1,1,男,0,sex,是,正常',
    '2,2,女,1,sex,否,停用',
    '3,1,显示,0,shown,是,正常',
  );

  it.each([null, 'area'])(
    "imports RuoYi's export whole, also what another source has, given the type %s",
    async (type) => {
      const ruoyi = memorySource({ shown: [{ code: '0', label: '显示', sort: 1, isDefault: true }] });
      const { apply, itemsOf, codebook } = await serve({ area }, { before: [ruoyi] });
      expect(await codebook.label('shown', 0)).toBe('显示');
      await apply({ ...exported, type, deleteMissing: true });
      expect(await itemsOf('sex')).toEqual([
        { code: '0', label: '男', labels: {}, sort: 1, enabled: true, isDefault: true, parent: null, color: null },
        { code: '1', label: '女', labels: {}, sort: 2, enabled: false, isDefault: false, parent: null, color: null },
      ]);
      expect([await itemsOf('shown'), await itemsOf('area')]).toMatchObject([[{ label: '显示' }], area]);
      expect(await codebook.label('sex', 1)).toBe('女');
    },
  );

  it("takes names and states from RuoYi's list of types, and deletes no item for it", async () => {
    const { apply, editor, eventsOf } = await serve();
    await apply({
      ...csv('字典主键,字典名称,字典类型,状态', '1,地区,area,停用', '2,性别,sex,正常'),
      type: null,
      deleteMissing: true,
    });
    expect(await editor.read('area')).toMatchObject({ name: '地区', enabled: false, items: area });
    expect(eventsOf('edit')).toMatchObject([
      { action: 'updateType', before: { name: null }, after: { name: '地区' } },
      { action: 'createType', after: { name: '性别', enabled: true } },
    ]);
  });

  it("reads the status and the deleted rows of RuoYi's tables, and makes no attribute of their bookkeeping", async () => {
    const { apply, itemsOf } = await serve();
    const header = 'id,label,value,dict_type,status,color_type,css_class,creator,deleted';
    await apply({
      ...csv(header, '1,男,1,sex,0,primary,A,admin,0', '2,旧,2,sex,0,,,admin,1', '3,女,2,sex,1,,,admin,0'),
      type: null,
    });
    expect((await itemsOf('sex')).map(({ label, enabled, attrs }) => [label, enabled, attrs])).toEqual([
      ['男', true, { cssClass: 'A' }],
      ['女', false, undefined],
    ]);
  });

  it.each([
    [csv('type,code,label', 'a,1,A', ',2,B'), 3, /type cannot be empty/],
    [csv('type,code,label', 'a,1,A', 'user,2,B'), 3, /is a lookup/],
    [csv('code,label', '1,A'), null, /no type column/],
  ])('imports none of them beside a fault (%#)', async (upload, row, message) => {
    const { preview, apply, editor } = await serve({}, { lookups: { user: memoryLookup([]) } });
    expect((await preview({ ...upload, type: null })).errors).toEqual([
      { row, message: expect.stringMatching(message) },
    ]);
    await apply({ ...upload, type: null });
    expect(await editor.list()).toEqual([]);
  });

  it("is refused by an editor of the user's own that writes one dictionary at a time", async () => {
    const { apply, editor, itemsOf } = await serve();
    delete editor.writeDictionaries;
    expect((await apply(exported)).errors[0].message).toMatch(/no writeDictionaries/);
    await apply(csv('code,label', '13,河北'));
    expect(await itemsOf()).toHaveLength(4);
  });
});
