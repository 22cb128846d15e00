import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildHTTPExecutor } from '@graphql-tools/executor-http';
import { schemaFromExecutor, wrapSchema } from '@graphql-tools/wrap';
import { transformSync } from 'esbuild';
import { buildSchema } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { sql } from 'kysely';
import { afterAll, beforeAll, describe, expect, inject, it } from 'vitest';
import { CREATE_TABLE, generatorContract } from '../related/generatorContract.js';
import { can, encryption, privateRules } from '../related/support.js';
import { postTo } from '../servers/postTo.js';
import { sendTo } from '../servers/sendTo.js';
import { createDatabase } from '../sources/sql/databases.js';
import { sparePort } from '../support/sparePort.js';
import { asHere, createProject } from './createProject.js';
import { serve } from './serve.js';

const ALL = '{ realName phone salary taxNo }';

const stops = [];
let database: Awaited<ReturnType<typeof createDatabase>>;
const newApi = () => ({ send: undefined, sql: async (text) => (await sql.raw(text).execute(database.db)).rows });

beforeAll(async () => {
  database = await createDatabase('postgres');
  await database.run(CREATE_TABLE('serial'));
});

afterAll(async () => {
  await Promise.all(stops.map((stop) => stop()));
  await database?.drop();
});

describe('protectRelated on nestjs-query with TypeORM, through the decorators', () => {
  const api = newApi();

  beforeAll(async () => {
    const project = createProject(
      inject('package').tarball,
      ...['core', 'graphql', 'typeorm'].map((name) => `@ptc-org/nestjs-query-${name}@9`),
      ...['@nestjs/typeorm@11', 'typeorm@0.3'],
      ...asHere(...['common', 'core', 'platform-express', 'graphql', 'apollo'].map((name) => `@nestjs/${name}`)),
      ...asHere('@apollo/server', '@as-integrations/express5', 'class-transformer', 'class-validator'),
      ...asHere('graphql', 'pg', 'reflect-metadata', 'rxjs'),
    );
    const compilerOptions = { experimentalDecorators: true, useDefineForClassFields: false };
    const source = readFileSync('test/package/fixtures/nestjsQuery.ts', 'utf8');
    const { code } = transformSync(source, { loader: 'ts', format: 'cjs', tsconfigRaw: { compilerOptions } });
    project.write('app.js', code);
    api.send = postTo(await serve(stops, project.folder, await sparePort(), 'app.js', database.address));
  });

  generatorContract(api, {
    outputs: [
      `{ people { edges { cursor node ${ALL} } } }`,
      `{ personAggregate { groupBy ${ALL} } }`,
      `{ personAggregate { min ${ALL} max ${ALL} } }`,
      '{ personAggregate { groupBy { id } sum { salary } avg { salary } } }',
      `mutation { updateOnePerson(input: { id: 101, update: { gender: 1 } }) ${ALL} }`,
      `mutation { deleteOnePerson(input: { id: 101 }) ${ALL} }`,
    ],
    comparisons: (field, value) => [
      `{ people(filter: { or: [{ ${field}: { eq: ${value} } }] }) { edges { cursor } } }`,
      `{ people(sorting: [{ field: ${field}, direction: ASC }]) { edges { cursor } } }`,
      `{ personAggregate(filter: { ${field}: { eq: ${value} } }) { count { id } } }`,
      `mutation { updateManyPeople(input: { filter: { ${field}: { neq: ${value} } }, update: { gender: 0 } }) { updatedCount } }`,
      `mutation { deleteManyPeople(input: { filter: { ${field}: { neq: ${value} } } }) { deletedCount } }`,
    ],
    writes: [
      'mutation { createOnePerson(input: { person: { $values } }) { id } }',
      'mutation { createManyPeople(input: { people: [{ $values }] }) { id } }',
      'mutation { updateOnePerson(input: { id: 101, update: { $values } }) { id } }',
      'mutation { updateManyPeople(input: { filter: { id: { eq: 101 } }, update: { $values } }) { updatedCount } }',
    ],
    byPhone:
      '{ people(filter: { phone: { like: "139%" } }, sorting: [{ field: phone, direction: DESC }]) { edges { node { phone } } } }',
  });

  it('leaves the counts to a guest', async () => {
    expect(await api.send(`{ personAggregate { count ${ALL} } }`)).toEqual({
      data: { personAggregate: [{ count: { realName: 2, phone: 2, salary: 2, taxNo: 2 } }] },
    });
  });

  it.each(['gender genderLabel', 'genderLabel'])('groups by a code for { %s }', async (fields) => {
    const { data } = await api.send(`{ personAggregate { groupBy { ${fields} } count { id } } }`);
    expect(data.personAggregate.map(({ groupBy, count }) => [groupBy.genderLabel, count.id]).sort()).toEqual([
      ['Female', 1],
      ['Male', 1],
    ]);
  });
});

