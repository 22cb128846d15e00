import { spawn } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { transformSync } from 'esbuild';
import { createCodebook } from 'graphql-codebook';
import { createGraphQLError, createSchema } from 'graphql-yoga';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { readBlocks } from '../docs/readBlocks.js';
import { faults } from '../support/build.js';
import { sparePort } from '../support/sparePort.js';
import { serveUpstream } from './gateway/upstream.js';
import { postTo } from './postTo.js';

const firstExampleOf = (page) => readBlocks(readFileSync(page, 'utf8')).find(({ language }) => language === 'ts').code;
const patiently = (check) => vi.waitFor(check, { timeout: 60_000, interval: 200 });

/** Runs a program that listens on PORT, until the test ends. */
async function start(program, env = {}) {
  const port = await sparePort();

  const tsconfigRaw = { compilerOptions: { experimentalDecorators: true } };
  const { code } = transformSync(program, { loader: 'ts', target: 'node20', tsconfigRaw });
  const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', code], {
    env: { ...process.env, ...env, PORT: port },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(() => void child.kill());
  const url = `http://127.0.0.1:${port}/graphql`;
  const server = { url, send: postTo(url), stderr: '' };
  child.stderr.on('data', (text) => {
    server.stderr += text;
  });
  await patiently(() =>
    server.send('{ __typename }').catch((cause) => Promise.reject(new Error(server.stderr, { cause }))),
  );
  return server;
}

describe("the gateway guide's file", () => {
  it('labels and masks, forwards credentials, and passes input on checked and encrypted', async () => {
    const users = [];
    const typeDefs = `
      type Query { users: [User] }
      type Mutation { addUser(input: UserInput!): User }
      type User { gender: Int, phone: String }
      input UserInput { gender: Int, phone: String }`;
    const isKnown = ({ request }) => request.headers.get('authorization') === 'Bearer ann';
    const resolvers = {
      Query: { users: (_, _args, context) => (isKnown(context) ? users : createGraphQLError('Sign in first.')) },
      Mutation: { addUser: (_, { input }) => users[users.push(input) - 1] },
    };
    const { url, received } = await serveUpstream(createSchema({ typeDefs, resolvers }));
    const secret = Buffer.alloc(32, 1).toString('base64');
    const { send } = await start(firstExampleOf('docs/gateway.md'), { UPSTREAM_URL: url, CODEBOOK_KEY: secret });

    const add = (input) =>
      send('mutation ($input: UserInput!) { addUser(input: $input) { phone } }', { variables: { input } });
    expect(faults(await add({ gender: 7 }))).toEqual(['addUser: BAD_USER_INPUT']);
    expect(faults(await add({ phone: '138****5678' }))).toEqual(['addUser: BAD_USER_INPUT']);
    expect(await add({ gender: 0, phone: '13812345678' })).toEqual({ data: { addUser: { phone: '138****5678' } } });

    const query = '{ users { genderLabel phone } }';
    expect(await send(query, { headers: { authorization: 'Bearer ann' } })).toEqual({
      data: { users: [{ genderLabel: 'Female', phone: '138****5678' }] },
    });
    expect(await send(query)).toMatchObject({ data: { users: null }, errors: [{ message: 'Sign in first.' }] });

    const { decrypt } = createCodebook({ encryption: { keys: [{ id: 'k1', secret }] } });
    expect(users.map(({ phone }) => decrypt(phone, 'phone'))).toEqual(['13812345678']);
    expect(received.join()).not.toContain('13812345678');
  });

  it('passes the chosen headers and cookies both ways, and no others', async () => {
    const typeDefs = `
      type Query { heard: [String], user: User }
      type Mutation { logIn(input: UserInput): Boolean }
      type User { gender: Int, phone: String }
      input UserInput { gender: Int, phone: String }`;
    const cookies = ['session=1; Expires=Wed, 21 Oct 2099 07:28:00 GMT; HttpOnly', 'session.sig=2'];
    const resolvers = {
      Query: { heard: (_, _args, { request }) => ['cookie', 'x-admin'].map((name) => request.headers.get(name)) },
      Mutation: {
        logIn(_, _args, { res }) {
          res.setHeader('set-cookie', cookies).setHeader('x-auth-token', 'ann').setHeader('x-internal', 'db1');
          return true;
        },
      },
    };
    const upstream = await serveUpstream(createSchema({ typeDefs, resolvers }));
    const env = { UPSTREAM_URL: upstream.url, CODEBOOK_KEY: Buffer.alloc(32, 1).toString('base64') };
    const { url, send } = await start(firstExampleOf('docs/gateway.md'), env);
    async function headersFor(query) {
      const asked = { 'content-type': 'application/json', origin: 'https://other.example' };
      const { headers } = await fetch(url, { method: 'POST', headers: asked, body: JSON.stringify({ query }) });
      const names = ['x-auth-token', 'x-internal', 'access-control-allow-origin'];
      return [headers.getSetCookie(), ...names.map((name) => headers.get(name))];
    }

    expect(await Promise.all(['mutation { logIn }', '{ heard }'].map(headersFor))).toEqual([
      [cookies, 'ann', null, null],
      [[], null, null, null],
    ]);
    expect(await send('{ heard }', { headers: { cookie: 'session=1; session.sig=2', 'x-admin': 'yes' } })).toEqual({
      data: { heard: ['session=1; session.sig=2', null] },
    });
  });
});

describe("the NestJS guide's application", () => {
  const program = firstExampleOf('docs/nestjs.md');

  it('labels and masks', async () => {
    const server = await start(program);
    expect(await server.send('{ student { genderLabel phone } }')).toEqual({
      data: { student: { genderLabel: 'Female', phone: '138****5678' } },
    });
    expect(server.stderr).not.toContain('graphql-codebook');
  });

  it('says on standard error that nothing was applied, when it has no transformSchema', async () => {
    const server = await start(program.replace(/transformSchema: .*/, ''));
    await patiently(() => expect(server.stderr).toMatch(/nothing was applied.*transformSchema/));
  });

  it('says that the decorators have no effect, when it is schema-first', async () => {
    const typeDefs = "typeDefs: 'type Query { student: Student } type Student { phone: String }'";
    const server = await start(program.replace('autoSchemaFile: true', typeDefs));
    await patiently(() => expect(server.stderr).toContain('In a schema-first application they have no effect'));
  });
});
