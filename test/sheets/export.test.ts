import { makeExecutableSchema } from '@graphql-tools/schema';
import { execute } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';
import { readSheet } from 'read-excel-file/node';
import { expect, it } from 'vitest';
import { ALL_FIELDS, bytesOf, school, sheetsOf, sheetXml } from './school.js';

const ada = { name: 'Ada', gender: 0, hobbies: 'r,s', phone: '13900001111', card: '110101199003078515', age: 7 };
const csv = async (sheets, query, options = {}) =>
  (await (await sheets.export({ query, format: 'csv', ...options })).text()).split('\r\n').slice(0, -1);
const paged = {
  query: 'query ($offset: Int, $limit: Int) { students(offset: $offset, limit: $limit) { name age } }',
  variables: { offset: 0, limit: 2 },
  next: ({ students }, { offset }) => students.length > 0 && { offset: offset + 2 },
};
const many = (count) => Array.from({ length: count }, (_, age) => ({ name: `s${age}`, age }));

it('writes labels, masks, numbers and text to a workbook', async () => {
  const sheets = school([{ ...ada, score: -1.5, boarder: true, tags: ['a', 'b, c'] }, { name: '=1+1' }]);
  expect(await readSheet(await bytesOf(sheets.export({ query: ALL_FIELDS, format: 'xlsx' })))).toEqual([
    ['姓名', '性别', '爱好', '手机', '证件号', 'age', 'score', 'boarder', 'tags'],
    ['Ada', 'Female', '阅读,游泳', '139****1111', '110101199003078515', 7, -1.5, true, 'a, "b, c"'],
    ['=1+1', ...Array(8).fill(null)],
  ]);
});

it('freezes the header, sizes columns to their text, and writes a code as text', async () => {
  const sheets = school([{ name: '欧阳娜娜欧阳娜娜', gender: 1 }]);
  const bytes = await bytesOf(sheets.export({ query: '{ students { name gender } }', format: 'xlsx' }));
  expect((await readSheet(bytes))[1]).toEqual(['欧阳娜娜欧阳娜娜', '1']);
  const xml = sheetXml(bytes);
  expect(xml).toMatch(/ySplit="1".*state="frozen".*width="19".*width="9"/);
});

it('starts CSV with a byte-order mark, and keeps text from becoming a formula, a number or a date', async () => {
  const names = ['=1+1', '+86', '-a', '@x', '007', '110101199003078515', '1-2', 'MAR1', 'TRUE', 'a;=b', 'say "hi"'];
  const sheets = school(names.map((name) => ({ name, age: -1 })));
  const bytes = await bytesOf(sheets.export({ query: '{ students { name age } }', format: 'csv' }));
  expect(String(bytes).split(',-1\r\n')).toEqual([
    "\uFEFF姓名,age\r\n'=1+1",
    ...["'+86", "'-a", "'@x", '"=""007"""', '"=""110101199003078515"""', '"=""1-2"""', '"=""MAR1"""'],
    ...['"=""TRUE"""', '"a;=b"', '"say ""hi"""', ''],
  ]);
});

it('reveals only to a caller with the permission', async () => {
  expect(await csv(school([ada]), '{ students { phone } }', { context: ['pii'] })).toEqual([
    '手机',
    '"=""13900001111"""',
  ]);
  expect(await csv(school([ada]), '{ students { phone } }', { context: [] })).toEqual(['手机', '139****1111']);
});

it('masks even when it is given a schema that the codebook was not applied to', async () => {
  const codebook = createCodebook();
  const schema = makeExecutableSchema({
    typeDefs: [codebook.typeDefs, 'type Query { all: [P] } type P { phone: String @mask(func: PHONE) }'],
    resolvers: { Query: { all: () => [ada] } },
  });
  expect(await csv(createSheets(codebook, schema), '{ all { phone } }')).toEqual(['phone', '139****1111']);
});

