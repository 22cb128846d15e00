import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect, it, onTestFinished } from 'vitest';
import { blockOf } from './importExample.js';

const REDIS_URL = process.env.TEST_REDIS_URL ?? 'redis://127.0.0.1:6379';

/** Saves the files in a folder of their own. The result runs `main.mts` there, and gives what it prints. */
function programOf(files) {
  mkdirSync('test/generated', { recursive: true });
  const cwd = mkdtempSync(resolve('test/generated/guide-'));
  onTestFinished(() => rmSync(cwd, { recursive: true }));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(cwd, name), text);
  const env = { ...process.env, REDIS_URL, TSX_TSCONFIG_PATH: resolve('tsconfig.json') };
  return (...args) =>
    execFileSync(process.execPath, ['--import', 'tsx', 'main.mts', ...args], { cwd, env, encoding: 'utf8' });
}

it("shows an edit on the other instance, in the cache guide's program", () => {
  expect(programOf({ 'main.mts': blockOf('caching.md', 'startInstance') })()).toBe('Female\nWoman\n');
});

it("imports the good row and hands back the other, in the import guide's program", () => {
  const run = programOf({
    'main.mts': blockOf('importing.md', 'process.argv'),
    'students.csv': blockOf('importing.md', 'Alan,Mail'),
  });
  expect(run('students.csv')).toBe(blockOf('importing.md', 'Row 3, Gender'));
  expect(run('refused.xlsx')).toMatch(/^\[\]\nRow 2, Gender: "Mail"/);
});
