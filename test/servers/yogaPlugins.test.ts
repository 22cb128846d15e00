import { once } from 'node:events';
import { useGraphQlJit } from '@envelop/graphql-jit';
import { createInMemoryCache, useResponseCache as useEnvelopCache } from '@envelop/response-cache';
import { normalizedExecutor } from '@graphql-tools/executor';
import { addResolversToSchema } from '@graphql-tools/schema';
import { useDeferStream } from '@graphql-yoga/plugin-defer-stream';
import { useResponseCache } from '@graphql-yoga/plugin-response-cache';
import { useCodebook } from 'graphql-codebook/yoga';
import { createClient } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { createSchema } from 'graphql-yoga';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';
import { faults } from '../support/build.js';
import { createSchool } from './createSchool.js';
import { serverContract } from './serverContract.js';
import { serveYoga } from './serveYoga.js';

const EMAIL = '{ students(status: "A") { email } }';
const masked = { data: { students: [{ email: 'a****@example.com' }] } };

/** Serves a school with `useCodebook` before or after the other plugins. */
const ORDERS = [
  ['before', (school, plugins) => serveYoga(school, { plugins })],
  ['after', (school, before) => serveYoga(school, { before })],
];

async function readAll(events) {
  const all = [];
  for await (const event of await events) all.push(event);
  return all;
}

function withMore(school = createSchool()) {
  school.typeDefs.push(`
    extend type Query { ann: Student, people: [Person], count(above: Int! = 0): String @mask }
    union Person = Student | Visitor
    type Visitor { name: String }
    type Subscription { changed: Student }`);
  Object.assign(school.resolvers.Query, {
    ann: () => school.students[0],
    people: () => [{ __typename: 'Visitor', name: 'Cy' }],
  });
  async function* subscribe() {
    yield* [{ changed: school.students[0] }, { changed: school.students[0] }];
  }
  school.resolvers.Subscription = { changed: { subscribe } };
  return school;
}

describe("Yoga with graphql-jit's plugin", () => {
  serverContract(async (school) => (await serveYoga(school, { plugins: [useGraphQlJit()] })).send);
});

describe.each(ORDERS)('useCodebook %s a plugin', (_, serve) => {
  const resolvers = { Student: { email: () => 'ann@example.com' } };

  it('that answers each schema with a copy with other resolvers still masks', async () => {
    const copies = new WeakSet();
    const plugin = {
      onSchemaChange({ schema, replaceSchema }) {
        if (copies.has(schema)) return;
        const copy = addResolversToSchema({ schema, resolvers });
        copies.add(copy);
        replaceSchema(copy);
      },
    };
    expect(await (await serve(createSchool(), [plugin])).send(EMAIL)).toEqual(masked);
  });

  it("that swaps an operation's schema still masks", async () => {
    const onExecute = ({ args }) => {
      args.schema = addResolversToSchema({ schema: args.schema, resolvers });
    };
    expect(await (await serve(createSchool(), [{ onExecute }])).send(EMAIL)).toEqual(masked);
  });

  it('that replaces resolvers in place, for each operation, still masks', async () => {
    const onExecute = ({ args: { schema } }) => {
      schema.getType('Student').getFields().email.resolve = resolvers.Student.email;
      schema.getQueryType().getFields().students.resolve = () => [{}];
    };
    const { send } = await serve(createSchool(), [{ onExecute }]);
    expect([await send(EMAIL), await send(EMAIL)]).toEqual([masked, masked]);
  });

  describe('whose executor answers from another schema', () => {
    const refusal = {
      errors: [
        {
          message: expect.stringContaining('is protected, but another executor answered'),
          extensions: { code: 'MASK_FAILED' },
        },
      ],
    };

    function elsewhere(school) {
      const schema = createSchema({ typeDefs: school.typeDefs, resolvers: school.resolvers });
      const execute = (args) => normalizedExecutor({ ...args, schema });
      return {
        onExecute: ({ setExecuteFn }) => setExecuteFn(execute),
        onSubscribe: ({ setSubscribeFn }) => setSubscribeFn(execute),
      };
    }
    const serveProxy = (more = [], school = withMore()) => serve(school, [elsewhere(school), ...more]);

    it.each([
      ['a masked field', '{ ann { email } }'],
      [
        'one under aliases and fragments',
        '{ ...Q } fragment Q on Query { id: ann { ...S } } fragment S on Student { id: email }',
      ],
      ['one in a union', '{ people { ... on Student { email } } }'],
      ['encrypted input', 'mutation { enrol(input: { phone: "13700001111" }) { id } }'],
    ])('refuses %s', async (_, query) => {
      expect(await (await serveProxy()).send(query)).toEqual(refusal);
    });

    it('names the field, and sends what is not protected', async () => {
      const { send } = await serveProxy();
      expect((await send('{ ann { id email } }')).errors[0].message).toMatch(/^Student\.email /);
      expect(await send('{ ann { id gender } }')).toEqual({ data: { ann: { id: '1', gender: 0 } } });
    });

    it('refuses each event of a subscription', async () => {
      const { listen } = await serveProxy();
      expect(await readAll(listen('subscription { changed { email } }'))).toEqual([refusal, refusal]);
    });

    it.each(['{ ann { id ... @defer { email } } }', '{ __typename ... @defer { ann { email } } }'])(
      'refuses the deferred part of %s',
      async (query) => {
        const school = withMore();
        school.resolvers.Query.ann = () => new Promise((resolve) => setTimeout(resolve, 1, school.students[0]));
        const parts = await readAll((await serveProxy([useDeferStream()], school)).listen(query));
        expect(parts.at(-1)).toMatchObject(refusal);
        expect(JSON.stringify(parts)).not.toContain('ann@example.com');
      },
    );

    it('keeps the answer out of the response cache', async () => {
      const { send } = await serveProxy([useResponseCache({ session: () => null })]);
      expect([await send(EMAIL), await send(EMAIL)]).toEqual([refusal, refusal]);
    });

    it('refuses a result that is given with no execution', async () => {
      const onExecute = ({ setResultAndStopExecution }) =>
        setResultAndStopExecution({ data: { students: [{ email: 'ann@example.com' }] } });
      expect(await (await serve(createSchool(), [{ onExecute }])).send(EMAIL)).toEqual(refusal);
    });

    it('refuses a copy of the served schema that lost its masks', async () => {
      const execute = (args) => normalizedExecutor({ ...args, schema: addResolversToSchema({ ...args, resolvers }) });
      const { send } = await serve(createSchool(), [{ onExecute: ({ setExecuteFn }) => setExecuteFn(execute) }]);
      expect(await send(EMAIL)).toEqual(refusal);
    });
  });

  it.each([
    ["Yoga's cache", useResponseCache],
    ["Envelop's cache", useEnvelopCache],
  ])('sends what %s stored as JSON on another instance, with nothing added', async (_, useCache) => {
    const memory = createInMemoryCache();
    const cache = {
      ...memory,
      set: (key, result, ...rest) => memory.set(key, JSON.parse(JSON.stringify(result)), ...rest),
    };
    const school = createSchool();
    const students = vi.spyOn(school.resolvers.Query, 'students');
    for (let instance = 0; instance < 2; instance++) {
      const { send } = await serve(school, [useGraphQlJit(), useCache({ cache, session: () => null })]);
      expect(await send(EMAIL)).toEqual(masked);
    }
    expect(students).toHaveBeenCalledOnce();
  });
});

