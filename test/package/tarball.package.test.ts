import { existsSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, inject, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { asHere, createProject } from './createProject.js';
import { run } from './run.js';

const { tarball, packed } = inject('package');

describe('the tarball', () => {
  it('holds a fresh build, the SDL and an executable command, and no sources or tests', () => {
    const paths = packed.map(({ path }) => path);
    expect(paths).toEqual(expect.arrayContaining(['dist/index.js', 'schema/directives.graphql', 'LICENSE']));
    expect(paths).not.toContain('dist/leftOver.js');
    expect(paths.filter((path) => !/^(dist\/|schema\/|README|LICENSE|package\.json)/.test(path))).toEqual([]);
    expect(packed.find(({ path }) => path === manifest.bin['graphql-codebook']).mode & 0o111).toBe(0o111);
  });

  it('passes publint', () => {
    expect(run('.', resolve('node_modules/.bin/publint'), 'run', tarball, '--strict')).toContain('All good');
  });

  it('passes Are the Types Wrong', () => {
    expect(run('.', resolve('node_modules/.bin/attw'), tarball, '--no-definitely-typed')).toContain(
      'No problems found',
    );
  });
});

describe('entry points', () => {
  const groups = [
    {
      peers: [],
      gives: {
        '': 'createCodebook',
        '/files': 'fileSource',
        '/http': 'httpSource',
        '/client': 'createDictClient',
        '/editor': 'renderEditor',
        '/sheets': 'createSheets',
      },
    },
    { peers: ['graphql-yoga'], gives: { '/yoga': 'useCodebook' } },
    { peers: ['@nestjs/graphql'], gives: { '/nest': 'Mask' } },
    { peers: ['kysely'], gives: { '/sql': 'sqlSource' } },
    { peers: ['vue'], gives: { '/vue': 'useDict' } },
    { peers: ['react'], gives: { '/react': 'useDict' } },
  ];

  it('are all listed here', () => {
    const modules = Object.keys(manifest.exports).filter((path) => manifest.exports[path].require);
    expect(groups.flatMap(({ gives }) => Object.keys(gives).map((path) => `.${path}`)).sort()).toEqual(modules.sort());
  });

  it.each(groups)('load by import and by require with only graphql and $peers', ({ peers, gives }) => {
    const project = createProject(tarball, ...asHere('graphql', ...peers));
    const isInstalled = (name) => existsSync(join(project.folder, 'node_modules', name));
    expect(Object.keys(manifest.peerDependenciesMeta).filter(isInstalled)).toEqual(peers);
    for (const [path, name] of Object.entries(gives)) {
      project.write('load.mjs', `console.log(typeof (await import('graphql-codebook${path}')).${name});`);
      project.write('load.cjs', `console.log(typeof require('graphql-codebook${path}').${name});`);
      const ways = [['load.mjs'], ['load.cjs'], ['--no-experimental-require-module', 'load.cjs']];
      expect(ways.map((args) => project.run('node', ...args))).toEqual(Array(3).fill('function\n'));
    }
  });
});
