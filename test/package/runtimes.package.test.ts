import { cpSync } from 'node:fs';
import { builtinModules } from 'node:module';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { beforeAll, expect, inject, it } from 'vitest';
import { asHere, createProject } from './createProject.js';

const { tarball, repository } = inject('package');

// The last miniflare that runs on Node.js 20.
const RUNTIMES = ['miniflare@4.20260426.0', 'bun@1', 'deno@2'];
const QUERY = '{rows{genderLabel,teacherLabel,phone}}';
const rows = [1, 2].map((teacher) => ({ genderLabel: 'One', teacherLabel: `No. ${teacher}`, phone: '139****1111' }));
const ANSWER = { data: { rows }, finds: 1, faults: [] };

let project: ReturnType<typeof createProject>;

beforeAll(() => {
  project = createProject(tarball, ...RUNTIMES, ...asHere('graphql', 'graphql-yoga'));
  cpSync(join(repository, 'test/package/fixtures/runtimes'), project.folder, { recursive: true });
});

it.each([
  ['bun', ['--no-install']],
  ['deno', ['run', '--allow-env', '--allow-read']],
])('serves labels and masks on %s', (runtime, flags) => {
  expect(JSON.parse(project.run(`node_modules/.bin/${runtime}`, ...flags, 'script.mjs', QUERY))).toEqual(ANSWER);
});

it('serves labels and masks on Cloudflare Workers, also after requests that ended during their loads', () => {
  buildSync({
    absWorkingDir: project.folder,
    entryPoints: ['worker.mjs'],
    outfile: 'worker.bundle.mjs',
    bundle: true,
    format: 'esm',
    conditions: ['workerd', 'worker'],
    // As Wrangler does under `nodejs_compat`.
    external: ['node:*'],
    alias: Object.fromEntries(builtinModules.map((name) => [name, `node:${name}`])),
  });
  const groups = [
    [`/graphql?query=${QUERY}`],
    ['/label?type=shared', '/label?type=shared'],
    ...[...'abc'].map((type) => [`/leave?type=${type}`]),
    ['/label?type=a', '/label?type=a', '/label?type=d'],
  ];
  const answers = JSON.parse(project.run('node', 'inMiniflare.mjs', JSON.stringify(groups)));
  const json = (...values) => values.map((value) => JSON.stringify(value));
  expect(answers.flat()).toEqual(json(ANSWER, ['One'], ['One'], 'left', 'left', 'left', ['One'], ['One'], ['One']));
});
