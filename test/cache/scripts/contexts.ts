// Runs requests that each have an async context and a tenant, and prints how many of the contexts outlive them.
import { AsyncLocalStorage } from 'node:async_hooks';
import { setTimeout as sleep } from 'node:timers/promises';
import { createCodebook } from 'graphql-codebook';
import { Keyv } from 'keyv';

const requests = new AsyncLocalStorage();
const items = [{ code: 1, label: 'One' }];
const codebook = createCodebook({
  dictionaries: { sex: { 9: 'Other' } },
  sources: [{ name: 'db', load: async () => [{ type: 'sex', items }] }],
  lookups: { teacher: { find: async () => items, ttl: 60_000 } },
  cache: { store: new Keyv(), storeTimeout: 60_000 },
});

const contexts = [];
async function request(tenant) {
  const context = {};
  contexts.push(new WeakRef(context));
  return requests.run(context, async () => {
    await codebook.invalidate('sex', { tenant });
    return Promise.all(['sex', 'sex', 'teacher'].map((type) => codebook.label(type, 1, { tenant })));
  });
}

let labels = 0;
for (let tenant = 0; tenant < 100; tenant++) labels += (await request(tenant)).filter(Boolean).length;
await sleep(10);
globalThis.gc();
console.log(JSON.stringify({ labels, alive: contexts.filter((context) => context.deref()).length }));
await codebook.close();
