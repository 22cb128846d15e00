import { describe, expect, it } from 'vitest';
import { build, memoryLookup, memorySource, plain } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { TestStore } from './TestStore.js';

const { pass } = fakeClock();

const SDL = `
  type Query { row: Row }
  type Subscription { row: Row }
  type Row { sex: Int @dict(type: "sex")  teacher: Int @dict(type: "teacher")  afterEdit: Row }
`;
const LABELS = 'sexLabel teacherLabel';
const labels = (label) => ({ sexLabel: label, teacherLabel: label });

function start(where) {
  const store = new TestStore();
  const row = { sex: 1, teacher: 1 };
  const source = memorySource({ sex: { 1: 'old' } });
  const teacher = memoryLookup([{ code: 1, label: 'old' }], { ttl: 60_000 });
  async function edit() {
    source.data.sex[1] = 'new';
    teacher.items = [{ code: 1, label: 'new' }];
    await (where === 'here' ? instance : other).codebook.invalidate();
    if (where !== 'here') await pass(1000);
  }
  async function* events() {
    yield { row };
    await edit();
    yield { row };
  }
  async function afterEdit() {
    await pass(10);
    await edit();
    // Another request fills memory with the new version.
    await instance.run(`{ row { ${LABELS} } }`);
    return row;
  }
  const resolvers = { Query: { row: () => row }, Row: { afterEdit }, Subscription: { row: { subscribe: events } } };
  const [instance, other] = [1, 2].map(() =>
    build(SDL, resolvers, { sources: [source], lookups: { teacher }, cache: { store: store.connect() } }),
  );
  return instance;
}

describe.each(['here', 'on another instance'])('an edit made %s', (where) => {
  describe.each([
    ['no context', undefined],
    ['one context for all', {}],
  ])('with %s', (_, contextValue) => {
    it.each(['cold', 'warm'])('is not seen by a %s execution that is under way, but by the next', async (state) => {
      const { run } = start(where);
      if (state === 'warm') await run(`{ row { ${LABELS} } }`, { contextValue });
      expect(await run(`{ row { ${LABELS} afterEdit { ${LABELS} } } }`, { contextValue })).toEqual({
        data: { row: { ...labels('old'), afterEdit: labels('old') } },
      });
      expect(await run(`{ row { ${LABELS} } }`, { contextValue })).toEqual({ data: { row: labels('new') } });
    });

    it('is seen by the next event of a subscription', async () => {
      const seen = [];
      const events = await start(where).listen(`subscription { row { ${LABELS} } }`, { contextValue });
      for await (const event of events) seen.push(plain(event));
      expect(seen).toEqual([{ data: { row: labels('old') } }, { data: { row: labels('new') } }]);
    });
  });
});
