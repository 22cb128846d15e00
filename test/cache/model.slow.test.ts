import { AsyncLocalStorage } from 'node:async_hooks';
import fc from 'fast-check';
import { expect, it, vi } from 'vitest';
import { tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

// MODEL_RUNS=20000 MODEL_SEED=2 runs more histories, or others.
const RUNS = { numRuns: Number(process.env.MODEL_RUNS ?? 150), seed: Number(process.env.MODEL_SEED ?? 1) };
const NO_TIME_LIMIT = 0;

const { pass } = fakeClock();
const requests = new AsyncLocalStorage();

// `sex` is each tenant's own, `size` is shared, and `teacher` is a lookup.
const TYPES = ['sex', 'size', 'teacher'];
const TENANTS = ['x', 'y', undefined];
const cellOf = (type, tenant) => `${type} of ${type === 'size' ? undefined : tenant}`;

const weighted = (...pairs) => fc.oneof(...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary })));
// Races need steps that meet on one dictionary.
const mostly = (usual, ...others) => weighted([3, fc.constant(usual)], [1, fc.constantFrom(...others)]);
const step = (kind, fields = {}) => fc.record({ kind: fc.constant(kind), ...fields });
const delays = (...choices) => fc.array(fc.constantFrom(...choices), { minLength: 1, maxLength: 23, size: 'max' });
const on = fc.nat(2);

const histories = fc.constantFrom(...TYPES).chain((focus) =>
  fc.record({
    recheck: fc.constantFrom(0, 30, 100),
    ttl: fc.constantFrom(1e9, 1e9, 200, 1200),
    maxItems: mostly(1000, 2),
    reloadAhead: mostly(true, false),
    /** Before this many edits, no source has anything. */
    emptyUntil: mostly(0, 2),
    loadTimes: delays(0, 5, 60, 150, 400),
    // A call that outlasts storeTimeout still arrives.
    lags: weighted([1, delays(0, 1, 4)], [1, delays(0, 1, 1, 2, 10, 30, 45, 130)]),
    steps: fc.array(
      weighted(
        [12, step('read', { on, type: mostly(focus, ...TYPES), tenant: mostly(...TENANTS) })],
        [10, step('wait', { ms: fc.constantFrom(1, 3, 10, 25, 60, 100, 300, 1100) })],
        [4, step('edit', { on, type: mostly(focus, undefined, ...TYPES), tenant: fc.constantFrom(...TENANTS) })],
        [1, step('link', { on, state: mostly('up', 'dead', 'frozen', 'swallowing') })],
        [1, step('damage', { how: fc.constantFrom('empty', 'evict', 'rubbish'), row: fc.nat(20) })],
      ),
      { minLength: 1, maxLength: 150, size: 'max' },
    ),
  }),
);

function cycle(times) {
  let next = 0;
  return async () => {
    const ms = times[next++ % times.length];
    if (ms > 0) await tick(ms);
  };
}

