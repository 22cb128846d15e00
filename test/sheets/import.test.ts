import { graphql, specifiedDirectives } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';
import { describe, expect, it } from 'vitest';
import { ALL_FIELDS, bytesOf, school, sheetsOf, workbook } from './school.js';

const read = (file, options = {}, sheets = school()) =>
  sheets.import({ type: 'StudentInput', file: typeof file === 'string' ? Buffer.from(file) : file, ...options });
const messages = ({ errors }) => errors.map(({ row, column, message }) => `${row} ${column}: ${message}`);
const withInput = (fields, options, more = '', sheetsOptions = {}) =>
  sheetsOf(`type Query { a: Int } input StudentInput { ${fields} } ${more}`, options, {}, sheetsOptions);

describe('a file as people save it', () => {
  const rows = [{ name: '张三', gender: 1, hobbies: 'r,s' }];

  it.each([
    ['a title and empty rows', '学生名单\n\n姓名,性别,爱好\n,,\n张三,男,"阅读,游泳"\n\n'],
    ['any order, case and spacing', ' HOBBIES ;Gender; 姓 名*\n阅读 ， 游泳; MALE ;张三　\n'],
    ['codes for labels', 'name\tgender\thobbies\n张三\t１\tR、游泳\n'],
    ['remarks in headers, and other columns', '序号,姓名（必填）,genderLabel,gender,爱好\n1,张三,Male,1,阅读；游泳\n'],
    ['GBK', Buffer.from('d0d5c3fb2cd0d4b1f02cb0aebac30ad5c5c8fd2cc4d02cd4c4b6c1a3acd3ced3be0a', 'hex')],
    ['a Blob', new Blob(['name,gender,hobbies\n张三,1,"r,s"'])],
  ])('is read with %s', async (_, file) => {
    expect(await read(file)).toEqual({ rows, errors: [] });
  });

  it('gives text for a date or a number in a workbook, as the cell shows it', async () => {
    const at = (iso) => ({ value: new Date(iso), format: 'yyyy/m/d h:mm' });
    const file = await workbook([
      ['名单'],
      [],
      ['name', 'card', 'age', 'phone'],
      [at('2024-03-01'), { value: 7, format: '000' }, '12', 13900001111],
      [at('2024-03-01T08:20:00Z'), 1.1],
    ]);
    expect((await read(file)).rows).toEqual([
      { name: '2024-03-01', card: '007', age: 12, phone: '13900001111' },
      { name: '2024-03-01 08:20:00', card: '1.1' },
    ]);
  });

  it('reads a percentage in a workbook as it is shown, not as the code that its number equals', async () => {
    const sheets = withInput('share: Int @dict(type: "share"), note: String, rate: Float', {
      dictionaries: { share: { 0: 'None', 1: '0%', 2: '100%', 3: '7%' } },
    });
    const row = (value, format) => Array(3).fill({ value, format });
    const file = await workbook([
      ['share', 'note', 'rate'],
      row(0, '0%'),
      row(1, '0.00%'),
      row(0.07, '0%'),
      row(2, '0"%"'),
    ]);
    expect(await read(file, {}, sheets)).toEqual({
      rows: [
        { share: 1, note: '0%', rate: 0 },
        { share: 2, note: '100%', rate: 1 },
        { share: 3, note: '7%', rate: 0.07 },
        { share: 2, note: '2', rate: 2 },
      ],
      errors: [],
    });
  });

  it.each(['yyyymmdd', 'yyyymm', 'ddmmyy', 'yyyy-mm-dd hhmm'])('reads a date in the format %s', async (format) => {
    const file = await workbook([['name'], [{ value: 45352, format }]]);
    expect(await read(file)).toEqual({ rows: [{ name: '2024-03-01' }], errors: [] });
  });

  it('finds a column whose header ends in a colon, or lacks the remark of its description', async () => {
    const sheets = withInput('"姓名" name: String, "金额（元）" amount: Int');
    expect(await read('姓名：,金额\nA,5\n', {}, sheets)).toEqual({ rows: [{ name: 'A', amount: 5 }], errors: [] });
  });

  it('finds the table behind a sheet of notes, and asks where there are two', async () => {
    const table = (sheet) => ({
      sheet,
      data: [
        ['name', 'age'],
        [sheet, 1],
      ],
    });
    const notes = { sheet: 'Notes', data: [['name', 'The full name']] };
    expect((await read(await workbook([notes, table('A')]))).rows).toEqual([{ name: 'A', age: 1 }]);
    const two = await workbook([table('A'), table('B')]);
    await expect(read(two)).rejects.toThrow('The sheets "A", "B" each hold such a table');
    expect((await read(two, { sheet: 'B' })).rows).toEqual([{ name: 'B', age: 1 }]);
  });

  it.each([
    [',', '"1,234.5"', 1234.5],
    [',', '"1,234"', 1234],
    [',', '1.234', 1.234],
    [',', '12.5%', 0.125],
    [';', '1.234,5', 1234.5],
    [';', '-1 234,5', -1234.5],
    [';', '0,125', 0.125],
    [';', '1.234', undefined],
    ['\t', '1,234', undefined],
    [',', '0x10', undefined],
  ])('reads a number between %j as %s', async (delimiter, text, score) => {
    const { rows, errors } = await read(`name${delimiter}score\nA${delimiter}${text}\n`);
    expect([rows[0]?.score, errors.length]).toEqual([score, score === undefined ? 1 : 0]);
  });

  it('reads dates for date scalars, and guesses no order of day and month', async () => {
    const sheets = withInput('on: Date, at: DateTime', {}, 'scalar Date scalar DateTime', { utcOffset: '+08:00' });
    const result = await read(
      'on,at\n2024年3月1日,2024/3/1 8:30 PM\n13/2/2024,1 Mar 2024\n1/2/2024,\n2023-02-29,45352\n',
      {},
      sheets,
    );
    expect(result.rows).toEqual([
      { on: '2024-03-01', at: '2024-03-01T20:30:00+08:00' },
      { on: '2024-02-13', at: '2024-03-01T00:00:00+08:00' },
    ]);
    expect(messages(result).join('\n')).toMatch(
      /^4 on: .*day or its month first.*\n5 on: .*calendar.*\n5 at: .*not a whole/,
    );
  });
});

