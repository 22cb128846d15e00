// Overfills the cache with entries of one shape, and prints the heap that it then holds, over `maxBytes`.
// A second argument replaces that limit.
import { createCodebook } from 'graphql-codebook';

const maxBytes = Number(process.argv[3] ?? 8_000_000);
const range = (length) => Array.from({ length }, (_, n) => n);
// Parsed, as a driver's rows are, so that no two tenants share a string.
const itemsOf = (codes, label) =>
  JSON.parse(
    JSON.stringify(codes.map((code) => ({ code, label: `${label} ${Math.random()}`, sort: 1, color: 'red' }))),
  );
const sourceOf = (count, label) => [
  { name: 'db', load: (types) => types.map((type) => ({ type, items: itemsOf(range(count), label) })) },
];
const fiftyTypes = (read) => (codebook, tenant) =>
  Promise.all(range(50).map((n) => read(codebook, `type_${n}`, { tenant })));

const [options, ask] = {
  small: [{ sources: sourceOf(2, 'Label') }, fiftyTypes((codebook, type, scope) => codebook.label(type, 1, scope))],
  long: [{ sources: sourceOf(100, '长'.repeat(1000)) }, (codebook, tenant) => codebook.label('text', 1, { tenant })],
  searched: [
    { sources: sourceOf(10, '标签'.repeat(20)) },
    fiftyTypes((codebook, type, scope) => codebook.codes(type, { search: '标', byLabel: true }, scope)),
  ],
  merged: [
    { dictionaries: { area: itemsOf(range(2100), 'Area') }, sources: sourceOf(1, 'Own') },
    (codebook, tenant) => codebook.label('area', 0, { tenant }),
  ],
  codes: [
    { lookups: { user: { find: (codes) => itemsOf(codes, 'User'), ttl: 3_600_000 } } },
    (codebook, tenant) => Promise.all(range(50).map((code) => codebook.label('user', code, { tenant }))),
  ],
}[process.argv[2]];

function heap() {
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

const codebook = createCodebook({ ...options, cache: { maxBytes, ttl: 3_600_000 } });
for (let tenant = 0; codebook.stats().evictions * 3 <= codebook.stats().misses; tenant++)
  await ask(codebook, `tenant_${tenant}`);
const [full, stats] = [heap(), codebook.stats()];
await codebook.close();
console.log(JSON.stringify({ ...stats, heapOverLimit: (full - heap()) / maxBytes }));