/** Plays one history on three instances. Each label holds the number of the edit that wrote it. */
async function play(
  { recheck, ttl, maxItems, reloadAhead, emptyUntil, loadTimes, lags, steps },
  tamper = (keyv) => keyv,
) {
  vi.clearAllTimers();
  const store = new TestStore();
  const versions = new Map();
  const slowLoad = cycle(loadTimes);
  const strayCalls = [];
  let edits = 0;

  async function select(type, tenant) {
    const version = versions.get(cellOf(type, tenant)) ?? 0;
    if (requests.getStore()?.got !== 'no answer') strayCalls.push(cellOf(type, tenant));
    await slowLoad();
    return version < emptyUntil ? [] : [{ code: 1, label: `${cellOf(type, tenant)}#${version}` }];
  }
  const sourceOf = (type, shared) => ({
    name: type,
    shared,
    reloadAhead,
    async load(types, { tenant }) {
      const items = types.includes(type) ? await select(type, tenant) : [];
      return items.length > 0 ? [{ type, items }] : [];
    },
  });
  const links = [0, 1, 2].map(() => ({ lag: cycle(lags), state: 'up' }));
  const instances = links.map((link) =>
    startInstance({
      sources: [sourceOf('sex', false), sourceOf('size', true)],
      lookups: { teacher: { find: (_, { tenant }) => select('teacher', tenant), ttl, reloadAhead } },
      cache: { store: tamper(store.connect(link), store), recheck, ttl, maxItems, storeTimeout: 100 },
    }),
  );

  /** From the time `from`, a request to the instance `on` must see at least `version` in `cells`. */
  const dues = [];
  const reads = [];
  const actions = {
    wait: ({ ms }) => pass(ms),
    link: ({ on, state }) => Object.assign(links[on], { state }),
    damage({ how, row }) {
      const key = [...store.rows.keys()][row % store.rows.size];
      if (how === 'empty') store.rows.clear();
      else if (how === 'evict') store.rows.delete(key);
      else if (key) store.rows.set(key, '{rubbish');
    },
    edit({ on, type, tenant }) {
      const version = ++edits;
      const cells = (type ? [type] : TYPES)
        .filter((each) => !tenant || each !== 'size')
        .flatMap((each) => (tenant ? [tenant] : TENANTS).map((whose) => cellOf(each, whose)));
      for (const cell of cells) versions.set(cell, version);
      const due = (on, wait) => dues.push({ on, cells, version, from: performance.now() + wait });
      instances[on].codebook.invalidate(type, { tenant }).then(
        () => [0, 1, 2].map((each) => due(each, each === on ? 0 : recheck)),
        () => due(on, 0),
      );
    },
    read({ on, type, tenant }, atLeast = 0) {
      const cell = cellOf(type, tenant);
      const at = performance.now();
      const owed = dues.filter((due) => due.on === on && due.from <= at && due.cells.includes(cell));
      const read = { on, at, cell, least: Math.max(atLeast, ...owed.map(({ version }) => version)), got: 'no answer' };
      reads.push(read);
      requests.run(read, () => instances[on].read(type, tenant)).then((got) => Object.assign(read, { got }));
    },
  };
  for (const { kind, ...fields } of steps) {
    await actions[kind](fields);
    await pass();
  }

  // Once the store is well again, even the invalidations that rejected have reached everyone.
  for (const link of links) Object.assign(link, { state: 'up', lag: undefined });
  await pass(2500);
  for (const { kind, ...fields } of steps) {
    if (kind === 'read') actions.read(fields, versions.get(cellOf(fields.type, fields.tenant)));
  }
  await pass(1000);

  if (strayCalls.length > 0) throw new Error(`No running request called for ${strayCalls}`);
  for (const { got, ...read } of reads) {
    const isMissing = got === null || got === 'DICT_NOT_FOUND';
    const [cell, version] = isMissing ? [read.cell, emptyUntil - 1] : got.split('#');
    if (cell !== read.cell) throw new Error(`A wrong answer, ${got}, to ${JSON.stringify(read)}`);
    if (Number(version) < read.least) throw new Error(`A stale answer, ${got}, to ${JSON.stringify(read)}`);
  }
}

it(
  'never serves an old label past its due, whatever the order of edits, loads, faults and reads',
  () =>
    fc.assert(
      fc.asyncProperty(histories, (history) => play(history)),
      RUNS,
    ),
  NO_TIME_LIMIT,
);

const TOKEN = /[0-9a-f-]{36}/g;
const writingThrough = (keyv, rewrite) => ({
  get: (key) => keyv.get(key),
  getMany: (keys) => keyv.getMany(keys),
  delete: (key) => keyv.delete(key),
  on: (event, listener) => keyv.on(event, listener),
  set: (key, value, ttl) => keyv.set(key, rewrite(key, value), ttl),
});

/** With one token for ever, every version passes the check. */
const withoutVersions = () => (keyv) => writingThrough(keyv, (_, value) => value.replace(TOKEN, '0'.repeat(36)));

/** What a cache does that only deletes: invalidating works, but a slow load is then stored as if it were new. */
function stampedOnWrite() {
  const keyOf = new Map();
  const latest = new Map();
  function rewrite(key, value) {
    if (key.includes('.entry.')) return value.replace(TOKEN, (token) => latest.get(keyOf.get(token)));
    keyOf.set(value, key);
    latest.set(key, value);
    return value;
  }
  return (keyv) => writingThrough(keyv, rewrite);
}

it.each([
  ['the version check is taken out', withoutVersions],
  ['an entry takes the version from after its load', stampedOnWrite],
])('finds a stale label when %s', async (_, tampering) => {
  const property = fc.asyncProperty(histories, (history) => play(history, tampering()));
  const { errorInstance } = await fc.check(property, { numRuns: 150, seed: 1, endOnFailure: true });
  expect(String(errorInstance)).toContain('A stale answer');
});
