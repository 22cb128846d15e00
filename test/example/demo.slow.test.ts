import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { parse as parseCsv } from 'csv-parse/sync';
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import Sqlite from 'libsql';
import readXlsx from 'read-excel-file/node';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { staff, startDemo, teacher } from './startDemo.js';

const folder = mkdtempSync(join(tmpdir(), 'school-'));
const demo = await startDemo({
  DATABASE_URL: `sqlite:${join(folder, 'school.db')}`,
  NODE_OPTIONS: '--max-old-space-size=256',
});
afterAll(async () => {
  await demo.stop();
  rmSync(folder, { recursive: true });
});

const update = (id, changes, headers) =>
  demo.ask(`mutation { updateStudent(id: "${id}", changes: { ${changes} }) { phone } }`, headers);
const byPhone = (phone, headers) => demo.ask(`{ students(filter: { phone: "${phone}" }) { rows { id } } }`, headers);

it('answers the query that it prints', async () => {
  const [, body] = /-d '(.*)'/.exec(demo.output());
  const answer = await demo.ask(JSON.parse(body).query);
  expect(answer).toEqual(await demo.ask(readFileSync('example/firstQuery.graphql', 'utf8')));
  expect(answer).toMatchInlineSnapshot(`
    {
      "data": {
        "dict": [
          {
            "code": "enrolled",
            "label": "Enrolled",
          },
          {
            "code": "leave",
            "label": "On leave",
          },
          {
            "code": "graduated",
            "label": "Graduated",
          },
          {
            "code": "withdrawn",
            "label": "Withdrawn",
          },
        ],
        "students": {
          "rows": [
            {
              "gender": 0,
              "genderLabel": "Female",
              "name": "黄思彤",
              "phone": "139****8919",
              "regionItem": {
                "path": [
                  {
                    "label": "四川省",
                  },
                  {
                    "label": "成都市",
                  },
                  {
                    "label": "蒲江县",
                  },
                ],
              },
              "subjectName": "History",
              "teacherName": "Zhao Wei",
            },
            {
              "gender": 1,
              "genderLabel": "Male",
              "name": "刘明哲",
              "phone": "138****7838",
              "regionItem": {
                "path": [
                  {
                    "label": "北京市",
                  },
                  {
                    "label": "北京市",
                  },
                  {
                    "label": "西城区",
                  },
                ],
              },
              "subjectName": "Geography",
              "teacherName": "Huang Jing",
            },
          ],
        },
      },
    }
  `);
});

it('translates all 1,000 students, in the language of the request', async () => {
  const fields = 'genderLabel statusLabel hobbiesLabel countryLabel teacherName subjectName';
  const { data } = await demo.ask(`{ students(limit: 1000) { rows { ${fields} } } }`, { 'accept-language': 'zh-CN' });
  expect(data.students.rows).toHaveLength(1000);
  expect(data.students.rows.flatMap(Object.values).filter((label) => !/^[\p{sc=Han},]+$/u.test(label))).toEqual([]);
});

it('passes the strict check of the command line', async () => {
  const args = [
    '--import',
    'tsx',
    'src/addons/cli/bin.ts',
    'check',
    '--strict',
    '--config',
    'example/codebook.config.ts',
  ];
  const { stdout } = await promisify(execFile)(process.execPath, args, { env: { DATABASE_URL: 'sqlite::memory:' } });
  expect(stdout).toBe('Checked the schema and 6 dictionaries: 0 errors, 0 warnings.\n');
});

it('serves the page, and nothing else from its folder', async () => {
  expect(await (await fetch(`${demo.url}/?from=readme`)).text()).toContain('<div id="app">');
  expect((await fetch(`${demo.url}/main.ts`)).status).toBe(404);
});

describe('a phone', () => {
  it('is stored encrypted, found by its blind index, and revealed to staff alone', async () => {
    expect(await update(7, 'phone: "13712345678"')).toEqual({ data: { updateStudent: { phone: '137****5678' } } });
    const file = readFileSync(join(folder, 'school.db'), 'latin1');
    expect([file.includes('@example.com'), file.includes('13712345678')]).toEqual([true, false]);
    expect((await byPhone('13712345678', staff)).data.students.rows).toEqual([{ id: '7' }]);
    expect((await byPhone('13712345678')).errors[0].extensions.code).toBe('FORBIDDEN');
    expect((await update(7, '', staff)).data.updateStudent.phone).toBe('13712345678');
  });

  it('survives a form that sends its mask back', async () => {
    await update(8, 'phone: "13700001111"');
    expect((await update(8, 'phone: "137****1111"', staff)).data.updateStudent.phone).toBe('13700001111');
  });

  it('is no longer found once cleared', async () => {
    await update(9, 'phone: "13700002222"');
    await update(9, 'phone: null');
    expect((await byPhone('13700002222', staff)).data.students.rows).toEqual([]);
  });
});

