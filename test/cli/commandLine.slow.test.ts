import { once } from 'node:events';
import { statSync, utimesSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { tick } from '../support/build.js';
import { config, configText, installCli, outcomeOf } from './installCli.js';

const project = await installCli();
const sdl = 'type Query { gender: Int @dict(type: "gender") }';
const options = "{ dictionaries: { gender: { 0: 'Female', 1: 'Male' } } }";
const passed = { exitCode: 0, stdout: 'Checked the schema and 1 dictionary: 0 errors, 0 warnings.\n', stderr: '' };
const refused = (exitCode, text) => ({ exitCode, stdout: '', stderr: expect.stringContaining(text) });

describe('arguments', () => {
  it('prints help and the version with no config', async () => {
    const { run } = project();
    expect(await run('types', '--help')).toEqual({ exitCode: 0, stdout: expect.stringMatching(/^Usage:/), stderr: '' });
    expect(await run('-v')).toEqual({ exitCode: 0, stdout: `${manifest.version}\n`, stderr: '' });
  });

  it.each([
    [[], 'Name a command'],
    [['chekc'], 'There is no command "chekc". Did you mean "check"?'],
    [['constructor'], 'There is no command'],
    [['check', '--strcit'], 'There is no option --strcit. Did you mean "--strict"?'],
    [['check', '--config'], 'argument missing'],
    [['check', '--tenant', ''], '--tenant is empty'],
    [['check', '--tenant', 'a', '--tenant', 'b'], 'check takes one --tenant'],
    [['check', '--locale', 'en,zh'], 'one language tag'],
    [['schema', '--strict'], 'schema does not take --strict'],
    [['schema', 'out.graphql'], 'schema takes options only'],
    [['types', '--codes', 'int'], '--codes is "text" or "number"'],
    [['check', '--config', 'other.js'], 'There is no file'],
  ])('exits with 2 on %j', async (args, message) => {
    expect(await project(config(sdl, options)).run(...args)).toEqual(refused(2, message));
  });
});

describe('the config', () => {
  it('is looked for by its default names, or taken from --config', async () => {
    const { run } = project({ 'server/setup.mjs': configText(sdl, options) });
    expect(await run('check')).toEqual(refused(2, 'has none of codebook.config.ts'));
    expect(await run('check', '-c', 'server/setup.mjs')).toEqual(passed);
  });

  it('may be CommonJS, with a schema that is a promise', async () => {
    const text = `
      const codebook = require('graphql-codebook').createCodebook(${options});
      const schema = Promise.resolve(require('graphql').buildSchema(codebook.typeDefs + ${JSON.stringify(sdl)}));
      module.exports = Object.freeze({ codebook, schema });`;
    expect(await project({ 'codebook.config.cjs': text }).run('check')).toMatchObject({
      ...passed,
      stderr: expect.any(String),
    });
  });

  const typeScript = {
    'gender.ts': 'export enum Gender { Female, Male }',
    'codebook.config.ts': configText(
      sdl,
      '{ dictionaries: { gender: fromEnum(Gender) } }',
      "import { fromEnum } from 'graphql-codebook'; import { Gender } from './gender.js';",
    ),
  };

  it.each(['module', 'commonjs'])("runs as TypeScript through the project's tsx, in a %s package", async (type) => {
    const { run } = project({ ...typeScript, 'package.json': JSON.stringify({ type }) }, ['tsx']);
    expect(await run('check')).toMatchObject({ exitCode: 0, stdout: passed.stdout });
  });

  it('names the remedy for TypeScript without tsx', async () => {
    expect(await project(typeScript).run('check')).toEqual(refused(1, 'Run npm install --save-dev tsx.'));
  });

  it.each([
    ['export const codebook = {};', 2, 'must export what createCodebook returns'],
    [configText(sdl, options, 'schema = undefined;'), 2, 'must export a GraphQLSchema'],
    [configText(sdl, options, 'schema = "type Query";'), 1, 'It is not a GraphQLSchema'],
    ['throw new Error("DATABASE_URL is not set");', 1, 'failed to load.\nError: DATABASE_URL is not set\n    at '],
    ['await new Promise(() => {});', 1, 'never settles'],
    [configText('type Query { age: Int @mask }'), 1, '- Query.age: @mask fits String'],
    [configText(sdl, '{ cache: { ttl: -1 } }'), 1, '- options.cache.ttl:'],
  ])('is refused with its cause (%#)', async (text, exitCode, message) => {
    expect(await project({ 'codebook.config.js': text }).run('check')).toEqual(refused(exitCode, message));
  });
});

describe('output', () => {
  const large = config(
    sdl,
    '{ dictionaries: { gender: Array.from({ length: 20000 }, (_, code) => ({ code, label: "Label " + code })) } }',
    'setInterval(() => {}, 1000); console.log("connected");',
  );

  it('reaches a slow reader whole, without what the config logs, and the process ends despite open handles', async () => {
    const child = project(large).start('types');
    const outcome = outcomeOf(child);
    await once(child.stdout, 'data');
    child.stdout.pause();
    await tick(200);
    child.stdout.resume();
    const { exitCode, stdout, stderr } = await outcome;
    expect({ exitCode, stderr }).toEqual({ exitCode: 0, stderr: 'connected\n' });
    expect(stdout).toMatch(/^\/\/ Generated.*LABEL_19999: 19999,\n\} as const;\nexport type Gender = .*;\n$/s);
  });

  it('ends quietly when the reader leaves early', async () => {
    const child = project(large).start('types');
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await outcomeOf(child)).toMatchObject({ exitCode: 0, stderr: 'connected\n' });
  });

  it('goes to --out, which neither a failure nor an unchanged result touches', async () => {
    const { run, read, folder } = project(config(sdl, options));
    expect(await run('types', '--out', 'src/gen/codes.ts')).toEqual({ exitCode: 0, stdout: '', stderr: '' });
    expect(read('src/gen/codes.ts')).toContain('FEMALE: 0');
    const file = join(folder, 'src/gen/codes.ts');
    utimesSync(file, 1, 1);
    expect((await run('types', '-o', file)).exitCode).toBe(0);
    expect((await run('types', 'nothing', '-o', file)).exitCode).toBe(1);
    expect(statSync(file).mtimeMs).toBe(1000);
    expect(await run('types', '-o', 'src')).toEqual(refused(1, 'src could not be written'));
  });
});