describe('protectRelated on PostGraphile, behind a gateway', () => {
  const api = newApi();

  beforeAll(async () => {
    const plugins = ['postgraphile-plugin-connection-filter', '@graphile/pg-aggregates'];
    const project = createProject('postgraphile@4', `${plugins[0]}@2`, `${plugins[1]}@0.1`);
    const port = await sparePort();
    const flags = ['-c', database.address, '-n', '127.0.0.1', '-p', port, '--append-plugins', plugins.join()];
    const endpoint = await serve(stops, project.folder, port, 'node_modules/postgraphile/cli.js', ...flags);
    const executor = buildHTTPExecutor({ endpoint });
    const codebook = createCodebook({ protectRelated: true, rules: privateRules('Person'), encryption, can });
    api.send = sendTo(codebook.apply(wrapSchema({ schema: await schemaFromExecutor(executor), executor })));
  });

  const upperCase = (field) => field.replace(/[A-Z]/, '_$&').toUpperCase();
  generatorContract(api, {
    outputs: [
      `{ allPeople { edges { cursor node ${ALL} } } }`,
      '{ allPeople { aggregates { min { salary } max { salary } } } }',
      '{ allPeople(condition: { id: 101 }) { aggregates { sum { salary } average { salary } } } }',
      `mutation { deletePersonById(input: { id: 101 }) { person ${ALL} personEdge { node ${ALL} } } }`,
    ],
    comparisons: (field, value) => [
      `{ allPeople(condition: { ${field}: ${value} }) { totalCount } }`,
      `{ allPeople(filter: { not: { ${field}: { lessThan: ${value} } } }) { totalCount } }`,
      `{ allPeople(orderBy: [${upperCase(field)}_ASC]) { edges { cursor } } }`,
      field === 'phone'
        ? `{ personByPhone(phone: ${value}) { id } }`
        : `{ allPeople { groupedAggregates(groupBy: [${upperCase(field)}]) { keys } } }`,
      ...(field === 'phone' ? [`mutation { deletePersonByPhone(input: { phone: ${value} }) { person { id } } }`] : []),
    ],
    writes: [
      'mutation { createPerson(input: { person: { $values } }) { person { id } } }',
      'mutation { updatePersonById(input: { id: 101, personPatch: { $values } }) { person { id } } }',
    ],
    byPhone: '{ allPeople(filter: { phone: { startsWith: "139" } }, orderBy: [PHONE_DESC]) { nodes { phone } } }',
  });

  it("forbids a guest the cursor that a mutation's result offers", async () => {
    const result = await api.send(
      'mutation { updatePersonById(input: { id: 101, personPatch: { gender: 1 } }) { personEdge(orderBy: [PHONE_ASC]) { cursor } } }',
    );
    expect(result.errors.map(({ extensions }) => extensions.code)).toEqual(['FORBIDDEN']);
    expect(JSON.stringify(result.data)).not.toContain('cursor');
  });
});

describe("GitHub's public schema, with User.email and User.name masked", () => {
  it('has the related places that the manual lists', () => {
    const { folder } = createProject('@octokit/graphql-schema@16.0.0');
    const sdl = readFileSync(join(folder, 'node_modules/@octokit/graphql-schema/schema.graphql'), 'utf8');
    const found = [];
    createCodebook({
      rules: { 'User.email': { mask: { func: 'EMAIL' } }, 'User.name': { mask: { func: 'NAME' } } },
      onEvent: ({ coordinate }) => found.push(coordinate),
    }).apply(buildSchema(sdl, { assumeValidSDL: true }));

    const [, table] = /^\| Verdict .*\n((?:\|.*\n)+)/m.exec(readFileSync('docs/reference/rules.md', 'utf8'));
    expect(found.sort()).toEqual([...table.matchAll(/`(.+?)`/g)].map(([, place]) => place).sort());
  });
});