it.each([
  [10, 'phone: "call me"', '7 to 15 digits'],
  [10, 'name: " "', '1 to 100 characters'],
  [10, 'gender: null', 'cannot be cleared'],
  [10, 'status: "auditing"', 'auditing'],
  [10, 'teacherId: 61', '61'],
  ['1e1', 'name: "Ada"', 'no student "1e1"'],
])('refuses to change student %s by %s', async (id, changes, message) => {
  expect((await update(id, changes)).errors).toMatchObject([
    { message: expect.stringContaining(message), extensions: { code: 'BAD_USER_INPUT' } },
  ]);
});

const student = async (id, fields, headers = staff) =>
  (await demo.ask(`{ students(offset: ${id - 1}, limit: 1) { rows { ${fields} } } }`, headers)).data.students.rows[0];

describe('a teacher', () => {
  it("sees their own students' contacts and notes, and nobody else's", async () => {
    const query = '{ students(limit: 1000) { rows { teacherId phone email note } } }';
    const [own, plain, masked] = await Promise.all(
      [teacher, staff, {}].map(async (role) => (await demo.ask(query, role)).data.students.rows),
    );
    expect(own).toEqual(plain.map((row, index) => (row.teacherId === '20' ? row : masked[index])));
    expect([own[0].phone, own[1].phone]).toEqual(['13900008919', '138****7838']);
  });

  it("can neither search by phone nor take another teacher's student", async () => {
    expect((await byPhone('13800007838', teacher)).errors[0].extensions.code).toBe('FORBIDDEN');
    expect((await update(2, 'teacherId: 20', teacher)).errors[0].extensions.code).toBe('FORBIDDEN');
    expect(await student(2, 'phone', teacher)).toEqual({ phone: '138****7838' });
  });
});

describe('a phone on demand', () => {
  const reception = { 'x-demo-role': 'reception' };
  const look = async (reveal, headers) =>
    (await demo.ask(`{ student(id: 2) { phoneOnDemand(reveal: ${reveal}) } }`, headers)).data.student.phoneOnDemand;

  it('is shown to reception once they ask, and the server logs that look alone', async () => {
    expect([await look(false, reception), await look(true, {}), await look(true, teacher)]).toEqual(
      Array(3).fill('138****7838'),
    );
    expect(await student(2, 'phone', reception)).toEqual({ phone: '138****7838' });
    expect(await look(true, reception)).toBe('13800007838');
    await expect.poll(() => demo.output().match(/^Someone saw.*/gm)).toEqual(['Someone saw the phone of student 2.']);
  });
});

describe('a region', () => {
  it('is saved only if it lies in the city', async () => {
    const { region } = await student(11, 'region');
    expect((await update(11, 'city: "330100", region: "110108"')).errors).toMatchObject([
      { message: expect.stringMatching(/StudentChanges\.city/), extensions: { code: 'BAD_USER_INPUT' } },
    ]);
    expect(await student(11, 'region')).toEqual({ region });
    await update(11, 'city: "330100", region: "330106"');
    expect(await student(11, 'regionLabel')).toEqual({ regionLabel: '西湖区' });
  });

  it('filters by its whole branch', async () => {
    const regions = async (filter) =>
      (await demo.ask(`{ students(limit: 1000, filter: { ${filter} }) { rows { region } } }`)).data.students.rows;
    const inZhejiang = (await regions('')).filter(({ region }) => region?.startsWith('33'));
    expect(new Set(inZhejiang.map(({ region }) => region.slice(0, 4)))).toEqual(new Set(['3301', '3302']));
    expect(await regions('region: "330000"')).toEqual(inZhejiang);
  });
});

describe('a note', () => {
  it('hides its numbers, and keeps its words and its receipt numbers', async () => {
    await update(20, 'note: "*** urgent *** 13700001111, receipt 202409010042"');
    expect(await student(20, 'note', {})).toEqual({ note: '*** urgent *** 137****1111, receipt 202409010042' });
  });

  it('refuses its own mask, and takes a further line that reveals nothing', async () => {
    await update(21, 'note: "Call 13700001111"');
    expect((await update(21, 'note: "Ring 137****1111"')).errors[0].message).toContain('masked');
    await update(21, 'addToNote: "55"');
    expect(await student(21, 'note')).toEqual({ note: 'Call 13700001111\n55' });
    expect(await student(21, 'note', {})).toEqual({ note: 'Call 137****1111\n55' });
  });
});

