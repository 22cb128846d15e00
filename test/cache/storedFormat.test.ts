import { readFileSync } from 'node:fs';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { memoryLookup, memorySource } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';

const { pass } = fakeClock();
beforeEach(() => {
  vi.setSystemTime('2026-01-01T00:00:00Z');
});

const FIXTURE = new URL('fixtures/entry-format-1.json', import.meta.url);
const QUERY = `{
  row { teacherLabel }
  dicts(types: ["sex"]) { name version items { code label sort enabled isDefault color attr(name: "a") parent { code } } }
  zh: dict(type: "sex", locale: "zh") { label }
}`;
const sex = [
  { code: 1, label: 'Male', labels: { zh: '男' }, sort: 2, isDefault: true, color: 'blue', attrs: { a: [1, ':x'] } },
  { code: '__proto__', label: 'Boy', parent: 1 },
  { code: 9n, label: 'Unknown', enabled: false },
];

/** An instance on `rows`, which hold exactly what Keyv is given. */
function start(rows) {
  const store = {
    get: async (key) => rows[key],
    getMany: async (keys) => keys.map((key) => rows[key]),
    set: async (key, value) => Object.assign(rows, { [key]: value }),
    delete: async (key) => delete rows[key],
  };
  const sources = [{ name: 'db', shared: true, load: () => [{ type: 'sex', name: 'Sex', items: sex }] }];
  const teacher = memoryLookup([{ code: 1, label: 'Li' }], { ttl: 60_000 });
  const { run, events } = startInstance({
    sources: [...sources, memorySource({}, { name: 'own' })],
    lookups: { teacher },
    cache: { store },
  });
  return { events, ask: () => run(QUERY, { contextValue: { tenant: 'acme' } }) };
}

const readFixture = () => JSON.parse(readFileSync(FIXTURE, 'utf8'));

function editEntries(rows, edit) {
  for (const [key, text] of Object.entries(rows)) {
    if (key.includes('.entry.')) rows[key] = JSON.stringify({ ...JSON.parse(text), ...edit });
  }
  return rows;
}

describe('entries of format 1', () => {
  it('are read with no load, and give what the sources would', async () => {
    const { ask, events } = start(readFixture());
    const result = await ask();
    expect(events).toEqual([]);
    expect(result).toEqual(await start({}).ask());
    expect(result.data).toMatchObject({ row: { teacherLabel: 'Li' }, zh: [{ label: '男' }, { label: 'Boy' }] });
  });

  it('are what is written today: plain JSON text under the same keys', async () => {
    const rows = {};
    await start(rows).ask();
    const withoutTokens = (given) => JSON.parse(JSON.stringify(given).replace(/[0-9a-f-]{36}/g, 'TOKEN'));
    expect(withoutTokens(rows)).toEqual(withoutTokens(readFixture()));
  });
});

describe('an entry under the current tokens', () => {
  it.each([
    ['another format', { format: 2 }],
    ['no time', { loadedAt: 'now' }],
    ['a time from a clock that is an hour ahead', { loadedAt: Date.parse('2026-01-01T01:00:00Z') }],
    ['no value', { value: undefined }],
    ['a Map that became {}', { value: { items: {} } }],
    ['a malformed item', { value: { code: 1, items: [{ code: 1 }] } }],
  ])('is loaded again and overwritten when it has %s', async (_, edit) => {
    const rows = editEntries(readFixture(), edit);
    const { ask, events } = start(rows);
    expect(await ask()).toEqual(await start({}).ask());
    expect(events.map(({ kind }) => kind).sort()).toEqual(['find', 'load', 'load']);
    expect(rows).toEqual(readFixture());
  });

  it('is loaded again once its ttl has passed', async () => {
    await pass(60_000);
    const { ask, events } = start(readFixture());
    await ask();
    expect(events).toHaveLength(3);
  });
});
