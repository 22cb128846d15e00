import { ApolloServer } from '@apollo/server';
import { ApolloServerPluginCacheControl } from '@apollo/server/plugin/cacheControl';
import { startStandaloneServer } from '@apollo/server/standalone';
import responseCache from '@apollo/server-plugin-response-cache';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it, onTestFinished } from 'vitest';
import { postTo } from './postTo.js';
import { serverContract } from './serverContract.js';

describe('Apollo Server over HTTP', () => {
  serverContract(async ({ codebook, sdl, resolvers }) => {
    const server = new ApolloServer({
      schema: codebook.createSchema({ typeDefs: sdl, resolvers }),
      includeStacktraceInErrorResponses: true,
    });
    const { url } = await startStandaloneServer(server, {
      listen: { host: '127.0.0.1', port: 0 },
      context: async ({ req }) => ({ caller: req.headers['x-caller'] }),
    });
    onTestFinished(() => server.stop());
    return postTo(url);
  });
});

describe('under the response cache', () => {
  const typeDefs = `enum Order { NAME PHONE @mask(func: FORBID, unless: "pii") }
    input Filter { phone: String }
    type Student { name: String  phone: String @mask(func: PHONE, unless: "pii")  area: Int @dict(type: "area") }
    type Query { students(like: String @mask(func: FORBID, unless: "pii"), by: Order, where: Filter): [Student] }`;

  function start() {
    const codebook = createCodebook({
      can: async ({ caller }) => caller === 'admin',
      dictionaries: {
        area: [
          { code: 1, label: 'North' },
          { code: 2, label: 'Secret', parent: 1 },
        ],
      },
      access: { area: 'pii' },
      protectRelated: true,
    });
    const resolvers = { Query: { students: () => [{ name: 'Ann', phone: '13900001111', area: 1 }] } };
    const server = new ApolloServer({
      schema: codebook.createSchema({ typeDefs, resolvers }),
      plugins: [
        ApolloServerPluginCacheControl({ defaultMaxAge: 60 }),
        responseCache({ sessionId: async ({ contextValue }) => contextValue.caller }),
      ],
    });
    onTestFinished(() => server.stop());
    return async (caller, query) => {
      const { body, http } = await server.executeOperation({ query }, { contextValue: { caller } });
      await new Promise((resolve) => setImmediate(resolve));
      return { text: JSON.stringify(body.singleResult.data), policy: http.headers.get('cache-control') };
    };
  }

  it.each([
    ['{ students { phone } }', '13900001111'],
    ['{ students(like: "139") { name } }', 'Ann'],
    ['{ students(by: PHONE) { name } }', 'Ann'],
    ['{ students(where: { phone: "139" }) { name } }', 'Ann'],
    ['{ dict(type: "area") { label } }', 'Secret'],
    ['{ dicts(types: ["area"]) { items { label } } }', 'Secret'],
    ['{ dictTypes { type } }', 'area'],
    ['{ students { areaItem { children { label } } } }', 'Secret'],
  ])('a response that needed a permission reaches no other caller: %s', async (query, secret) => {
    const ask = start();
    expect(await ask('admin', query)).toEqual({ text: expect.stringContaining(secret), policy: 'max-age=60, private' });
    expect((await ask('guest', query)).text).not.toContain(secret);
  });

  it.each([
    ['guest', '{ students { phone } }'],
    ['admin', '{ students(by: NAME) { name areaLabel } }'],
  ])('a response that needed none stays public: %s, %s', async (caller, query) => {
    expect((await start()(caller, query)).policy).toBe('max-age=60, public');
  });
});