it('filters by a disabled status, and saves a student who has it', async () => {
  const { data } = await demo.ask('{ students(filter: { status: ["auditing"] }, limit: 1) { rows { id } } }');
  expect(data.students.rows).toEqual([{ id: '3' }]);
  expect((await update(3, 'name: "Ada", status: "auditing"')).errors).toBeUndefined();
  expect(await student(3, 'name statusLabel')).toEqual({ name: 'Ada', statusLabel: 'Auditing' });
});

it.each([
  ['teacher', 'zhaowei', '赵伟'],
  ['teacher', 'ljg', '李建国'],
  ['region', 'chongqing', '重庆市'],
  ['region', 'hzs', '杭州市'],
])('finds a %s by the pinyin %s', async (type, search, label) => {
  const { data } = await demo.ask(`{ dict(type: "${type}", search: "${search}", locale: "zh") { label } }`);
  expect(data.dict).toContainEqual({ label });
});

describe('spreadsheets', () => {
  const chinese = { 'accept-language': 'zh-CN' };
  const bytes = async (response) => Buffer.from(await (await response).arrayBuffer());
  const importFile = async (file, path = '/students/import') => (await demo.post(path, file, staff)).json();

  it("export the filter's students in the caller's language, with the caller's masks", async () => {
    const filter = JSON.stringify({ gender: 0, region: '510000' });
    const response = await demo.post('/students/export', filter, { ...teacher, ...chinese });
    expect(decodeURIComponent(response.headers.get('content-disposition'))).toContain('学生名单.xlsx');
    const [{ data }] = await readXlsx(await bytes(response));
    const [header, ...rows] = data;
    const { students } = (await demo.ask('{ students(filter: { gender: 0, region: "510000" }) { total } }')).data;
    expect(rows).toHaveLength(students.total);
    expect(header.slice(0, 6)).toEqual(['学号', '姓名', '性别', '状态', '爱好', '教师']);
    expect(rows[0].slice(0, 6)).toEqual(['1', '黄思彤', '女', '在读', '绘画,机器人', '赵伟']);
    expect(rows.map((row) => !row[9].includes('*'))).toEqual(rows.map((row) => row[5] === '赵伟'));
  });

  it.each([
    ['csv', {}],
    ['xlsx', chinese],
  ])('import their own %s export with no change', async (format, language) => {
    const file = await bytes(demo.post(`/students/export?format=${format}`, '', { ...staff, ...language }));
    expect(await importFile(file)).toEqual({ added: 0, updated: 0, unchanged: 1000, errors: [] });
  });

  it("refuse a guest's export, whose masks would overwrite the numbers", async () => {
    const report = await importFile(await bytes(demo.post('/students/export?format=csv', '{"teacherId":"20"}')));
    expect(report).toMatchObject({ added: 0, updated: 0, unchanged: 0 });
    expect(report.errors[0]).toEqual({ row: 2, column: 'Phone', message: expect.stringContaining('masked') });
  });

  it('offer a template whose required columns are marked', async () => {
    const [{ data }] = await readXlsx(await bytes(fetch(`${demo.url}/students/template`, { headers: chinese })));
    expect(data[0].join().replaceAll(' ', '')).toBe(
      '学号*,姓名*,性别*,状态*,爱好,教师,国家/地区*,区县,手机号,邮箱,备注',
    );
  });

  it('save the good rows once, after a preview that saves nothing, and name every other row', async () => {
    const file = `Student no.,Name,Gender,Status,Country,Phone
      1001,Grace,female,Enrolled,France,13655556666
      30,Alan,Male,On leave,China,
      1002,Mary,Femal,Enrolled,France,
      1003,John,Male,Enrolled,France,call me
      1004,Joan,Female,Auditing,France,
      1005,Twin,Male,Enrolled,France,
      1005,Twin,Male,Enrolled,France,`;
    const before = await student(30, 'name phone');
    const preview = await importFile(file, '/students/import?preview');
    expect(await student(30, 'name phone')).toEqual(before);
    expect(await importFile(file)).toEqual(preview);
    expect(preview).toMatchObject({
      added: 1,
      updated: 1,
      errors: [
        { row: 4, column: 'Gender' },
        { id: 1003, column: 'Phone' },
        { id: 1004, column: 'Status' },
        { id: 1005, column: 'Student no.' },
        { id: 1005, column: 'Student no.' },
      ],
    });
    expect(await student(30, 'name phone')).toEqual({ name: 'Alan', phone: before.phone });
    expect((await byPhone('13655556666', staff)).data.students.rows).toEqual([{ id: '1001' }]);
    expect(readFileSync(join(folder, 'school.db'), 'latin1')).not.toContain('13655556666');
    expect(await importFile(file)).toMatchObject({ added: 0, updated: 0, unchanged: 2 });

    const exported = parseCsv(await bytes(demo.post('/students/export?format=csv', '')), { bom: true, columns: true });
    expect([exported.length, exported.at(-1).Name]).toEqual([1001, 'Grace']);
  });

  it.each([
    ['export', '{"phone":"13900008919"}', teacher, 403, 'pii:read'],
    ['export', '{"gender":5}', {}, 400, 'unknown in "gender"'],
    ['export', 'gender=5', {}, 400, 'as JSON'],
    ['export?format=pdf', '', {}, 400, 'xlsx or csv'],
    ['import', 'Name', teacher, 403, 'Only staff'],
    ['import', 'a,b', staff, 400, 'Start it with "Student no."'],
    ['import', 'x'.repeat(3e6), staff, 400, 'larger than 2 MB'],
  ])('explain a bad %s (%#)', async (route, body, role, status, message) => {
    const response = await demo.post(`/students/${route}`, body, role);
    expect([response.status, await response.json()]).toEqual([status, { error: expect.stringContaining(message) }]);
  });

  it('are imported by staff alone through GraphQL too', async () => {
    const { errors } = await demo.ask('mutation { importStudents(rows: []) { added } }', teacher);
    expect(errors[0].extensions.code).toBe('FORBIDDEN');
  });
});

