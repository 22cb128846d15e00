import { ApolloServer } from '@apollo/server';
import { startStandaloneServer } from '@apollo/server/standalone';
import { describe, onTestFinished } from 'vitest';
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
