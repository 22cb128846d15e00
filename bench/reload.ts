// What requests feel of a reload: whether they wait for it, and how long it blocks the event loop.
import { mkdtempSync, rmSync } from 'node:fs';
import { rename, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { type CodebookOptions, createCodebook, type Item, type Source } from 'graphql-codebook';
import { fileSource } from 'graphql-codebook/files';
import { Keyv } from 'keyv';
import { median } from './median.js';

const ITEMS = 100_000;
const ROUNDS = Number(process.env.ROUNDS ?? 9);
const TRAFFIC = { ttl: 1000, loadTime: 300, every: 10, lasts: 6000 };

setFlagsFromString('--expose-gc');
const collectGarbage: () => void = runInNewContext('gc');

const itemsOf = (edition: string): Item[] =>
  Array.from({ length: ITEMS }, (_, n) => ({ code: `c${n}`, label: `Label ${n} ${edition}` }));

/** A request has waited if a load ended before its answer came. */
async function steadyTraffic(store: Keyv | undefined) {
  let loads = 0;
  async function load() {
    await sleep(TRAFFIC.loadTime);
    loads++;
    return [{ type: 'big', items: [{ code: 1, label: 'One' }] }];
  }
  const codebook = createCodebook({ sources: [{ name: 'db', load }], cache: { ttl: TRAFFIC.ttl, store } });
  await codebook.label('big', 1);
  const requests: Promise<boolean>[] = [];
  for (const end = performance.now() + TRAFFIC.lasts; performance.now() < end; await sleep(TRAFFIC.every)) {
    const before = loads;
    requests.push(codebook.label('big', 1).then(() => loads > before));
  }
  const waited = (await Promise.all(requests)).filter(Boolean).length;
  const reloads = loads - 1;
  await codebook.close();
  return { requests: requests.length, 'waited for a load': waited, reloads };
}

/** The longest turn of the event loop, in ms. Time that the system gave to other processes does not count. */
async function longestStall(run: () => unknown): Promise<number> {
  const clocks = () => {
    const { user, system } = process.cpuUsage();
    return { wall: performance.now(), cpu: (user + system) / 1000 };
  };
  // What the benchmark itself has left behind is not the run's to collect.
  collectGarbage();
  await sleep(50);
  let isDone = false;
  let longest = 0;
  let last = clocks();
  const running = Promise.resolve(run()).finally(() => {
    isDone = true;
  });
  do {
    await nextTurn();
    const now = clocks();
    longest = Math.max(longest, Math.min(now.wall - last.wall, now.cpu - last.cpu));
    last = now;
  } while (!isDone);
  await running;
  return longest;
}

interface Case {
  name: string;
  options(source: Source): CodebookOptions;
  isUnchanged?: boolean;
  /** Another instance loads first. */
  isSecond?: boolean;
  /** Gets the next items ready, outside the measurement. */
  prepare?(items: Item[]): unknown;
}

const folder = mkdtempSync(join(tmpdir(), 'codebook-reload-'));

function fromFile(name: string, print: (items: Item[]) => string): Pick<Case, 'options' | 'prepare'> {
  const path = join(folder, name);
  return {
    options: () => ({ sources: [fileSource(path)] }),
    async prepare(items) {
      await writeFile(`${path}.new`, print(items));
      await rename(`${path}.new`, path);
    },
  };
}

const alone = (source: Source) => ({ sources: [source] });
const withKeyv = (source: Source) => ({ sources: [source], cache: { store: new Keyv() } });
const csv = fromFile(
  'big.csv',
  (items) => `code,label\n${items.map((item) => `${item.code},${item.label}\n`).join('')}`,
);
const cases: Case[] = [
  { name: 'changed', options: alone },
  { name: 'unchanged', options: alone, isUnchanged: true },
  { name: 'merged', options: (source) => ({ ...alone(source), dictionaries: { big: { other: 'Other' } } }) },
  { name: 'CSV file, changed', ...csv },
  { name: 'CSV file, unchanged', ...csv, isUnchanged: true },
  { name: 'JSON file, changed', ...fromFile('big.json', (items) => JSON.stringify(items)) },
  { name: 'written to a store', options: withKeyv },
  { name: 'read from a store', options: withKeyv, isSecond: true },
];

async function measure({ options, isUnchanged, isSecond, prepare }: Case) {
  let items: Item[] = [];
  const given = options({ name: 'db', load: () => [{ type: 'big', items }] });
  const start = () =>
    createCodebook({ ...given, cache: { ...given.cache, loadTimeout: 60_000, storeTimeout: 60_000 } });
  const [codebook, other] = [start(), start()];
  const [maps, stalls]: [number[], number[]] = [[], []];
  for (let round = 0; round <= ROUNDS; round++) {
    const edition = isUnchanged ? 'same' : `v${round}`;
    // Parsed, as a driver's rows are, and apart, so that neither run finds the other's strings already hashed.
    const text = JSON.stringify(itemsOf(edition));
    const rows: Item[] = JSON.parse(text);
    items = JSON.parse(text);
    await prepare?.(items);
    await codebook.invalidate('big');
    if (isSecond) await other.invalidate('big').then(() => other.label('big', 'c7'));
    const map = await longestStall(() => {
      const byCode = new Map<unknown, Item>();
      for (const row of rows) byCode.set(row.code, row);
    });
    const stall = await longestStall(async () => {
      const label = await codebook.label('big', 'c7');
      if (label !== `Label 7 ${edition}`) throw new Error(`The label is ${label}.`);
    });
    if (round === 0) continue;
    maps.push(map);
    stalls.push(stall);
  }
  await Promise.all([codebook.close(), other.close()]);
  const rounded = (value: number) => Number(value.toFixed(2));
  const [stall, map] = [median(stalls), median(maps)];
  return { 'longest stall, ms': rounded(stall), 'bare Map, ms': rounded(map), ratio: rounded(stall / map) };
}

console.log(`A request every ${TRAFFIC.every} ms; ttl ${TRAFFIC.ttl} ms; a load takes ${TRAFFIC.loadTime} ms`);
const [withoutStore, withStore] = await Promise.all([steadyTraffic(undefined), steadyTraffic(new Keyv())]);
console.table({ 'no store': withoutStore, 'a store': withStore });

console.log(`A reload of ${ITEMS.toLocaleString('en')} items; the median of ${ROUNDS} rounds`);
const results: Record<string, object> = {};
try {
  for (const each of cases) if (each.name.includes(process.argv[2] ?? '')) results[each.name] = await measure(each);
} finally {
  rmSync(folder, { recursive: true });
}
console.table(results);