describe('useCodebook', () => {
  it('sends a result in which no protected field had to be resolved', async () => {
    const { send } = await serveYoga(withMore());
    expect(await send('{ people { ... on Student { text: email } ... on Visitor { text: name } } }')).toEqual({
      data: { people: [{ text: 'Cy' }] },
    });
    expect(await send('{ ann @skip(if: true) { email } }')).toEqual({ data: {} });
    const result = await send('query ($n: Int) { count(above: $n) }', { variables: { n: null } });
    expect([result.data, faults(result).length]).toEqual([{ count: null }, 1]);
  });

  it('leaves verify nothing to warn of in a schema that it has served', async () => {
    const school = createSchool();
    const schema = school.codebook.createSchema({ typeDefs: school.sdl, resolvers: school.resolvers });
    expect(await (await serveYoga(school, { schema })).send(EMAIL)).toEqual(masked);
    await school.codebook.verify(schema);
    expect(school.eventsOf('warning')).toEqual([]);
  });

  it('takes a copy of a codebook', async () => {
    const school = createSchool();
    const { send } = await serveYoga({ ...school, codebook: { ...school.codebook, close: async () => {} } });
    expect(await send(EMAIL)).toEqual(masked);
  });

  it('takes a codebook from another copy of the package, as when one side is CommonJS', async () => {
    vi.resetModules();
    const other = await import('./createSchool.js');
    const { send } = await serveYoga(other.createSchool());
    expect(
      await send('{ students(status: "A") { email statusLabel } }', { headers: { 'accept-language': 'zh' } }),
    ).toEqual({
      data: { students: [{ email: 'a****@example.com', statusLabel: '在读' }] },
    });
  });

  it("lets another plugin's redirect pass", async () => {
    const { onResponse } = useCodebook(createSchool().codebook);
    const response = Response.redirect('http://127.0.0.1/login');
    expect(() => onResponse({ response })).not.toThrow();

    const onRequest = ({ endResponse }) => endResponse(response);
    const { yoga } = await serveYoga(createSchool(), { plugins: [{ onRequest }], cors: false });
    expect((await yoga.fetch('http://127.0.0.1/graphql')).status).toBe(302);
  });

  it.each([
    ['extra.request', (connection) => ({ ...connection })],
    ['req', ({ extra }) => ({ req: extra.request })],
    ['request', ({ extra }) => ({ request: extra.request })],
  ])("takes the locale from a WebSocket's handshake, given as %s", async (_, contextOf) => {
    const { yoga } = await serveYoga(withMore(), { context: undefined });
    const sockets = new WebSocketServer({ host: '127.0.0.1', port: 0 });
    await once(sockets, 'listening');
    const server = useServer(
      {
        execute: (args) => args.rootValue.execute(args),
        subscribe: (args) => args.rootValue.subscribe(args),
        async onSubscribe(connection, _id, params) {
          const { schema, parse, contextFactory, ...rootValue } = yoga.getEnveloped({
            ...contextOf(connection),
            params,
          });
          return { schema, document: parse(params.query), contextValue: await contextFactory(), rootValue };
        },
      },
      sockets,
    );
    class Chinese extends WebSocket {
      constructor(url, protocol) {
        super(url, protocol, { headers: { 'accept-language': 'zh-CN' } });
      }
    }
    const client = createClient({ url: `ws://127.0.0.1:${sockets.address().port}`, webSocketImpl: Chinese });
    onTestFinished(async () => {
      await client.dispose();
      await server.dispose();
    });

    const student = { statusLabel: '在读', email: 'a****@example.com' };
    const run = (query) => readAll(client.iterate({ query }));
    expect(await run('{ ann { statusLabel email } }')).toEqual([{ data: { ann: student } }]);
    expect(await run('subscription { changed { statusLabel email } }')).toEqual(
      Array(2).fill({ data: { changed: student } }),
    );
  });
});