describe('a fault', () => {
  it('leaves its row out, and is named with all the others by the row that a spreadsheet shows', async () => {
    const result = await read(
      'Title\nname,gender,age,card,hobbies\n"A\nB",Male\n\n,Unknown,1.5,1.10101E+17,"阅读,x"\nC,Mail,#REF!\nD,,,,,extra\n',
    );
    expect(result.rows).toEqual([{ name: 'A\nB', gender: 1 }]);
    expect(messages(result)).toEqual([
      '5 name: This cell is required. Fill it in.',
      '5 gender: "Unknown" is disabled in "gender". Choose another, or have it enabled.',
      '5 age: "1.5" is not a whole number. Write it without decimals.',
      '5 card: "1.10101E+17" is a number that a spreadsheet rounded. Format the column as text and enter it again.',
      '5 hobbies: "x" is no label or code in "hobby". Use one of: 阅读, 游泳, Chess, rapid, Spying.',
      '6 gender: "Mail" is no label or code in "gender". Use one of: Female, Male.',
      '6 age: "#REF!" is a formula that gave no value. Mend it, or type the value.',
      '7 hobbies: There is a cell beyond the last header. Put quotes around a cell that holds ",".',
    ]);
  });

  it('is a number too long for a workbook, or a formula that was never calculated', async () => {
    const file = await workbook([
      ['name', 'card', 'score'],
      ['A', 110101199003078000, 1e20],
      ['B', { type: 'Formula', value: 'A1' }, 1],
    ]);
    expect(messages(await read(file)).join('\n')).toMatch(
      /^2 card: .* rounded.*\n3 card: The value is a formula[^\n]*$/,
    );
  });

  it.each(['xlsx', 'csv'])('is a masked value from an export as %s, though the input has no mask', async (format) => {
    const file = await bytesOf(school([{ name: 'A', phone: '13900001111' }]).export({ query: ALL_FIELDS, format }));
    expect(await read(file)).toEqual({
      rows: [],
      errors: [{ row: 2, column: '手机', message: 'The value is masked, as in an export. Enter the real value.' }],
    });
  });

  it('in the header leaves every row out', async () => {
    const result = await read('gendre,age,age,序号\n1,x,2,1\n');
    expect(result.rows).toEqual([]);
    expect(messages(result).map((message) => message.split('.')[0])).toEqual([
      '1 age: An earlier column holds this field too',
      '1 gendre: There is no such column',
      '1 姓名: This column is required, but the file lacks it',
      '2 age: "x" is not a number',
    ]);
    expect(messages(await read('name,序号\nA,1\n', { otherColumns: 'error' }))[0]).toMatch('1 序号: There is no such');
  });

  it.each([
    ['手机号码', '手机号'],
    ['手机', '手机号'],
    ['学生性别', '性别'],
    ['金额（万元）', '金额（元）'],
  ])('is the header %s, where the file has no %s', async (header, meant) => {
    const sheets = withInput('name: ID, "手机号" phone: ID, "性别" gender: ID, "金额（元）" amount: ID');
    expect(messages(await read(`name,序号,${header}\nA,1,1\n`, {}, sheets))).toEqual([
      `1 ${header}: There is no such column. Did you mean "${meant}"?`,
    ]);
    expect((await read(`name,${header},${meant}\nA,1,1\n`, {}, sheets)).errors).toEqual([]);
  });

  it.each(['合计：1人', '合计（元）', '共计', 'Total: 1'])('is a row of totals that starts with %s', async (text) => {
    const result = await read(`name,gender,age\nTotal Energies,,7\n${text},,7\n`);
    expect(messages(result)).toEqual([expect.stringMatching('^3 name: .*a total')]);
  });

  it('is a row of totals', async () => {
    expect(messages(await read('name,gender,age\nTotal,1,7\n合计,,7\n'))).toEqual([
      expect.stringMatching('^3 name: .*a total'),
    ]);
  });

  it('is a workbook that unpacks to more than it declares', async () => {
    const file = await workbook([['name'], ['a'.repeat(30_000)]]);
    file.writeUInt32LE(100, file.lastIndexOf('xl/sharedStrings.xml') - 22);
    await expect(read(file)).rejects.toThrow('it is damaged');
  });

  it('is a code and a label that disagree', async () => {
    expect(messages(await read('name,gender,genderLabel\nA,0,Male\n'))[0]).toMatch('2 genderLabel: This cell and an');
  });

  it.each([
    ['an empty file', '', {}, 'The file has no header row. Start it with "姓名", "性别"'],
    ['an open quote', 'name,age\nA,1\n"B,2\nC,3\n', {}, 'Line 3: A quote is not closed'],
    ['an archive', 'PK\x03\x04 and so on', {}, 'This is no xlsx workbook, or it is damaged'],
    ['too many bytes', 'name\nAda\n', { maxBytes: 8 }, 'The file has 9 bytes; the limit is 8'],
    ['too many rows', 'name\nA\n\nB\nC\n', { maxRows: 2 }, 'more than 2 rows'],
    ['too many rows in a workbook', Array(99).fill(['name']), { maxRows: 2 }, 'more than 2 rows'],
    ['too many unpacked bytes', [['name'], ['a'.repeat(30_000)]], { maxUnpackedBytes: 20_000 }, 'the limit is 20000'],
  ])('of the whole file is a refusal: %s', async (_, file, limits, message) => {
    const result = read(Array.isArray(file) ? await workbook(file) : file, {}, school([], limits));
    await expect(result).rejects.toMatchObject({ code: 'BAD_USER_INPUT', message: expect.stringContaining(message) });
  });
});

