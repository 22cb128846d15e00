import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { buildClientSchema, getIntrospectionQuery } from 'graphql';
import { afterAll, describe, expect, it, onTestFinished } from 'vitest';
import { staff, startDemo } from './startDemo.js';

const folder = mkdtempSync(join(tmpdir(), 'school-'));
const demo = await startDemo({ DATABASE_URL: `sqlite:${join(folder, 'school.db')}` });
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

it('passes the strict check of the command line', () => {
  const args = ['--import', 'tsx', 'src/cli/bin.ts', 'check', '--strict', '--config', 'example/codebook.config.ts'];
  const output = execFileSync(process.execPath, args, { env: { DATABASE_URL: 'sqlite::memory:' }, encoding: 'utf8' });
  expect(output).toBe('Checked the schema and 6 dictionaries: 0 errors, 0 warnings.\n');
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

describe('limits', () => {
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
