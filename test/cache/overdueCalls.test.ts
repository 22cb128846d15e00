import { describe, expect, it } from 'vitest';
import { deferred, tick } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';

const { pass, timed } = fakeClock();
const never = () => new Promise(() => {});
const times = (count, run) => Promise.all(Array.from({ length: count }, (_, n) => run(n)));

/** A lookup whose calls each wait for `db.wait`, and a source and another lookup that are well. */
function start(wait) {
  const db = { wait, calls: 0, running: 0, mostRunning: 0 };
  const items = [{ code: 1, label: 'Li' }];
  async function find(_, scope) {
    db.calls++;
    db.mostRunning = Math.max(db.mostRunning, ++db.running);
    await db.wait(scope).finally(() => db.running--);
    return items;
  }
  const instance = startInstance({
    sources: [{ name: 'db', load: () => [{ type: 'sex', items }] }],
    lookups: { teacher: { find }, size: { find: () => items } },
    cache: { loadTimeout: 200 },
  });
  return { db, ...instance, ask: (tenant = undefined) => instance.read('teacher', tenant) };
}

describe('a lookup that hangs', () => {
  it('gets three of 30 calls made at once, and then none, while the others go on', async () => {
    const { db, ask, read, eventsOf } = start(never);
    const { value, ms } = await timed(times(30, () => ask()));
    expect(value).toEqual(Array(30).fill('DICT_UNAVAILABLE'));
    expect(ms).toBeLessThanOrEqual(210);
    expect(await timed(ask())).toEqual({ value: 'DICT_UNAVAILABLE', ms: 0 });
    expect(db.calls).toBe(3);
    expect(eventsOf('sourceFault').at(-1).error.message).toContain('earlier calls are past cache.loadTimeout');
    expect([await read('sex'), await read('size')]).toEqual(['Li', 'Li']);
  });

  it('gets six calls from 30 tenants', async () => {
    const { db, ask } = start(never);
    await timed(times(30, ask));
    expect(db.calls).toBe(6);
  });

  it('for one tenant still answers another', async () => {
    const { ask } = start(({ tenant }) => (tenant === 'sick' ? never() : tick(0)));
    await timed(times(30, () => ask('sick')));
    expect((await timed(ask('well'))).value).toBe('Li');
  });

  it('is called again as soon as its overdue calls end', async () => {
    const lock = deferred();
    const { ask } = start(() => lock.promise);
    await timed(times(30, () => ask()));
    lock.resolve();
    await pass();
    expect(await ask()).toBe('Li');
  });

  it('is tried after ever longer pauses, and recovers though its overdue calls never end', async () => {
    const { db, ask } = start(never);
    await timed(times(3, () => ask()));
    const triedAt = [];
    for (let second = 0; second < 30; second++) {
      const before = db.calls;
      times(2, () => ask());
      await pass(1000);
      triedAt.push(...Array(db.calls - before).fill(second));
    }
    expect(triedAt).toEqual([1, 6, 23]);
    db.wait = async () => {};
    await pass(60_000);
    expect(await ask()).toBe('Li');
    expect(await times(30, () => ask())).toEqual(Array(30).fill('Li'));
  });

  it('is tried again soon after a trial that was refused', async () => {
    const { db, ask } = start(never);
    await timed(times(3, () => ask()));
    db.wait = () => Promise.reject(new Error('connect ECONNREFUSED'));
    await pass(1000);
    expect(await ask()).toBe('DICT_UNAVAILABLE');
    db.wait = async () => {};
    await pass(1000);
    expect(await ask()).toBe('Li');
  });
});

it('keeps a lookup that always answers late to a few calls at a time', async () => {
  const { db, ask } = start(() => tick(300));
  for (let n = 0; n < 200; n++) {
    ask();
    await pass(10);
  }
  expect(db.mostRunning).toBe(3);
});

it('lets a lookup that is well run many calls at once', async () => {
  const { db, ask } = start(() => tick(50));
  const { value } = await timed(times(100, () => ask()));
  expect(value).toEqual(Array(100).fill('Li'));
  expect(db.mostRunning).toBeGreaterThan(50);
});
