import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { beforeAll, describe, expect, inject, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { asHere, createProject } from './createProject.js';

const { tarball, repository } = inject('package');

const CORE = [
  'schema',
  'dictionary',
  'mask',
  'encryption',
  'cache',
  'sources',
  'sheets',
  'servers/graphqlJs',
  'servers/yoga',
  'servers/responseCache',
];

const PLUGINS = ['@graphql-yoga/plugin-defer-stream', '@graphql-yoga/plugin-response-cache'];
const NEWER = [
  'keyv@6',
  'vitest@5',
  'vite@8',
  '@graphql-tools/schema@11',
  '@graphql-tools/utils@13',
  ...PLUGINS.map((name) => `${name}@4`),
];

const CONFIG = `
  import { createCodebook } from 'graphql-codebook';
  const typeDefs: string = 'type Query { gender: Int @dict(type: "gender") email: String }';
  export const codebook = createCodebook({ dictionaries: { gender: { 1: 'Male' } } });
  export const schema = codebook.createSchema({ typeDefs });`;

const lowest = (range) => range.replace(/^(\^|>=)/, '');
const [lowest16, lowest17] = manifest.peerDependencies.graphql.split(' || ').map(lowest);

// An optional peer's range is open, so these sets are what the manual may call supported. Yoga's plugins ask for its
// latest patch, hence `--legacy-peer-deps` where it is held back.
const SETS = [
  {
    name: 'the lowest supported versions, on the lowest Node.js',
    node: `${lowest(manifest.engines.node)}.0`,
    packages: [
      '--legacy-peer-deps',
      `graphql@${lowest16}`,
      'graphql-yoga@5.10.0',
      'kysely@0.28.0',
      'react@18.0.0',
      'react-dom@18.0.0',
      'vue@3.4.0',
      ...asHere('vitest', 'vite', 'happy-dom', '@vue/test-utils', ...PLUGINS),
    ],
    tests: [...CORE, 'client/vue', 'client/react'],
  },
  {
    name: 'the lowest versions of the newest majors, on Node.js 22',
    node: '22',
    packages: ['--legacy-peer-deps', `graphql@${lowest17}`, 'graphql-yoga@6.0.1', 'kysely@0.29.0', ...NEWER],
    tests: CORE,
  },
  {
    name: 'the newest versions, on Node.js 24',
    node: '24',
    packages: ['graphql@17', 'graphql-yoga@6', 'kysely@0.29', ...NEWER],
    tests: CORE,
  },
];

describe.each(SETS)('with $name', ({ node: version, packages, tests }) => {
  let project: ReturnType<typeof createProject>;
  const node = (...args) => project.run(join(project.folder, 'node_modules/node/bin/node'), ...args);

  beforeAll(() => {
    const tools = asHere('tsx', 'fast-check', 'libsql', 'mysql2', 'pg', 'read-excel-file', 'write-excel-file');
    project = createProject(
      tarball,
      `node@${version}`,
      ...packages,
      ...tools,
      ...asHere('@graphql-tools/stitch', '@graphql-tools/wrap'),
    );
    cpSync(join(repository, 'test/package/fixtures'), project.folder, { recursive: true });
    expect(node('--version')).toContain(`v${version}`);
  });

  it('the core tests pass against the packed package', () => {
    // Tests of inner modules import them from src/.
    for (const folder of ['test', 'schema', 'docs', 'src'])
      cpSync(join(repository, folder), join(project.folder, folder), { recursive: true });
    project.write('test/package.json', '{ "type": "module" }');
    const include = tests.flatMap((path) => [`test/${path}.test.ts`, `test/${path}/**/*.test.ts`]);
    project.write('include.json', JSON.stringify(include));
    const output = node('node_modules/vitest/vitest.mjs', 'run');
    console.log(output.match(/^ +Test.*$/gm).join('\n'));
    expect(tests.filter((path) => !output.includes(`✓ test/${path}`))).toEqual([]);
  });

  it('a CommonJS project shares one graphql with the package and with graphql-tools', () => {
    expect(JSON.parse(node('commonjs.cjs'))).toEqual({
      data: { genderLabel: 'Male', phone: '138****5678', dict: null },
      code: 'DICT_NOT_FOUND',
      sameClasses: [true, true, true],
      sameModule: true,
    });
  });

  it.each(['ts', 'cts', 'mts'])('the command line reads a .%s config in a CommonJS project', (extension) => {
    const config = `typescript.config.${extension}`;
    project.write(config, CONFIG);
    const command = (name) => node('node_modules/.bin/graphql-codebook', name, '-c', config);
    expect(command('schema')).toContain('genderLabel(');
    expect(command('types')).toContain('MALE: 1');
    expect(command('check')).toMatch(/^warning {2}Query\.email: /);
  });

  it.each(['mts', 'cts'])("the declarations fit the peers' types in a .%s file", (extension) => {
    const names = tests.includes('client/vue') ? ['typed', 'typedVue'] : ['typed'];
    const files = names.map((name) => `${name}.${extension}`);
    for (const [at, file] of files.entries())
      cpSync(join(project.folder, `${names[at]}.ts`), join(project.folder, file));
    const options = ['--noEmit', '--strict', '--skipLibCheck', '--module', 'nodenext'];
    expect(node(resolve('node_modules/typescript/bin/tsc'), ...options, ...files)).toBe('');
  });
});