describe('limits', () => {
  it('refuse a small request for one large dictionary a thousand times, and the server goes on', async () => {
    const query = 'query ($types: [String!]!) { dicts(types: $types) { items { code label } } }';
    const { errors } = await demo.ask(query, {}, { types: Array(1000).fill('region') });
    expect(errors[0]).toMatchObject({
      message: expect.stringContaining('limits.items'),
      extensions: { code: 'BAD_USER_INPUT' },
    });
    expect(await student(1, 'genderLabel')).toEqual({ genderLabel: 'Female' });
  });

  it.each([
    ['depth', `{ dict(type: "region") { ${'parent { '.repeat(5)}code${' }'.repeat(5)} } }`],
    ['Aliases', `{ ${Array.from({ length: 16 }, (_, i) => `a${i}: dictTypes { type }`).join(' ')} }`],
    ['Token', `{ dictTypes { ${'type '.repeat(1000)} } }`],
  ])('refuse a query past the %s limit', async (limit, query) => {
    expect(await demo.ask(query)).toMatchObject({ errors: [{ message: expect.stringContaining(`${limit} limit`) }] });
  });

  it('let introspection through', async () => {
    const { data } = await demo.ask(getIntrospectionQuery());
    expect(buildClientSchema(data).getType('Student').getFields()).toHaveProperty('genderLabel');
  });
});

describe('starting', () => {
  it('adds the notes and the pinyin to a database that has neither', async () => {
    const [current, older] = [new Sqlite(join(folder, 'school.db')), join(folder, 'older.db')];
    current.exec(`vacuum into '${older}'`);
    const copy = new Sqlite(older);
    copy.exec('alter table school_student drop column note; alter table school_teacher drop column pinyin');
    for (const database of [current, copy]) database.close();
    const upgraded = await startDemo({ DATABASE_URL: `sqlite:${older}` });
    onTestFinished(() => upgraded.stop());
    expect(
      await upgraded.ask('{ students(limit: 1) { rows { note } } dict(type: "teacher", search: "zhaowei") { code } }'),
    ).toEqual({
      data: { students: { rows: [{ note: null }] }, dict: [{ code: '20' }] },
    });
  });

  it.each([
    [{ PORT: 'http' }, 'PORT is "http"'],
    [{ DATABASE_URL: 'oracle:school' }, 'DATABASE_URL must begin with'],
  ])('explains %j', async (env, message) => {
    await expect(startDemo(env)).rejects.toThrow(`Exit 1: The demo could not start: ${message}`);
  });

  it('explains a port that is taken', async () => {
    const taken = createServer().listen(0, '127.0.0.1');
    await once(taken, 'listening');
    onTestFinished(() => void taken.close());
    await expect(startDemo({ PORT: String(taken.address().port) })).rejects.toThrow('Choose another port with PORT.');
  });
});
