import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { text } from 'node:stream/consumers';
import { transformSync } from 'esbuild';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { readBlocks } from '../../docs/readBlocks.js';
import { sparePort } from '../../support/sparePort.js';
import { useDatabase } from './databases.js';
import { frameworkTables } from './frameworkTables.js';
import { exampleOf } from './runDocs.js';

function start(example, env = {}) {
  const { code } = transformSync(example, { loader: 'ts' });
  const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', code], {
    env: { ...process.env, ...env },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  onTestFinished(async () => {
    if (child.kill()) await once(child, 'exit');
  });
  return child;
}

const blocksOf = (page) => readBlocks(readFileSync(new URL(`../../../docs/${page}`, import.meta.url), 'utf8'));

test('the first example of the SQL page prints what it says', async () => {
  const example = exampleOf('sql.md', 'console.log');
  expect(await text(start(example).stdout)).toBe(example.split('// ').at(-1));
});

describe('the RuoYi guide, on mysql', () => {
  const database = useDatabase('mysql', ({ run }) =>
    run(
      ...frameworkTables('mysql').ruoyi,
      `insert into sys_dict_data (dict_code, dict_type, dict_value, dict_label, status) values
        (1, 'sys_user_sex', '0', '男', '0'), (2, 'sys_user_sex', '1', '女', '0'), (3, 'sys_user_sex', '2', '未知', '0')`,
      'create table sys_dept (dept_id bigint primary key, dept_name varchar(30))',
      "insert into sys_dept values (103, '研发部门')",
      'create table sys_user (nick_name varchar(30), sex char(1), dept_id bigint, phonenumber varchar(11), del_flag char(1))',
      "insert into sys_user values ('若依', '1', 103, '15888888888', '0')",
    ),
  );

  test('has a server that gives the answer shown', async () => {
    const block = (wanted) => blocksOf('ruoyi.md').find(({ language }) => language === wanted).code;
    const port = await sparePort();
    start(block('ts'), { DATABASE_URL: database.address, PORT: String(port) });
    const request = {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ query: block('graphql') }),
    };
    const response = await vi.waitFor(() => fetch(`http://127.0.0.1:${port}/graphql`, request), {
      timeout: 25_000,
      interval: 200,
    });
    expect(await response.json()).toEqual(JSON.parse(block('json')));
  });

  test('has the same code in Chinese', () => {
    const codeOf = (page) => blocksOf(page).map(({ code }) => code.replace(/^\/\/ .*$/gm, ''));
    expect(codeOf('ruoyi.zh-CN.md')).toEqual(codeOf('ruoyi.md'));
  });
});
