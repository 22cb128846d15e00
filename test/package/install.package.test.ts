import { cpSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { buildSync } from 'esbuild';
import { describe, expect, inject, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { readBlocks } from '../docs/readBlocks.js';
import { asHere, createProject } from './createProject.js';

const { tarball, repository } = inject('package');

function withFixtures(project) {
  cpSync(join(repository, 'test/package/fixtures'), project.folder, { recursive: true });
  return project;
}

describe('npm install', () => {
  it("finds no dependency whose engine range leaves out the package's lowest Node.js", () => {
    const node = `${manifest.engines.node.replace('>=', '')}.0`;
    const project = createProject(tarball, ...asHere('graphql'));
    const { packages } = JSON.parse(readFileSync(join(project.folder, 'package-lock.json'), 'utf8'));
    const names = Object.keys(packages).filter(Boolean);
    // npm's own selector, so that the ranges are read as `npm install` reads them.
    const fitting = JSON.parse(project.run('npm', 'query', `:semver(${node}, :attr(engines, [node]), satisfies)`));
    const withRange = names.filter((name) => packages[name].engines?.node);
    expect(withRange).toContain('node_modules/graphql-codebook');
    expect(fitting.map(({ location }) => location).sort()).toEqual(withRange.sort());
  });

  it.each([
    ['the lowest supported peers', ['graphql@16.8.0', 'graphql-yoga@5.10.0', 'react@18.0.0', 'vue@3.4.0']],
    [
      'older ones, whose entry points the project does not use',
      ['graphql@16.8.0', 'graphql-yoga@3', 'kysely@0.26', 'react@16', 'vue@2', 'read-excel-file@5'],
    ],
  ])('goes through beside %s', (_, held) => {
    const project = createProject('--save-exact', ...held);
    project.run('npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', '--strict-peer-deps', tarball);
    const script = "require('graphql-codebook').createCodebook().mask('PHONE', '13900001111')";
    expect(project.run('node', '--print', script)).toBe('139****1111\n');
  });
});

it.each([29, 30])('Jest %i runs every server entry point in a CommonJS project, with no settings', (major) => {
  const peers = ['graphql', 'graphql-yoga', 'kysely', 'libsql'];
  const project = withFixtures(createProject(tarball, `jest@${major}`, ...asHere(...peers, '@nestjs/graphql')));
  cpSync(join(project.folder, 'inJest.cjs'), join(project.folder, 'app.test.js'));
  expect(JSON.parse(project.run('node_modules/.bin/jest', '--json'))).toMatchObject({
    numPassedTests: 5,
    numTotalTests: 5,
  });
});

describe('in one project', () => {
  let project: ReturnType<typeof createProject>;
  const installed = () => {
    project ??= withFixtures(createProject(tarball, ...asHere('graphql', 'graphql-yoga')));
    return project;
  };
  const onCommonJs = (...args) => installed().run('node', '--no-experimental-require-module', ...args);

  it("a codebook of either format works with the other's plugin and errors", () => {
    const served = { data: { genderLabel: 'Male', phone: '139****1111', dict: null }, code: 'DICT_NOT_FOUND' };
    const crossed = { ...served, errorsFit: [true, true] };
    expect(JSON.parse(onCommonJs('bothFormats.cjs'))).toEqual({ twoCopies: true, results: [crossed, crossed] });
  });

  it('the command line reads a codebook of the CommonJS build', () => {
    const command = (name) => onCommonJs('node_modules/.bin/graphql-codebook', name, '-c', 'commonjs.config.cjs');
    expect(command('schema')).toContain('genderLabel(');
    expect(command('types')).toContain('MALE: 1');
    expect(command('check')).toMatch(/^warning {2}Query\.email: .*\n.*1 dictionary: 0 errors, 1 warning\.\n$/);
  });

  it('the command line refuses a config that has another copy of graphql', () => {
    const { folder, run } = installed();
    for (const path of ['node_modules/graphql', 'node_modules/graphql-codebook', 'commonjs.config.cjs'])
      cpSync(join(folder, path), join(folder, 'other', path), { recursive: true });
    cpSync(join(folder, 'node_modules/@graphql-tools'), join(folder, 'other/node_modules/@graphql-tools'), {
      recursive: true,
    });
    expect(() => run('node_modules/.bin/graphql-codebook', 'check', '-c', 'other/commonjs.config.cjs')).toThrow(
      'uses another copy of graphql',
    );
  });

  it('a CommonJS server can be bundled without the optional peers', () => {
    const { folder, run } = installed();
    const [entry, outfile] = ['commonjs.config.cjs', 'bundle.cjs'].map((file) => join(folder, file));
    buildSync({ entryPoints: [entry], outfile, bundle: true, platform: 'node', logLevel: 'silent' });
    expect(run('node', '--print', "require('./bundle.cjs').codebook.mask('PHONE', '13900001111')")).toBe(
      '139****1111\n',
    );
  });

  it("the server's and the client's declarations need only Node's types, not the browser's", () => {
    const { write, run } = installed();
    const entries = ['', '/files', '/http', '/editor', '/client'];
    write('server.mts', entries.map((entry) => `import 'graphql-codebook${entry}';`).join('\n'));
    const types = ['--typeRoots', resolve('node_modules/@types'), '--types', 'node', '--lib', 'es2023'];
    const options = ['--noEmit', '--strict', '--module', 'nodenext', ...types];
    expect(run('node', resolve('node_modules/typescript/bin/tsc'), ...options, 'server.mts')).toBe('');
  });

  it('the SDL files that the manual gives to codegen declare just what codebook.typeDefs does', () => {
    const blocks = readBlocks(readFileSync('docs/cli.md', 'utf8'));
    const files = blocks.flatMap(({ code }) => code.match(/node_modules\/graphql-codebook\/schema\/[\w*.]+/g) ?? []);
    const print = (sdl) =>
      installed().run('node', '--print', `with (require('graphql')) printSchema(buildSchema(${sdl}))`);
    const fromFiles = print(`${JSON.stringify(files)}.map((file) => fs.readFileSync(file)).join('\\n')`);
    expect(fromFiles).toContain('directive @mask');
    expect(fromFiles).toBe(print("require('graphql-codebook').createCodebook().typeDefs"));
  });
});
