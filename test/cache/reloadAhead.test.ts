import { describe, expect, it } from 'vitest';
import { buildRows, deferred, memoryLookup, memorySource, tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const { pass, timed } = fakeClock();

/** A source and a lookup whose loads take 300 ms and last 1 s. */
function startDatabase(store?: TestStore) {
  const db = { label: 'old', loads: [], fails: false, hold: undefined };
  async function select(_, { tenant }) {
    const items = [{ code: 1, label: `${db.label}${tenant ?? ''}` }];
    db.loads.push(performance.now());
    await (db.hold ?? tick(300));
    if (db.fails) throw new Error('down');
    return items;
  }
  const start = () =>
    startInstance({
      sources: [{ name: 'db', load: async (types, scope) => [{ type: 'sex', items: await select(types, scope) }] }],
      lookups: { teacher: { find: select, ttl: 1000 } },
      cache: { store: store?.connect(), ttl: 1000, recheck: 200 },
    });
  return { db, start };
}

/** Reads every 50 ms, and gives each label with its wait. */
async function readFor(ms, ...reads) {
  const answers = [];
  for (let passed = 0; passed < ms; passed += 50) {
    const start = performance.now();
    for (const read of reads) answers.push(read().then((label) => ({ label, ms: performance.now() - start })));
    await pass(50);
  }
  return (await timed(Promise.all(answers))).value;
}

const waits = (answers) => answers.filter(({ ms }) => ms > 0);

describe.each([
  ['a dictionary, with no store,', 'sex', false],
  ['a dictionary, with a store,', 'sex', true],
  ["a lookup's item", 'teacher', true],
])('%s that is being read', (_, type, hasStore) => {
  async function startWarm() {
    const { db, start } = startDatabase(hasStore ? new TestStore() : undefined);
    const instance = start();
    const read = (tenant = undefined) => instance.read(type, tenant);
    await timed(read());
    return { ...instance, db, read };
  }

  it('keeps no request waiting, and shows an edit that nobody announced', async () => {
    const { db, read } = await startWarm();
    db.label = 'new';
    const answers = await readFor(5000, read);
    expect(waits(answers)).toEqual([]);
    expect(answers.slice(20).filter(({ label }) => label !== 'new')).toEqual([]);
    expect(db.loads.length).toBeLessThanOrEqual(9);
  });

  it('is reloaded at most once more after the last read', async () => {
    const { db, read } = await startWarm();
    await readFor(2000, read);
    const before = db.loads.length;
    await pass(60_000);
    expect(db.loads.length - before).toBeLessThanOrEqual(1);
  });

  it('is not reloaded after close', async () => {
    const { db, read, codebook } = await startWarm();
    await readFor(300, read);
    await codebook.close();
    await pass(5000);
    expect(db.loads).toHaveLength(1);
  });

  it('does not get an old label back from a reload that an invalidation overtook', async () => {
    const { db, read, codebook } = await startWarm();
    const slow = deferred();
    db.hold = slow.promise;
    await readFor(600, read);
    expect(db.loads).toHaveLength(2);
    Object.assign(db, { label: 'new', hold: undefined });
    await codebook.invalidate(type);
    expect((await timed(read())).value).toBe('new');
    slow.resolve();
    await pass();
    expect(await read()).toBe('new');
  });

  it('is served until its ttl when the reload fails, and only then counts as stale', async () => {
    const { db, read, eventsOf } = await startWarm();
    db.fails = true;
    expect(waits(await readFor(950, read))).toEqual([]);
    expect([db.loads.length, eventsOf('sourceFault').length, eventsOf('stale').length]).toEqual([2, 1, 0]);
    await pass(50);
    expect((await timed(read())).value).toBe('old');
    expect(eventsOf('stale')).toHaveLength(1);
  });

  it('is reloaded for each tenant apart', async () => {
    const { read } = await startWarm();
    await timed(Promise.all([read('x'), read('y')]));
    const answers = await readFor(
      2000,
      () => read('x'),
      () => read('y'),
    );
    expect(waits(answers)).toEqual([]);
    expect(answers.map(({ label }) => label)).toEqual(Array(40).fill(['oldx', 'oldy']).flat());
  });
});

it('leaves alone a dictionary that was read only just after its load', async () => {
  const { db, start } = startDatabase();
  const { read } = start();
  await timed(read());
  await readFor(100, read);
  await pass(60_000);
  expect(db.loads).toHaveLength(1);
});

it("takes another instance's reload from the store", async () => {
  const source = memorySource({ sex: { 1: 'old' } });
  const store = new TestStore();
  const [a, b] = [1, 2].map(() => startInstance({ sources: [source], cache: { store: store.connect() } }));
  await a.read();
  await pass(40_000);
  await a.read();
  await b.read();
  source.data.sex[1] = 'new';
  await pass(20_000);
  expect([await a.read(), await b.read()]).toEqual(['new', 'new']);
  expect(source.calls).toHaveLength(2);
});

it("reloads a lookup's codes together, within maxBatch", async () => {
  const rows = [1, 2, 3, 4, 5].map((id) => ({ id }));
  const items = rows.map(({ id }) => ({ code: id, label: `No. ${id}` }));
  const teacher = memoryLookup(items, { ttl: 1000, maxBatch: 3 });
  const { run } = buildRows('id: Int @dict(type: "teacher")', rows, { lookups: { teacher } });
  for (const _ of [1, 2]) {
    await run('{ rows { idLabel } }');
    await pass(600);
  }
  expect(teacher.calls.map((codes) => codes.join(''))).toEqual(['123', '45', '123', '45']);
});
