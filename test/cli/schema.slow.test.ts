import { buildClientSchema, buildSchema, getIntrospectionQuery, printSchema } from 'graphql';
import { expect, it } from 'vitest';
import { build } from '../support/build.js';
import { config, installCli } from './installCli.js';

const project = await installCli();
const sdl = 'type Query { gender: Int @dict(type: "gender") }';

it.each([
  ['not yet applied', ''],
  ['applied', 'schema = codebook.apply(schema);'],
])('prints what introspection shows of a schema that is %s, and asks no source', async (_, rest) => {
  const { data } = await build(sdl).run(getIntrospectionQuery());
  const options = "{ sources: [{ name: 'db', load: () => process.exit(9), list: () => process.exit(9) }] }";
  const outcome = await project(config(sdl, options, rest)).run('schema');
  expect(outcome).toEqual({ exitCode: 0, stdout: `${printSchema(buildClientSchema(data))}\n`, stderr: '' });
  expect(outcome.stdout).toContain('genderLabel(');
});

it('prints the fields and arguments that typeFrom, flags and onDemand add', async () => {
  const fields = `
    kind: String  status: Int @dict(type: "status_*", typeFrom: "kind")  perms: Int @dict(type: "perms", flags: true)
    near(province: ID, city: ID @dict(type: "city", under: "province")): Int
    phone: String @mask(func: PHONE, unless: "pii:read", onDemand: true)`;
  const { stdout } = await project(config(`type Query { ${fields} }`)).run('schema');
  const { statusItem, permsLabel, permsItem, phone } = buildSchema(stdout).getQueryType().getFields();
  expect([statusItem, permsLabel, permsItem].map(({ type }) => String(type))).toEqual([
    'DictItem',
    'String',
    '[DictItem]',
  ]);
  expect(phone.args.map(({ name }) => name)).toEqual(['reveal']);
});

it("prints a subgraph's SDL with its keys and the added fields", async () => {
  const text = `
    import { buildSubgraphSchema } from '@apollo/subgraph';
    import { parse } from 'graphql';
    import { createCodebook } from 'graphql-codebook';
    export const codebook = createCodebook();
    const sdl = 'type Query { me: User } type User @key(fields: "id") { id: ID! gender: Int @dict(type: "gender") }';
    export const schema = buildSubgraphSchema({ typeDefs: parse(codebook.typeDefs + sdl) });`;
  const { exitCode, stdout } = await project({ 'codebook.config.js': text }, ['@apollo/subgraph']).run(
    'schema',
    '--subgraph',
  );
  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/type User @key\(fields: "id"\) \{[^}]*genderLabel/);
});

it('refuses --subgraph for any other schema', async () => {
  const outcome = await project(config(sdl)).run('schema', '--subgraph');
  expect(outcome).toEqual({ exitCode: 2, stdout: '', stderr: expect.stringContaining('it is no subgraph') });
});
