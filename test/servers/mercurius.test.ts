import Fastify from 'fastify';
import { createClient } from 'graphql-ws';
import mercurius from 'mercurius';
import { describe, expect, it, onTestFinished } from 'vitest';
import { WebSocket } from 'ws';
import { faults } from '../support/build.js';
import { createSchool } from './createSchool.js';
import { postTo } from './postTo.js';
import { serverContract } from './serverContract.js';

const QUERY = '{ students(status: "A") { email phone genderLabel } }';
const loaded = { data: { students: [{ email: 'c****@example.com', phone: '139****1111', genderLabel: 'Male' }] } };

// With `jit: 1`, Mercurius interprets a query once and compiles it for the next time.
describe.each([
  ['Mercurius', 0],
  ['Mercurius with jit', 1],
])('%s', (_, jit) => {
  async function serve(schema, options = {}, define = (_graphql, _app) => {}) {
    const app = Fastify({ forceCloseConnections: true });
    onTestFinished(() => app.close());
    await app.register(mercurius, {
      schema,
      jit,
      context: ({ headers }) => ({ caller: headers['x-caller'] }),
      ...options,
    });
    define(app.graphql, app);
    const url = `${await app.listen({ host: '127.0.0.1', port: 0 })}/graphql`;
    const send = postTo(url);
    return { url, send, thrice: async (query) => [await send(query), await send(query), await send(query)] };
  }
  const schemaOf = ({ codebook, sdl }, resolvers = {}) => codebook.createSchema({ typeDefs: sdl, resolvers });

  describe('given resolvers after the schema is applied', () => {
    serverContract(async (school) => (await serve(schemaOf(school), { resolvers: school.resolvers })).send);
  });

  const valuesOf = ({ codebook }) => ({
    email: 'cleo@example.com',
    phone: codebook.encrypt('13900001111', 'phone'),
    gender: 1,
  });
  const forEach = (school, make) => ({
    Student: Object.fromEntries(Object.entries(valuesOf(school)).map(([field, value]) => [field, make(value)])),
  });
  const loadersOf = (school) => forEach(school, (value) => async (queries) => queries.map(() => value));

  it.each([
    ['the loaders option', (school) => [{ loaders: loadersOf(school) }]],
    ['defineLoaders', (school) => [{}, (graphql) => graphql.defineLoaders(loadersOf(school))]],
    [
      'defineResolvers',
      (school) => [{}, (graphql) => graphql.defineResolvers(forEach(school, (value) => () => value))],
    ],
  ])('masks, decrypts and labels what %s gives', async (_, wire) => {
    const school = createSchool();
    const { thrice } = await serve(schemaOf(school, school.resolvers), ...wire(school));
    expect(await thrice(QUERY)).toEqual([loaded, loaded, loaded]);
  });

  it("protects a loader that follows extendSchema, with the manual's onReady hook", async () => {
    const school = createSchool();
    const { thrice } = await serve(schemaOf(school, school.resolvers), {}, (graphql, app) => {
      app.addHook('onReady', async () => graphql.replaceSchema(school.codebook.apply(graphql.schema)));
      app.register(async () => {
        graphql.extendSchema('extend type Query { more: Int }');
        graphql.defineLoaders(loadersOf(school));
      });
    });
    expect(await thrice(QUERY)).toEqual([loaded, loaded, loaded]);
  });

  it('calls a loader once for a list, when its code and its label are both selected', async () => {
    const school = createSchool();
    const batches = [];
    async function gender(queries) {
      batches.push(queries.length);
      return queries.map(({ obj }) => obj.id % 2);
    }
    const { thrice } = await serve(schemaOf(school, school.resolvers), { loaders: { Student: { gender } } });
    const [male, female] = [
      { gender: 1, genderLabel: 'Male' },
      { gender: 0, genderLabel: 'Female' },
    ];
    expect(await thrice('{ students { gender genderLabel } }')).toEqual(
      Array(3).fill({ data: { students: [male, female, male] } }),
    );
    expect(batches).toEqual([3, 3, 3]);
  });

  it('checks the arguments of a subscription that is defined later, and masks its events', async () => {
    const school = createSchool();
    school.sdl +=
      'type Subscription { changed(status: String @dict(type: "status"), phone: String @encrypted): Student }';
    const phones = [];
    async function* subscribe(_, { phone }) {
      phones.push(school.codebook.decrypt(phone));
      yield { changed: {} };
    }
    const options = {
      subscription: true,
      loaders: loadersOf(school),
      resolvers: { Subscription: { changed: { subscribe } } },
    };
    const { url } = await serve(schemaOf(school, school.resolvers), options);
    const client = createClient({ url: url.replace('http', 'ws'), webSocketImpl: WebSocket });
    onTestFinished(() => client.dispose());
    const first = (status) => {
      const query = `subscription { changed(status: "${status}", phone: "13700001111") { email phone genderLabel } }`;
      return client
        .iterate({ query })
        .next()
        .then(
          ({ value }) => value,
          (errors) => ({ errors }),
        );
    };

    for (let round = 0; round < 3; round++)
      expect(await first('A')).toEqual({ data: { changed: loaded.data.students[0] } });
    expect(faults(await first('X'))).toEqual(['changed: BAD_USER_INPUT']);
    expect(phones).toEqual(Array(3).fill('13700001111'));
  });
});
