// What many tenants cost: the time to invalidate one of them, and the heap that the default limits let them take.
import { createCodebook } from 'graphql-codebook';
import { median } from './median.js';

const TYPES = Array.from({ length: 50 }, (_, n) => `type_${n}`);
const ROUNDS = 2001;

function heap(): number {
  globalThis.gc?.();
  return process.memoryUsage().heapUsed;
}

/** Each tenant has 50 dictionaries of two items. */
async function fill(tenants: number, maxBytes?: number) {
  const before = heap();
  const items = (tenant: unknown) => [0, 1].map((code) => ({ code, label: `Label ${code} of ${tenant}` }));
  const codebook = createCodebook({
    sources: [{ name: 'db', load: (types, { tenant }) => types.map((type) => ({ type, items: items(tenant) })) }],
    cache: { ttl: 3_600_000, maxBytes },
  });
  for (let tenant = 0; tenant < tenants; tenant++) {
    await Promise.all(TYPES.map((type) => codebook.label(type, 1, { tenant })));
  }
  const { dictionaries, bytes } = codebook.stats();
  const row = {
    dictionaries,
    'estimate, MB': Math.round(bytes / 1e6),
    'heap, MB': Math.round((heap() - before) / 1e6),
  };
  return { codebook, tenants, row, times: [] as number[] };
}

const cases = {
  '50 tenants': await fill(50),
  '5,000 tenants': await fill(5000),
  '5,000 tenants, all kept': await fill(5000, 1e9),
};
for (let round = 0; round < ROUNDS; round++) {
  for (const { codebook, tenants, times } of Object.values(cases)) {
    const start = performance.now();
    // One of the last 50, which every case still holds.
    await codebook.invalidate(undefined, { tenant: tenants - 1 - (round % 50) });
    times.push(performance.now() - start);
  }
}
const rows = Object.entries(cases).map(([name, { row, times }]) => [
  name,
  { ...row, 'invalidate one, µs': Number((median(times) * 1000).toFixed(1)) },
]);
console.table(Object.fromEntries(rows));
