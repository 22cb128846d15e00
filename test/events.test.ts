import { afterEach, expect, it, vi } from 'vitest';
import { build, buildRows, gender, memoryLookup, memorySource, tick } from './support/build.js';

const FIELDS = 'a: ID @dict(type: "gender") b: ID @dict(type: "user")';
const rows = [7, 7, 1].map((code) => ({ a: code, b: 1 }));
const QUERY = '{ rows { aLabel bLabel } }';
const providers = (source = memorySource({ gender })) => ({
  sources: [source],
  lookups: { user: memoryLookup([{ code: 1, label: 'Ada' }]) },
});
const standardError = () => vi.spyOn(console, 'error').mockImplementation(() => {});

afterEach(() => vi.restoreAllMocks());

it('reports loads, finds, and each unknown code once per execution', async () => {
  const { run, events } = buildRows(FIELDS, rows, { ...providers(), scope: () => ({ tenant: 't1' }) });
  await run(QUERY);
  expect(events.toSorted((a, b) => a.kind.localeCompare(b.kind))).toEqual([
    { kind: 'find', type: 'user', count: 1, tenant: 't1', ms: expect.any(Number) },
    { kind: 'load', source: 'db', types: ['gender'], tenant: 't1', ms: expect.any(Number) },
    { kind: 'unknownCode', field: 'Row.aLabel', type: 'gender', code: '7' },
  ]);
});

it('with no listener writes a fault to standard error once, and nothing else', async () => {
  const written = standardError();
  const source = Object.assign(memorySource({ gender }), { fails: true });
  const { run } = buildRows(FIELDS, rows, { ...providers(source), onEvent: undefined });
  for (let request = 0; request < 3; request++) await run(QUERY);
  source.fails = false;
  await run(QUERY);
  expect(source.calls).toHaveLength(4);
  expect(written.mock.calls).toEqual([['graphql-codebook: source "db" failed: select * from secret_table failed']]);
});

it.each([
  ['throws', () => JSON.parse('')],
  ['rejects', async () => JSON.parse('')],
])('fails no request when the listener %s', async (_, onEvent) => {
  const written = standardError();
  const result = await buildRows(FIELDS, rows, { ...providers(), onEvent }).run(QUERY);
  await tick();
  expect([result.errors, result.data.rows[2]]).toEqual([undefined, { aLabel: 'Male', bLabel: 'Ada' }]);
  expect(written.mock.calls).toEqual([[expect.stringContaining('onEvent failed')]]);
});

it('with no listener, gives standard error one summary of all related places', () => {
  const logged = standardError();
  const filters = [...'abcdefg'].map((letter) => `phone_${letter}: String`);
  const sdl = `type Person { phone: String @mask } type Query { people(${filters}): [Person] }`;
  build(sdl, {}, { onEvent: undefined });
  expect(logged.mock.calls).toEqual([
    [expect.stringMatching(/7 places .*'Query\.people\(phone_a:\)': \{ mask: \{ func: 'FORBID' \} \},.*and 2 more/s)],
  ]);
});
