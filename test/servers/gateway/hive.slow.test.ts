import { composeServices } from '@apollo/composition';
import { buildSubgraphSchema } from '@apollo/subgraph';
import { createGatewayRuntime } from '@graphql-hive/gateway-runtime';
import * as http from '@graphql-mesh/transport-http';
import { parse } from 'graphql';
import { useCodebook } from 'graphql-codebook/yoga';
import { createSchema } from 'graphql-yoga';
import { describe, expect, it, onTestFinished } from 'vitest';
import { faults } from '../../support/build.js';
import { createSchool } from '../createSchool.js';
import { postTo } from '../postTo.js';
import { serverContract } from '../serverContract.js';
import { listen, rules, serveUpstream, UPSTREAM_SDL } from './upstream.js';

/** With no `reporting` option, the gateway talks to its upstreams alone. */
async function serveHive({ codebook }, mode) {
  const caller = {
    onContextBuilding: ({ context, extendContext }) =>
      extendContext({ caller: context.request.headers.get('x-caller') }),
  };
  const gateway = createGatewayRuntime({
    ...mode,
    transports: { http },
    logging: false,
    plugins: () => [caller, useCodebook(codebook)],
  });
  onTestFinished(() => gateway[Symbol.asyncDispose]());
  return postTo(await listen(gateway));
}

describe('Hive Gateway in supergraph mode, with a type that two subgraphs share', () => {
  const link = 'extend schema @link(url: "https://specs.apollo.dev/federation/v2.5", import: ["@key"])';
  const subgraphs = {
    main: parse(
      link +
        UPSTREAM_SDL.replace(/^ +(gender|hobbies|diet): .*$/gm, '').replace('type Student', '$& @key(fields: "id")'),
    ),
    profiles: parse(`${link} type Student @key(fields: "id") { id: ID!, gender: Int, hobbies: String, diet: String }`),
  };
  const { supergraphSdl } = composeServices(
    Object.entries(subgraphs).map(([name, typeDefs]) => ({ name, typeDefs, url: `<${name}>` })),
  );

  serverContract(
    async (school) => {
      const Student = { __resolveReference: ({ id }) => school.students[id - 1] };
      const main = await serveUpstream(buildSubgraphSchema({ typeDefs: subgraphs.main, resolvers: school.resolvers }));
      const profiles = await serveUpstream(
        buildSubgraphSchema({ typeDefs: subgraphs.profiles, resolvers: { Student } }),
      );
      return serveHive(school, {
        supergraph: supergraphSdl.replace('<main>', main.url).replace('<profiles>', profiles.url),
      });
    },
    { rules },
  );
});

it('sends nothing to a subgraph for a forbidden argument below the root', async () => {
  const typeDefs = parse('type Query { users: [User] } type User { calls(to: String): Int }');
  const resolvers = { Query: { users: () => [{ calls: 2 }] } };
  const { url, received } = await serveUpstream(buildSubgraphSchema({ typeDefs, resolvers }));
  const { supergraphSdl: supergraph } = composeServices([{ name: 'users', typeDefs, url }]);
  const school = createSchool({ rules: { 'User.calls(to:)': { mask: { func: 'FORBID', unless: 'pii:read' } } } });
  const send = await serveHive(school, { supergraph });
  const query = '{ users { calls(to: "139") } }';
  expect([faults(await send(query)), received]).toEqual([['users: FORBIDDEN'], []]);
  expect(await send(query, { caller: 'staff' })).toEqual({ data: { users: [{ calls: 2 }] } });
});

describe('Hive Gateway in proxy mode', () => {
  it('is refused a protected field, from the first request on, and sends the rest', async () => {
    const school = createSchool({ rules });
    const { url } = await serveUpstream(createSchema({ typeDefs: UPSTREAM_SDL, resolvers: school.resolvers }));
    const send = await serveHive(school, { proxy: { endpoint: url } });
    for (let round = 0; round < 2; round++) {
      expect(await send('{ students { email } }')).toMatchObject({
        errors: [{ message: expect.stringMatching(/is protected, but another executor answered/) }],
      });
      expect(await send('{ students(status: "A") { email } }')).not.toHaveProperty('data');
    }
    expect(await send('{ __typename }')).toEqual({ data: { __typename: 'Query' } });
  });
});
