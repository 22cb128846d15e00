import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import { run } from './run.js';

/** An empty CommonJS project outside the repository, after `npm install` with these arguments. */
export function createProject(...installArguments) {
  const folder = mkdtempSync(join(inject('package').scratch, 'project-'));
  const write = (file, text) => writeFileSync(join(folder, file), text);
  write('package.json', '{ "private": true }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', ...installArguments);
  return { folder, write, run: (command, ...args) => run(folder, command, ...args) };
}
