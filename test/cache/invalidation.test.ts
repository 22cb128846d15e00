import { describe, expect, it } from 'vitest';
import { deferred, memoryLookup, memorySource } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const { pass } = fakeClock();

/** Two instances in front of one database, where every label is `db.label`. */
function startPair(cache = {}) {
  const store = new TestStore();
  const db = { label: 'old', hold: undefined, loads: 0 };
  async function select() {
    const items = [{ code: 1, label: db.label }];
    db.loads++;
    await db.hold;
    return items;
  }
  const load = async (types) => {
    const items = await select();
    return types.map((type) => ({ type, items }));
  };
  const start = () =>
    startInstance({
      sources: [{ name: 'db', load }],
      lookups: { teacher: { find: select, ttl: 60_000 } },
      cache: { store: store.connect(), ...cache },
    });
  return { store, db, start, a: start(), b: start() };
}

describe.each([
  ['a dictionary', 'sex'],
  ['a lookup with a ttl', 'teacher'],
])('an edit of %s', (_, type) => {
  describe.each([
    ['its type', [type]],
    ['its type for the tenant', [type, { tenant: 'x' }]],
    ['the tenant', [undefined, { tenant: 'x' }]],
    ['everything', []],
  ])('with %s invalidated', (_, args) => {
    it('shows at once here, and after recheck elsewhere', async () => {
      const { db, a, b } = startPair();
      expect([await a.read(type, 'x'), await b.read(type, 'x')]).toEqual(['old', 'old']);
      db.label = 'new';
      await a.codebook.invalidate(...args);
      expect(await a.read(type, 'x')).toBe('new');
      await pass(999);
      expect(await b.read(type, 'x')).toBe('old');
      await pass(1);
      expect(await b.read(type, 'x')).toBe('new');
      expect(db.loads).toBe(2);
    });

    it.each(['here', 'on another instance'])('outlasts a slow load that was running %s', async (where) => {
      const { db, a, b, start } = startPair();
      const slow = deferred();
      db.hold = slow.promise;
      const early = (where === 'here' ? a : b).read(type, 'x');
      await pass(10);
      Object.assign(db, { label: 'new', hold: undefined });
      await a.codebook.invalidate(...args);
      expect(await a.read(type, 'x')).toBe('new');

      await pass(990);
      slow.resolve();
      expect(await early).toBe('old');
      for (const instance of [a, b, start()]) expect(await instance.read(type, 'x')).toBe('new');
    });
  });

  it('shows after the ttl when nobody invalidates, even on an instance that warmed late', async () => {
    const { db, a, b } = startPair();
    await a.read(type);
    db.label = 'new';
    await pass(59_000);
    expect([await a.read(type), await b.read(type)]).toEqual(['old', 'old']);
    await pass(1000);
    expect([await b.read(type), await a.read(type)]).toEqual(['new', 'new']);
  });

  it('shows at once everywhere with a recheck of 0', async () => {
    const { db, a, b } = startPair({ recheck: 0 });
    await b.read(type);
    db.label = 'new';
    await a.codebook.invalidate(type);
    expect(await b.read(type)).toBe('new');
  });

  it('is not kept from a request by a load that another instance has made obsolete', async () => {
    const { db, a, b } = startPair();
    db.hold = deferred().promise;
    b.read(type);
    await pass(10);
    Object.assign(db, { label: 'new', hold: undefined });
    await a.codebook.invalidate(type);
    await pass(1000);
    expect(await b.read(type)).toBe('new');
  });
});

describe('an invalidation', () => {
  it.each([
    [['sex'], ['sex x', 'sex y', 'sex']],
    [['sex', { tenant: 'x' }], ['sex x']],
    [
      [undefined, { tenant: 'x' }],
      ['sex x', 'size x', 'teacher x'],
    ],
    [['teacher'], ['teacher x']],
    [[], ['sex x', 'sex y', 'sex', 'size x', 'teacher x']],
  ])('of %j reloads %j and nothing else', async (args, reloaded) => {
    const { db, a, b } = startPair();
    async function edited(instance) {
      const found = [];
      for (const view of ['sex x', 'sex y', 'sex', 'size x', 'teacher x']) {
        if ((await instance.read(...view.split(' '))) === 'new') found.push(view);
      }
      return found;
    }
    await edited(a);
    await edited(b);
    db.label = 'new';
    await a.codebook.invalidate(...args);
    expect(await edited(a)).toEqual(reloaded);
    await pass(1000);
    expect(await edited(b)).toEqual(reloaded);
  });

  it("leaves the application's keys in a shared store", async () => {
    const { store, a } = startPair();
    const keyv = store.connect();
    await keyv.set('session', 'alive');
    await a.read();
    await a.codebook.invalidate();
    await a.codebook.close();
    expect(await keyv.get('session')).toBe('alive');
  });

  it('makes known a type and a code that were remembered as missing', async () => {
    const store = new TestStore();
    const source = memorySource({});
    const teacher = memoryLookup([], { ttl: 60_000 });
    const [a, b] = [1, 2].map(() =>
      startInstance({ sources: [source], lookups: { teacher }, cache: { store: store.connect() } }),
    );
    for (const _ of [1, 2]) {
      expect([await b.read('sex'), await b.read('teacher')]).toEqual(['DICT_NOT_FOUND', null]);
      await pass(1000);
    }
    expect([source.calls.length, teacher.calls.length]).toEqual([1, 1]);

    source.data.sex = { 1: 'Male' };
    teacher.items.push({ code: 1, label: 'Li' });
    await a.codebook.invalidate('sex');
    await a.codebook.invalidate('teacher');
    expect([await b.read('sex'), await b.read('teacher')]).toEqual(['Male', 'Li']);
  });

  it('works with the default store', async () => {
    const source = memorySource({ sex: { 1: 'old' } });
    const { read, codebook, eventsOf } = startInstance({ sources: [source] });
    await read();
    source.data.sex[1] = 'new';
    await pass(5000);
    expect(await read()).toBe('old');
    await codebook.invalidate('sex');
    expect([await read(), await codebook.label('sex', 1)]).toEqual(['new', 'new']);
    expect(eventsOf('storeFault')).toEqual([]);
  });

  it('is not undone when an early load ends after a later one has failed', async () => {
    const source = memorySource({ sex: { 1: 'old' } }, { ttl: 100 });
    const store = new TestStore();
    const [a, b] = [1, 2].map(() => startInstance({ sources: [source], cache: { store: store.connect() } }));
    const slow = deferred();
    source.hold = slow.promise;
    const early = b.read();
    await pass(10);
    Object.assign(source, { data: { sex: { 1: 'new' } }, hold: undefined });
    await a.codebook.invalidate('sex');
    await pass(1000);
    expect(await b.read()).toBe('new');

    await pass(100);
    source.fails = true;
    await b.read();
    source.fails = false;
    slow.resolve();
    await early;
    source.fails = true;
    expect(await b.read()).toBe('new');
  });
});
