import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { describe, onTestFinished } from 'vitest';
import { serverContract } from './serverContract.js';

describe('Apollo Server over HTTP', () => {
  serverContract(async ({ codebook, typeDefs, resolvers }) => {
    const server = new ApolloServer({
      schema: codebook.apply(makeExecutableSchema({ typeDefs, resolvers })),
      includeStacktraceInErrorResponses: true,
    });
    const { url } = await startStandaloneServer(server, {
      listen: { host: '127.0.0.1', port: 0 },
      context: async ({ req }) => ({ caller: req.headers['x-caller'] }),
    });
    onTestFinished(() => server.stop());
    return async (query, { variables, caller }) => {
      const headers = { 'content-type': 'application/json', 'x-caller': caller };
      return (await fetch(url, { method: 'POST', headers, body: JSON.stringify({ query, variables }) })).json();
    };
  });
});