it('finds the list in a page, and the leaves through fragments, objects and inner lists', async () => {
  const sheets = sheetsOf(
    `type Query { page: Page } type Page { total: Int, rows: [Row] } scalar JSON
     type Row { id: ID, "Teacher" teacher: Person, pupils: [Person], extra: JSON, note: String }
     type Person { "Name" name: String }`,
    {},
    { Query: { page: () => ({ rows: [{ id: 'a', pupils: [{ name: 'X' }, { name: 'Y' }], extra: [1] }] }) } },
  );
  const query = `query ($all: Boolean = false) { page { total rows { id ...F note @include(if: $all) extra } } }
    fragment F on Row { teacher { name } pupils { who: name } ... { id } }`;
  expect(await csv(sheets, query)).toEqual(['id,Name,who,extra', 'a,,"X, Y",[1]']);
  const headers = { id: false, 'teacher.name': '老师' };
  expect((await csv(sheets, query, { headers, variables: { all: true } }))[0]).toBe('老师,who,note,extra');
});

it('keeps a Chinese file name, and lets none break the header', async () => {
  const { headers } = await school().export({ query: ALL_FIELDS, format: 'xlsx', fileName: '学生 (1)"\r\n/' });
  expect(headers.get('content-disposition')).toBe(
    `attachment; filename="__ (1)____.xlsx"; filename*=UTF-8''%E5%AD%A6%E7%94%9F%20%281%29____.xlsx`,
  );
});

it('asks for a page only when the reader wants it, through the given execute', async () => {
  const offsets = [];
  const spy = (args) => offsets.push(args.variableValues.offset) && execute(args);
  const response = await school(many(9)).export({ ...paged, format: 'csv', execute: spy });
  expect(offsets).toEqual([0]);
  expect((await response.text()).split('\r\n')).toHaveLength(11);
  expect(offsets).toEqual([0, 2, 4, 6, 8, 10]);
});

it('fails at a field error with its row and column, also in the middle of a download', async () => {
  const sheets = school(many(5).with(3, { name: 'x', age: 'old' }));
  const message = 'The export failed at row 5, column "age": Int cannot represent';
  await expect(sheets.export({ ...paged, format: 'xlsx' })).rejects.toThrow(message);
  await expect(sheets.export({ query: '{ students { age } }', format: 'csv' })).rejects.toThrow(message);
  await expect((await sheets.export({ ...paged, format: 'csv' })).text()).rejects.toThrow(message);
});

it('fails rather than give an empty file for a list that HIDE withholds', async () => {
  const sheets = sheetsOf(
    'type Query { team: Team @mask(func: HIDE, unless: "hr"), none: [P] } type Team { all: [P] } type P { name: String }',
    { can: ({ isHr }) => isHr },
    { Query: { team: () => ({ all: [ada] }) } },
  );
  const query = '{ team { all { name } } }';
  await expect(csv(sheets, query, { context: { isHr: false } })).rejects.toMatchObject({ code: 'FORBIDDEN' });
  expect(await csv(sheets, query, { context: { isHr: true } })).toEqual(['name', 'Ada']);
  expect(await csv(sheets, '{ none { name } }')).toEqual(['name']);
});

it('refuses more rows than its limit, a cell too long for xlsx, and a next that stands still', async () => {
  const sheets = school(many(5), { maxRows: 4, maxCsvRows: 5 });
  await expect(sheets.export({ ...paged, format: 'xlsx' })).rejects.toThrow(
    'more than 4 rows. Narrow it, or export as CSV',
  );
  expect(await csv(sheets, paged.query, paged)).toHaveLength(6);
  await expect(csv(sheets, paged.query, { ...paged, next: () => ({ offset: 0 }) })).rejects.toThrow(
    '`next` leads to no',
  );
  const long = school([{ name: 'x'.repeat(32_768) }]).export({ query: ALL_FIELDS, format: 'xlsx' });
  await expect(long).rejects.toThrow('Row 2, column "姓名": An xlsx cell holds 32,767');
});

it.each([
  [{ query: '{ a: students { name } b: students { name } }' }, 'It selects a and b. Select one list'],
  [{ query: '{ __typename }' }, 'It selects no list'],
  [{ query: '{ students { nmae } }' }, 'Cannot query field "nmae"'],
  [{ query: 'query A { students { name } } query B { students { name } }' }, 'An export runs one query'],
  [{ headers: { phon: 'Tel' } }, 'export.headers.phon: There is no such column. Did you mean "phone"?'],
  [{ format: 'xls', filename: 'a' }, /2 mistakes.*export\.format.*Did you mean "fileName"/s],
])('names the mistake in %j', async (options, message) => {
  await expect(school().export({ query: ALL_FIELDS, format: 'csv', ...options })).rejects.toThrow(message);
});