describe('a private value', () => {
  const encryption = { keys: [{ id: 'k', secret: Buffer.from('0123456789abcdefghijklmnopqrstuv') }] };
  const sheets = withInput(
    'home: Phone, "手机" mobile: String, card: String, contract: ContractInput, age: Int',
    { encryption },
    `scalar Phone @mask(func: PHONE) type Contract { pay: Int } input ContractInput { pay: Int }
     type Student {
       "手机" phone: String @mask(func: PHONE), card: String @encrypted, contract: Contract @mask(func: HIDE)
     }`,
  );

  it.each(['home', '手机'])('is refused when masked, by its scalar or its description: %s', async (header) => {
    expect(messages(await read(`${header}\n139****1111\n`, {}, sheets))).toEqual([
      `2 ${header}: The value is masked, as in an export. Enter the real value.`,
    ]);
  });

  it.each([
    ['its scalar is masked', 'home\n1.39001E+11'],
    ['only its output is encrypted', 'card\n1.10101E+17'],
    ['its object is hidden', 'pay\n8000.5'],
    ['it has shifted to another column', 'card,mobile,age\na,b,13900001111,7'],
  ])('is not quoted where %s', async (_, file) => {
    expect((await read(file, {}, sheets)).errors[0].message).toMatch(/^The value is /);
  });
});

it('takes back exported text that looks like a spoiled cell, with spaces around it too', async () => {
  const names = ['#N/A', ' #N/A', '#REF!\n', '\t1.1E+17'];
  const file = await bytesOf(school(names.map((name) => ({ name }))).export({ query: ALL_FIELDS, format: 'csv' }));
  const { rows, errors } = await read(file);
  expect([rows.map(({ name }) => name.trim()), errors]).toEqual([names.map((name) => name.trim()), []]);
});

