import { AsyncLocalStorage } from 'node:async_hooks';
import { describe, expect, it } from 'vitest';
import { build, buildRows, deferred, memoryLookup, memorySource, tick } from '../support/build.js';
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

it.each([false, true])('keeps no request waiting when one comes every 10 s (with a store: %s)', async (hasStore) => {
  const source = memorySource({ sex: { 1: 'Male' } });
  const load = (...args) => tick(300).then(() => source.load(...args));
  const store = hasStore ? new TestStore().connect() : undefined;
  const { read } = startInstance({ sources: [{ name: 'db', load }], cache: { store } });
  await timed(read());
  const answers = [];
  for (let n = 0; n < 30; n++) answers.push(await pass(10_000).then(() => timed(read())));
  expect(waits(answers)).toEqual([]);
  expect(source.calls.length).toBeLessThanOrEqual(7);
});

describe.each([false, true])('the async context of a call (with a slow store: %s)', (hasStore) => {
  /** Each call notes the request in whose context it runs. `size` is never selected on a row that exists. */
  function start({ fails = () => false, ...options } = {}) {
    const requests = new AsyncLocalStorage();
    const calls = [];
    async function select({ tenant }) {
      const request = requests.getStore();
      const call = { isOwn: request?.tenant === tenant, beganInRequest: request?.isRunning };
      calls.push(call);
      await tick(40);
      call.endedInRequest = request?.isRunning;
      if (fails()) throw new Error('down');
      return [{ code: 1, label: `of ${request?.tenant}` }];
    }
    const load = (types, scope) => select(scope).then((items) => types.map((type) => ({ type, items })));
    const { run } = startInstance({
      sources: [{ name: 'db', load, ...options }],
      lookups: { teacher: { find: (_, scope) => select(scope), ttl: 1000, ...options } },
      cache: { store: hasStore ? new TestStore().connect({ lag: () => tick(3) }) : undefined, ttl: 1000, recheck: 300 },
    });
    async function ask(tenant, query = '{ row { sexLabel sizeLabel teacherLabel } }') {
      const request = { tenant, isRunning: true };
      const { data } = await requests.run(request, () => run(query, { contextValue: { tenant } }));
      request.isRunning = false;
      return Object.values(data.row).every((label) => label === `of ${tenant}`);
    }
    return { ask, calls };
  }
  const twelveTenants = (ask) => [...'abcdefghijkl'].map((tenant) => () => ask(tenant));

  it('is that of a request of the same tenant which is still running', async () => {
    const { ask, calls } = start();
    const answers = await readFor(2000, ...twelveTenants(ask));
    await pass(60_000);
    expect(answers.filter(({ label }) => !label)).toEqual([]);
    expect(calls.filter(({ isOwn, beganInRequest }) => !isOwn || !beganInRequest)).toEqual([]);
    expect(calls.some(({ endedInRequest }) => !endedInRequest)).toBe(true);
  });

  it('is not used again when a reload fails', async () => {
    const { ask, calls } = start({ fails: () => calls.length > 2 });
    await timed(ask('a'));
    await pass(700);
    await timed(ask('a'));
    await pass(60_000);
    expect(calls.map(({ beganInRequest }) => beganInRequest)).toEqual([true, true, true, true]);
  });

  it('lasts to the end of the call with reloadAhead: false', async () => {
    const { ask, calls } = start({ reloadAhead: false });
    const answers = await readFor(2000, ...twelveTenants(ask));
    await pass(60_000);
    expect(answers.filter(({ label }) => !label)).toEqual([]);
    expect(calls.length).toBeGreaterThan(24);
    expect(calls.filter(({ isOwn, endedInRequest }) => !isOwn || !endedInRequest)).toEqual([]);
  });
});

it('makes a request wait for a type that it loads along and then does not need, with reloadAhead: false', async () => {
  const source = memorySource({ sex: { 1: 'Male' }, size: { 1: 'Small' } }, { reloadAhead: false });
  const { run } = build(
    `type Query { a: A  b: B } type A { sex: Int @dict(type: "sex") } type B { size: Int @dict(type: "size") }`,
    { Query: { a: () => ({ sex: 1 }), b: () => null } },
    { sources: [source], cache: { store: new TestStore().connect(), recheck: 0 } },
  );
  await timed(run('{ a { sexLabel } }'));
  source.hold = tick(300);
  expect((await timed(run('{ a { sexLabel } b { sizeLabel } }'))).ms).toBe(300);
});
