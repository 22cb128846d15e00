import { describe, expect, it, vi } from 'vitest';
import { deferred, tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const { pass, timed } = fakeClock();
const never = () => new Promise(() => {});

function start({ hasStore = true } = {}) {
  const db = { label: 'old', calls: 0, wait: () => tick(10) };
  const link = {};
  const store = new TestStore();
  async function select() {
    const items = [{ code: 1, label: db.label }];
    db.calls++;
    await db.wait();
    return items;
  }
  const another = (own = {}) =>
    startInstance({
      sources: [{ name: 'db', load: async () => [{ type: 'sex', items: await select() }] }],
      lookups: { teacher: { find: select, ttl: 60_000 }, size: { find: select } },
      cache: { store: hasStore ? store.connect(own) : undefined, loadTimeout: 1000 },
    });
  return { db, link, another, ...another(link) };
}

/** As Cloudflare Workers do when a request ends: its timers never fire, and its I/O never answers. */
async function cancelRequests() {
  await pass();
  const now = performance.now();
  // This also turns the clock back.
  vi.clearAllTimers();
  await pass(now - performance.now());
}

describe.each([false, true])('after a request was cancelled during a load (with a store: %s)', (hasStore) => {
  it.each(['sex', 'teacher'])('those that joined it share a new load of %s', async (type) => {
    const { db, read, eventsOf } = start({ hasStore });
    read(type);
    await cancelRequests();
    await pass(400);
    const { value, ms } = await timed(Promise.all([read(type), read(type), read(type)]));
    expect([value, db.calls, eventsOf('sourceFault')]).toEqual([['old', 'old', 'old'], 2, []]);
    expect(ms).toBeLessThan(750);
  });

  it('no request joins it after loadTimeout', async () => {
    const { read } = start({ hasStore });
    read();
    await cancelRequests();
    await pass(1001);
    expect(await timed(read())).toEqual({ value: 'old', ms: 10 });
  });
});

it.each([0, 2000])('calls a lookup %i ms after many of its calls were cancelled', async (ms) => {
  const { read } = start();
  for (let n = 0; n < 10; n++) read('size');
  await cancelRequests();
  await pass(ms);
  expect((await timed(read('size'))).value).toBe('old');
});

it('sends an invalidation again that was cancelled on its way to the store', async () => {
  const { db, link, read, codebook, another } = start();
  const other = another();
  await timed(other.read());
  db.label = 'new';
  link.state = 'frozen';
  codebook.invalidate('sex');
  await cancelRequests();
  link.state = 'up';
  expect((await timed(read())).value).toBe('new');
  await pass(1000);
  expect((await timed(other.read())).value).toBe('new');
});

it('shares loads again after the first write to the store was cancelled', async () => {
  const { db, link, read, another } = start();
  link.lag = (step) => step === 'set out' && never();
  read();
  await cancelRequests();
  link.lag = undefined;
  await pass(2000);
  expect((await timed(read())).value).toBe('old');
  await timed(read('sex', 'acme'));
  expect([await another().read('sex', 'acme'), db.calls]).toEqual(['old', 2]);
});

it('probes the store again after a probe was cancelled', async () => {
  const { link, read, codebook } = start();
  link.state = 'frozen';
  await timed(read());
  await pass(1000);
  read();
  await cancelRequests();
  link.state = 'up';
  await pass(2000);
  await timed(read());
  expect(codebook.stats().storeIsUp).toBe(true);
});

describe.each(['sex', 'teacher'])('a process that is frozen during a reload of %s', (type) => {
  async function thaw() {
    const instance = start();
    const { db, read } = instance;
    const reload = deferred();
    await timed(read(type));
    await pass(59_700);
    db.wait = () => reload.promise;
    await timed(read(type));
    expect(db.calls).toBe(2);
    Object.assign(db, { label: 'new', wait: () => tick(10) });
    // The clocks jump, and no timer has run meanwhile.
    const now = performance.now.bind(performance);
    vi.spyOn(performance, 'now').mockImplementation(() => now() + 600_000);
    vi.setSystemTime(Date.now() + 600_000);
    return { ...instance, reload };
  }

  it.each([
    ['is still waiting', () => {}],
    ['has timed out', () => pass(5000)],
    ['has given its old answer', (reload) => Promise.resolve(reload.resolve()).then(() => pass())],
  ])('loads afresh, and reports no fault, when the reload %s', async (_, meanwhile) => {
    const { read, reload, events } = await thaw();
    await meanwhile(reload);
    expect((await timed(read(type))).value).toBe('new');
    await pass(5000);
    expect((await timed(read(type))).value).toBe('new');
    expect(events.filter(({ kind }) => kind !== 'load' && kind !== 'find')).toEqual([]);
  });
});
