import { mkdtempSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { inject } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { run } from './run.js';

/** These packages, at the versions that the repository uses. */
export const asHere = (...names) => names.map((name) => `${name}@${manifest.devDependencies[name]}`);

/** An empty CommonJS project outside the repository, after `npm install` with these arguments. */
export function createProject(...installArguments) {
  const folder = mkdtempSync(join(inject('package').scratch, 'project-'));
  const write = (file, text) => writeFileSync(join(folder, file), text);
  write('package.json', '{ "private": true }');
  run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...installArguments);
  return { folder, write, run: (command, ...args) => run(folder, command, ...args) };
}
