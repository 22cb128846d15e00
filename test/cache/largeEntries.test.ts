import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { memorySource } from '../support/build.js';
import { fakeClock } from './fakeClock.js';
import { startInstance } from './startInstance.js';

const { timed } = fakeClock();
beforeEach(() => {
  vi.setSystemTime('2026-01-01T00:00:00Z');
});

const FIXTURE = new URL('fixtures/entry-format-2.json.gz', import.meta.url);
const readFixture = () => JSON.parse(gunzipSync(readFileSync(FIXTURE)).toString());
const labelsOf = (text) => [0, 1, 2, 3, 4].map((code) => `${code}${text.repeat(120_000)}`);
const partsOf = (rows) => Object.keys(rows).filter((key) => rows[key].startsWith('{"items"'));

/** An instance on `rows`, which hold exactly what Keyv is given. */
async function readOn(rows, { text = '长', set = (key, value) => Object.assign(rows, { [key]: value }) } = {}) {
  const store = {
    get: async (key) => rows[key],
    getMany: async (keys) => keys.map((key) => rows[key]),
    set: async (key, value) => set(key, value),
    delete: async (key) => delete rows[key],
  };
  const source = memorySource({ sex: labelsOf(text).map((label, code) => ({ code, label })) });
  const { codebook, eventsOf } = startInstance({ sources: [source], cache: { store } });
  const { value } = await timed(codebook.items('sex'));
  const isRight = value.map(({ label }) => label).join() === labelsOf(text).join();
  return { isRight, loads: source.calls.length, faults: eventsOf('storeFault').length };
}

describe('a large dictionary', () => {
  it('is read from format 2 with no load', async () => {
    expect(await readOn(readFixture())).toEqual({ isRight: true, loads: 0, faults: 0 });
  });

  it('is written in parts that another instance reads', async () => {
    const rows = {};
    await readOn(rows);
    expect(partsOf(rows)).toEqual(partsOf(readFixture()));
    expect(await readOn(rows)).toEqual({ isRight: true, loads: 0, faults: 0 });
  });

  it('is loaded again when a part was evicted', async () => {
    const rows = readFixture();
    delete rows[partsOf(rows)[1]];
    expect([(await readOn(rows)).loads, (await readOn(rows)).loads]).toEqual([1, 0]);
  });

  it('is never pieced together from two loads', async () => {
    const [rows, other] = [readFixture(), {}];
    await readOn(other, { text: '旧' });
    const part = partsOf(rows)[1];
    rows[part] = other[part];
    expect(await readOn(rows)).toEqual({ isRight: true, loads: 1, faults: 0 });
  });

  it('is served, with one fault, when the store refuses a part', async () => {
    const rows = {};
    const set = (key, value) => value.length < 1000 && Object.assign(rows, { [key]: value });
    expect(await readOn(rows, { set })).toEqual({ isRight: true, loads: 1, faults: 1 });
    expect(Object.keys(rows).filter((key) => key.includes('.entry.'))).toEqual([]);
  });
});
