// Starts every timer that the cache has, prints how many of them hold the process, and must then end by itself.
import { setTimeout as sleep } from 'node:timers/promises';
import { createCodebook } from 'graphql-codebook';

const frozen = () => new Promise(() => {});
const codebook = createCodebook({
  sources: [{ name: 'db', load: async () => [{ type: 'sex', items: [{ code: 1, label: 'Male' }] }] }],
  cache: { store: { get: frozen, getMany: frozen, set: frozen, delete: frozen }, loadTimeout: 3_600_000 },
  onEvent() {},
});

await codebook.label('sex', 1);
const invalidate = await codebook.invalidate('sex').catch((error) => error.code);
// By now the invalidation is being retried, and the next read starts a probe.
await sleep(1100);
const label = await codebook.label('sex', 1);
await new Promise(setImmediate);
const timers = process.getActiveResourcesInfo().filter((kind) => kind === 'Timeout').length;
console.log(JSON.stringify({ label, invalidate, timers }));
