import { createCodebook } from 'graphql-codebook';

const ITEMS = 100_000;

function heapUsed(): number {
  if (!globalThis.gc) throw new Error('Run node with --expose-gc.');
  globalThis.gc();
  return process.memoryUsage().heapUsed;
}

/** The megabytes that a codebook keeps for 100,000 items with a sort and a parent, the default store included. */
export async function dictionaryHeap(): Promise<number> {
  const item = (n: number) => ({
    code: 110_000_000 + n,
    label: `海淀区第${n}街道`,
    sort: n,
    parent: n < 100 ? undefined : 110_000_000 + (n % 100),
  });
  const load = () => [{ type: 'region', items: Array.from({ length: ITEMS }, (_, n) => item(n)) }];
  const codebook = createCodebook({ sources: [{ name: 'db', load }] });
  const before = heapUsed();
  await codebook.label('region', item(0).code);
  await new Promise((resolve) => setTimeout(resolve));
  const after = heapUsed();
  await codebook.close();
  return (after - before) / 1e6;
}
