import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { build } from 'esbuild';
import { afterAll } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };

function link(name, folder) {
  const path = join(folder, 'node_modules', name);
  mkdirSync(dirname(path), { recursive: true });
  symlinkSync(resolve('node_modules', name), path, 'junction');
}

/** Installs the package in a temporary folder. What it returns makes a project there, whose commands run on bare Node.js. */
export async function installCli() {
  const root = mkdtempSync(join(tmpdir(), 'codebook-cli-'));
  afterAll(() => rmSync(root, { recursive: true }));
  const home = join(root, 'node_modules', manifest.name);
  await build({ entryPoints: ['src/**/*.ts'], outdir: join(home, 'dist'), target: 'node20', logLevel: 'error' });
  cpSync('package.json', join(home, 'package.json'));
  for (const name of [...Object.keys(manifest.dependencies), 'graphql']) link(name, root);

  return function project(files = {}, packages = []) {
    const folder = mkdtempSync(join(root, 'my project #'));
    for (const name of packages) link(name, folder);
    for (const [name, text] of Object.entries({ 'package.json': '{ "type": "module" }', ...files })) {
      mkdirSync(dirname(join(folder, name)), { recursive: true });
      writeFileSync(join(folder, name), text);
    }
    const start = (...args) =>
      spawn(process.execPath, [join(home, manifest.bin[manifest.name]), ...args], { cwd: folder, env: {} });
    return {
      folder,
      start,
      run: (...args) => outcomeOf(start(...args)),
      read: (name) => readFileSync(join(folder, name), 'utf8'),
    };
  };
}

export async function outcomeOf(child) {
  const outcome = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (chunk) => {
      outcome[name] += chunk;
    });
  }
  const [exitCode] = await once(child, 'close');
  return { exitCode, ...outcome };
}

/** The text of a config. `options` is source code, and `rest` runs after the schema is built. */
export const configText = (sdl, options = '{}', rest = '') => `
  import { makeExecutableSchema } from '@graphql-tools/schema';
  import { createCodebook } from 'graphql-codebook';
  export const codebook = createCodebook(${options});
  export let schema = makeExecutableSchema({ typeDefs: [codebook.typeDefs, ${JSON.stringify(sdl)}] });
  ${rest}`;

export const config = (...parts) => ({ 'codebook.config.js': configText(...parts) });