it('changes no digit of a number', async () => {
  const parseValue = (value) => (typeof value === 'number' ? value : undefined);
  const sdl = 'type Query { a: Int } scalar Long input StudentInput { id: Long, area: Int }';
  const result = await read(
    'id,area\n9007199254740993,\n,10²\n42,１０\n',
    {},
    sheetsOf(sdl, {}, { Long: { parseValue } }),
  );
  expect(result.rows).toEqual([{ id: 42, area: 10 }]);
  expect(result.errors.map(({ column }) => column)).toEqual(['id', 'area']);
});

it('reports a cell under no header where other columns are errors', async () => {
  const result = await read('name,,age\nA,x,1\nB,,2\n', { otherColumns: 'error' });
  expect(result.rows).toEqual([{ name: 'B', age: 2 }]);
  expect(messages(result)).toEqual([expect.stringMatching('^2 : There is a cell in a column that has no header')]);
});

describe('codes', () => {
  it("come from a lookup's label in any language, the scope's first", async () => {
    const items = [
      { code: 'a', label: 'Poison', labels: { de: 'Gift', zh: '毒' } },
      { code: 'b', label: 'Gift', labels: { de: 'Geschenk', zh: '礼物' } },
    ];
    const sheets = withInput('t: ID @dict(type: "t")', {
      lookups: { t: { find: () => [], findByLabel: () => items } },
    });
    const inLocale = (locale) => read('t\n礼物\nGift\n', { scope: { locale } }, sheets);
    expect((await inLocale('de')).rows).toEqual([{ t: 'b' }, { t: 'a' }]);
    expect((await inLocale('en')).rows).toEqual([{ t: 'b' }, { t: 'b' }]);
    expect(messages(await inLocale('zh'))).toEqual(['3 t: “Gift”对应多个选项。请改填编码。']);
  });

  it("are not taken for another item's label in another language", async () => {
    const floor = [
      { code: '1', label: '2', labels: { zh: '二' } },
      { code: '2', label: '3', labels: { zh: '三' } },
    ];
    const sheets = withInput('floor: ID @dict(type: "floor")', { dictionaries: { floor } });
    const options = { scope: { locale: 'zh' } };
    expect((await read('floorLabel\n2\n', options, sheets)).rows).toEqual([{ floor: '1' }]);
    expect(messages(await read('floor\n2\n', options, sheets))[0]).toMatch('对应多个选项');
  });

  it('are joined only if there are some, and none holds the separator', async () => {
    const dictionaries = { t: { 'a,b': 'Both', a: 'A', b: 'B' } };
    const sheets = withInput('t: String! @dict(type: "t", separator: ",")', { dictionaries });
    expect(messages(await read('t\nBoth\n，\n', {}, sheets))).toEqual([
      '2 t: "Both" has a code that holds the separator ",". Choose another.',
      '3 t: "，" holds no label or code. Write one, or empty the cell.',
    ]);
  });

  const area = [
    { code: 'a', label: 'Chaoyang' },
    { code: 'b', label: 'Chaoyang' },
    { code: 'c', label: 'a' },
    { code: 'd', label: 'Haidian', enabled: false },
    { code: 'e', label: 'Haidian' },
  ];
  const areas = (options = {}, use = '') =>
    withInput(`area: ID @dict(type: "area" ${use})`, { dictionaries: { area }, ...options });

  it('are not guessed from a label that fits several items, or that is the code of another', async () => {
    const result = await read('area\nChaoyang\na\nchaoyang [b]\nHaidian\nd\n', {}, areas());
    expect(result.rows).toEqual([{ area: 'b' }, { area: 'e' }]);
    expect(messages(result)).toEqual([
      '2 area: "Chaoyang" fits several items of "area". Write "Chaoyang [a]" or "Chaoyang [b]".',
      '3 area: "a" fits several items of "area". Write "a [c]" or "Chaoyang [a]".',
      '6 area: "d" is disabled in "area". Choose another, or have it enabled.',
    ]);
    expect((await read('areaLabel\na\nd\n', {}, areas({}, 'allowDisabled: true'))).rows).toEqual([
      { area: 'c' },
      { area: 'd' },
    ]);
  });

  it('of a type that access hides are never listed', async () => {
    const sheets = areas({ access: { area: 'areas' }, can: (context) => context.isAdmin });
    const file = 'area\nChaoyang\nHaidia\n';
    for (const context of [undefined, { isAdmin: false }]) {
      expect(messages(await read(file, { context }, sheets))).toEqual([
        '2 area: "Chaoyang" fits several items of "area". Write its code instead.',
        '3 area: "Haidia" is no label or code in "area". Check its spelling.',
      ]);
    }
    expect(messages(await read(file, { context: { isAdmin: true } }, sheets))[1]).toMatch('Haidian');
  });

  it("come from a lookup in batches, for the caller's tenant", async () => {
    const calls = [];
    const teachers = Array.from({ length: 300 }, (_, code) => ({ code, label: `Teacher ${code}` }));
    const by =
      (key) =>
      (keys, { tenant }) =>
        calls.push([key, keys.length, tenant]) && teachers.filter((teacher) => keys.includes(String(teacher[key])));
    const lookups = { teacher: { find: by('code'), findByLabel: by('label') } };
    const sheets = withInput('teacher: Int @dict(type: "teacher")', { lookups, scope: ({ tenant }) => ({ tenant }) });
    const file = ['teacher', '7', ...teachers.map(({ label }) => label)].join('\n');
    const { rows } = await read(file, { context: { tenant: 't1' } }, sheets);
    expect(rows.map(({ teacher }) => teacher)).toEqual([7, ...teachers.keys()]);
    expect(calls).toEqual([
      ['code', 1, 't1'],
      ['label', 301, 't1'],
    ]);
  });

  it('fail the import, not its rows, when their source is down', async () => {
    const lookups = { t: { find: () => Promise.reject(new Error('down')) } };
    const result = read('t\n1\n', {}, withInput('t: ID @dict(type: "t")', { lookups }));
    await expect(result).rejects.toMatchObject({ code: 'DICT_UNAVAILABLE' });
  });
});

