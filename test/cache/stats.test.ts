import { expect, it } from 'vitest';
import { memoryLookup, memorySource } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';
import { TestStore } from './TestStore.js';

const { pass, timed } = fakeClock();
const data = { sex: { 0: 'Female', 1: 'Male' }, size: { 1: 'Small' } };

it('counts hits, misses, loads, faults and evictions, and says what memory holds', async () => {
  const source = memorySource(data);
  const teacher = memoryLookup([{ code: 1, label: 'Li' }], { ttl: 1000 });
  const { read, codebook } = startInstance({ sources: [source], lookups: { teacher }, cache: { maxItems: 4 } });
  const nothing = { hits: 0, misses: 0, loads: 0, faults: 0, evictions: 0, dictionaries: 0, items: 0, bytes: 0 };
  expect(codebook.stats()).toEqual(nothing);

  for (const type of ['sex', 'sex', 'sex', 'size', 'teacher', 'teacher']) await read(type);
  expect(codebook.stats()).toMatchObject({ hits: 3, misses: 3, loads: 3, evictions: 0, dictionaries: 2, items: 4 });

  await read('size', 'acme');
  source.fails = true;
  await read('sex');
  expect(codebook.stats()).toMatchObject({ misses: 5, loads: 4, faults: 1, evictions: 1, dictionaries: 2, items: 3 });

  await codebook.close();
  expect(codebook.stats()).toMatchObject({ evictions: 1, dictionaries: 0, items: 0, bytes: 0 });
});

it('counts a read that the store confirms as a hit, and one that it refutes as a miss', async () => {
  const store = new TestStore();
  const [a, b] = [1, 2].map(() => startInstance({ sources: [memorySource(data)], cache: { store: store.connect() } }));
  await a.read();
  await pass(1000).then(() => a.read());
  await b.codebook.invalidate('sex');
  await pass(1000).then(() => a.read());
  expect(a.codebook.stats()).toMatchObject({ hits: 1, misses: 2 });
});

it('says whether the store is up', async () => {
  const store = new TestStore();
  const { read, codebook } = startInstance({ sources: [memorySource(data)], cache: { store: store.connect() } });
  store.state = 'frozen';
  await timed(read());
  expect(codebook.stats()).toMatchObject({ storeIsUp: false, faults: 1 });
  store.state = 'up';
  await pass(1000).then(() => timed(read()));
  expect(codebook.stats().storeIsUp).toBe(true);
});

it('reports a getMany that fails only by the error event, and reads the keys one by one', async () => {
  const store = new TestStore();
  const source = memorySource(data);
  await startInstance({ sources: [source], cache: { store: store.connect() } }).read();
  const keyv = store.connect();
  const error = new Error("CROSSSLOT Keys in request don't hash to the same slot");
  keyv.store.getMany = async (keys) => {
    keyv.emit('error', error);
    return keys.map(() => undefined);
  };
  const { read, eventsOf } = startInstance({ sources: [source], cache: { store: keyv } });
  expect([await read(), source.calls.length]).toEqual(['Male', 1]);
  expect(eventsOf('storeFault')).toEqual([{ kind: 'storeFault', error }]);
});
