// Asks for ever new types, codes or tenants, and prints how much the heap grew once the cache was full.
import { createCodebook } from 'graphql-codebook';

const itemsOf = (codes) => codes.map((code) => ({ code, label: `Label of ${code}` }));
const codebook = createCodebook({
  dictionaries: { sex: { 9: 'Other' } },
  sources: [{ name: 'db', load: () => [{ type: 'sex', items: itemsOf([0, 1]) }] }],
  lookups: { teacher: { find: (codes) => itemsOf(codes.filter((code) => code % 2 === 0)), ttl: 3_600_000 } },
  cache: { maxItems: 1000, ttl: 3_600_000, storeTimeout: 60_000 },
});

const [count, ask] = {
  types: [100_000, (n) => codebook.label(`unknown${n}`, 1).catch(unlessNotFound)],
  codes: [100_000, (n) => codebook.label('teacher', n)],
  tenants: [20_000, (n) => codebook.label('sex', 1, { tenant: n })],
}[process.argv[2]];

function unlessNotFound(error) {
  if (error.code !== 'DICT_NOT_FOUND') throw error;
}

let answered = 0;
async function heapAfter(from, to) {
  for (let start = from; start < to; start += 500) {
    const labels = await Promise.all(Array.from({ length: 500 }, (_, n) => ask(start + n)));
    answered += labels.filter(Boolean).length;
  }
  globalThis.gc();
  return process.memoryUsage().heapUsed / 1e6;
}

const half = await heapAfter(0, count / 2);
const whole = await heapAfter(count / 2, count);
console.log(JSON.stringify({ answered, megabytesInSecondHalf: whole - half }));
await codebook.close();