it('gives rows that a mutation accepts: enums, lists, nested objects and plain text to encrypt', async () => {
  const codebook = createCodebook({
    dictionaries: { yn: { 0: 'Nope', 1: 'Yep' }, tag: { 1: 'One', 2: 'Two' } },
    encryption: { keys: [{ id: 'k', secret: Buffer.from('0123456789abcdefghijklmnopqrstuv') }] },
  });
  const schema = codebook.createSchema({
    typeDefs: `type Query { level: Level } type Mutation { add(rows: [StudentInput!]!): String }
      enum Level @dict(type: "level") { "初级" LOW "高级" HIGH } enum Size { "Small" S M }
      input Address { city: String!, zip: String, next: Address }
      input StudentInput {
        level: Level, size: Size, ok: Boolean @dict(type: "yn"), tags: [Int!] @dict(type: "tag")
        pin: String @encrypted, address: Address, year: Int! = 1
      }`,
    resolvers: { Level: { LOW: 1, HIGH: 2 }, Mutation: { add: (_, { rows }) => codebook.decrypt(rows[0].pin) } },
  });
  const file = 'level,size,ok,tags,pin,city,address.zip\n高级,small,Yep,"Two,1",42,Paris,\nlow,m,false\n,,,,,,75\n';
  const result = await read(file, {}, createSheets(codebook, schema));
  expect(result.rows).toEqual([
    { level: 'HIGH', size: 'S', ok: true, tags: [2, 1], pin: '42', address: { city: 'Paris' } },
    { level: 'LOW', size: 'M', ok: false },
  ]);
  expect(messages(result)).toEqual(['4 city: This cell is required. Fill it in.']);
  const source = 'mutation ($rows: [StudentInput!]!) { add(rows: $rows) }';
  expect(await graphql({ schema, source, variableValues: { rows: result.rows } })).toEqual({ data: { add: '42' } });
});

it.runIf(specifiedDirectives.some(({ name }) => name === 'oneOf'))(
  'gives a required object even when it is empty, and exactly one field of a @oneOf',
  async () => {
    const more = 'input Extra { note: String } input Contact @oneOf { mail: String, fax: String }';
    const result = await read(
      'id,mail,fax\n1,a,\n2,a,b\n3,,\n',
      {},
      withInput('id: ID, extra: Extra!, contact: Contact!', {}, more),
    );
    expect(result.rows).toEqual([{ id: '1', extra: {}, contact: { mail: 'a' } }]);
    expect(messages(result)).toEqual([3, 4].map((row) => `${row} mail: Fill in exactly one of mail, fax.`));
  },
);

it('names a type that is no input type', async () => {
  await expect(read('', { type: 'StudentInpt' })).rejects.toThrow('Did you mean "StudentInput"?');
});

it('does not read 1,000 in a list of numbers as 1 and 0', async () => {
  const result = await read('id,sizes\n1,"1,000"\n2,"1, 20,300"\n', {}, withInput('id: ID, sizes: [Int]'));
  expect(result.rows).toEqual([{ id: '2', sizes: [1, 20, 300] }]);
  expect(messages(result)).toEqual([expect.stringMatching(/^2 sizes: .*one number with thousands, or several/)]);
});
