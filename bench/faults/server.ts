// One instance, set up as docs/caching.md shows. `startServer` runs it.
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { createKeyv } from '@keyv/redis';
import { createCodebook, type Item } from 'graphql-codebook';
import { useCodebook } from 'graphql-codebook/yoga';
import { createSchema, createYoga } from 'graphql-yoga';
import type { Labels } from './LabelFile.js';
import type { ServerOptions } from './startServer.js';

const { redisUrl, namespace, labelsPath, cache }: ServerOptions = JSON.parse(process.argv[2] ?? '');
const counts = { loads: 0, storeFaults: 0 };

async function select(): Promise<Item[]> {
  const { label, loadTime }: Labels = JSON.parse(readFileSync(labelsPath, 'utf8'));
  counts.loads++;
  await sleep(loadTime);
  return [{ code: 1, label }];
}

const store = createKeyv(redisUrl, { namespace });
const codebook = createCodebook({
  sources: [{ name: 'db', load: async () => [{ type: 'status', items: await select() }] }],
  lookups: { teacher: { find: select, ttl: 60_000 } },
  cache: { ...cache, store },
  onEvent(event) {
    if (event.kind === 'storeFault') counts.storeFaults++;
  },
});

const sdl = `
  type Query { row: Row!  counts: Counts! }
  type Row { status: Int @dict(type: "status")  teacher: Int @dict(type: "teacher") }
  type Counts { loads: Int!  storeFaults: Int! }
  type Mutation { "False if the store could not be told." invalidate(type: String): Boolean! }
`;
const resolvers = {
  Query: { row: () => ({ status: 1, teacher: 1 }), counts: () => counts },
  Mutation: {
    invalidate: (_: unknown, { type }: { type?: string }) =>
      codebook.invalidate(type).then(
        () => true,
        () => false,
      ),
  },
};

const schema = createSchema({ typeDefs: [codebook.typeDefs, sdl], resolvers });
// biome-ignore lint/correctness/useHookAtTopLevel: a Yoga plugin, not a React hook
const server = createServer(createYoga({ schema, plugins: [useCodebook(codebook)] }));
server.listen(0, '127.0.0.1', () => process.send?.((server.address() as AddressInfo).port));
process.on('disconnect', () => process.exit());
