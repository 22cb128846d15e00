import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, buildRows, faults, memoryLookup } from '../support/build.js';

const objectId = (hex) => ({ toJSON: () => hex });
const decimal = (text) => ({ valueOf: () => text, toFixed: () => text });
const bson = (type, text) => ({ _bsontype: type, toJSON: () => ({ text }), toString: () => text });

/** Compares as a database does in a `char` or `decimal` column, and answers with the stored text. */
const likeSql = (items) => {
  const isSame = (a, b) => a.trimEnd() === b.trimEnd() || Number(a) === Number(b);
  return { find: (codes) => items.filter((item) => codes.some((code) => isSame(code, item.code))) };
};

const providers = {
  dictionary: (items) => ({ dictionaries: { t: items } }),
  lookup: (items) => ({ lookups: { t: likeSql(items) } }),
  'cached lookup': (items) => ({ lookups: { t: { ...likeSql(items), ttl: 1000 } } }),
};

function serve(type, stored, options) {
  const sdl = `type Query { rows: [Row] save(value: ${type} @dict(type: "t")): Boolean }
    type Row { value: ${type} @dict(type: "t") }`;
  return build(sdl, { Query: { rows: () => stored.map((value) => ({ value })), save: () => true } }, options);
}

describe.each(Object.entries(providers))('in a %s', (_, provide) => {
  it.each([
    ['String', 'kg  ', 'kg'],
    ['String', 'kg', 'kg  '],
    ['ID', 'kg ', 'kg  '],
    ['Float', '0.50', '0.5'],
    ['Float', '0.50', '0.50'],
    ['Float', 0.5, '0.50'],
    ['Float', 100, '100.00'],
    ['Float', 1.5e-7, '0.00000015'],
    ['Float', 1e-7, '1.0e-07'],
    ['Float', decimal('0.5'), '0.500'],
    ['Int', '0007', '7'],
    ['Int', '10.00', '10'],
    ['Boolean', 1, '1'],
    ['Boolean', 0, 'false'],
    ['Boolean', true, '1'],
    ['Boolean', false, '0'],
    ['ID', objectId('65a1'), '65a1'],
  ])('a field of %s that holds %o finds the code %j, and can be saved back', async (type, stored, code) => {
    const { run } = serve(type, [stored], provide([{ code, label: 'Found' }]));
    const { data } = await run('{ rows { value valueLabel valueItem { code } } }');
    expect(data.rows).toMatchObject([{ valueLabel: 'Found', valueItem: { code } }]);
    const variableValues = { shown: data.rows[0].value };
    expect(await run(`query ($shown: ${type}) { save(value: $shown) }`, { variableValues })).toEqual({
      data: { save: true },
    });
  });

  it.each([
    ['String', '01', '1'],
    ['String', '1', '01'],
    ['Int', 1, '01'],
    ['String', '1.1', '1.10'],
    ['String', '1.10', '1.1'],
    ['Float', 10, '1'],
    ['String', ' kg', 'kg'],
    ['String', 'true', '1'],
    ['Int', 1, 'true'],
  ])('a field of %s that holds %j is not the code %j', async (type, stored, code) => {
    const { run } = serve(type, [stored], provide([{ code, label: 'Wrong' }]));
    const result = await run(`{ rows { valueLabel } save(value: ${JSON.stringify(stored)}) }`);
    expect([result.data.rows, faults(result)]).toEqual([[{ valueLabel: null }], ['save: BAD_USER_INPUT']]);
  });

  it.each([
    [Number('9007199254740993'), 1],
    [-(2 ** 63), 1],
    [Number.MAX_SAFE_INTEGER, 0],
    ['9007199254740992', 0],
  ])('the id %j is reported as rounded %i times in a request', async (id, times) => {
    const { run, eventsOf } = serve('String', [id, id], provide([{ code: String(id), label: 'Someone' }]));
    await run('{ rows { valueLabel } }');
    await run('{ rows { valueLabel } }');
    const fault = { field: 'Row.valueLabel', message: expect.stringContaining('rounded') };
    expect(eventsOf('fieldFault')).toMatchObject(Array(2 * times).fill(fault));
  });

  it('the exact text comes first', async () => {
    const items = ['0.50', '0.5', '0.500'].map((code) => ({ code, label: `is ${code}` }));
    const { data } = await serve('Float', ['0.500', 0.5, '0.50'], provide(items)).run('{ rows { valueLabel } }');
    expect(data.rows.map((row) => row.valueLabel)).toEqual(['is 0.500', 'is 0.5', 'is 0.50']);
  });

  it("a number's other spelling does not label the same text in a String", async () => {
    const fields = 'a: Float @dict(type: "t") b: String @dict(type: "t")';
    const { run } = buildRows(fields, [{ a: 1.1, b: '1.1' }], provide([{ code: '1.10', label: 'Ten' }]));
    expect((await run('{ rows { aLabel bLabel } }')).data.rows).toEqual([{ aLabel: 'Ten', bLabel: null }]);
  });

  it('bytes are a bit or a text', async () => {
    const items = ['0', 'true', 'kg'].map((code) => ({ code, label: `is ${code}` }));
    const stored = [[0], [1], 'kg', [0xff, 0xfe]].map((bytes) => Buffer.from(bytes));
    const result = await serve('Boolean', stored, provide(items)).run('{ rows { valueLabel } }');
    expect(result.data.rows.map((row) => row.valueLabel)).toEqual(['is 0', 'is true', 'is kg', null]);
    expect(faults(result)).toEqual(['rows.3.valueLabel: DICT_CODE_NOT_FOUND']);
  });
});

it('a lookup is asked for other spellings only after a miss, in one more call', async () => {
  const t = memoryLookup(['kg', 'g', 'tons'].map((code) => ({ code, label: code })));
  const { data } = await serve('String', ['kg  ', 'g   ', 'tons'], { lookups: { t } }).run('{ rows { valueLabel } }');
  expect(data.rows.map((row) => row.valueLabel)).toEqual(['kg', 'g', 'tons']);
  expect(t.calls).toEqual([
    ['g   ', 'kg  ', 'tons'],
    ['g', 'kg'],
  ]);
});

it.each([
  ['an ObjectId', objectId('65a1')],
  ['a Decimal', decimal('0.5')],
  ['a Decimal128', bson('Decimal128', '0.50')],
  ['a Long', bson('Long', '9007199254740993')],
  ['a bit', Buffer.from([1])],
])("%s is a code in a lookup's answer and in label()", async (_, code) => {
  const { label } = createCodebook({ lookups: { t: { find: () => [{ code, label: 'Found' }] } } });
  expect(await label('t', code)).toBe('Found');
});

it.each([[{}], [[1]], [{ toJSON: 'text' }], [new Map()]])('%o is no code', async (value) => {
  const { label } = createCodebook({ dictionaries: { t: { 1: 'One' } } });
  await expect(label('t', value)).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
});

it.each([
  ['[1,2,3]', 'One,Two,Three'],
  [' [ "1", "\\u0061" ] ', 'One,A'],
  ['[a, 2]', 'A,Two'],
  ['[9007199254740993]', 'Big'],
  ['[]', ''],
  ['[a]', 'Bracketed'],
  ['[a],[a]', 'Bracketed,Bracketed'],
])('under a comma, the text %s is labelled %j, and can be saved back', async (text, label) => {
  const t = { 1: 'One', 2: 'Two', 3: 'Three', a: 'A', '[a]': 'Bracketed', '9007199254740993': 'Big' };
  const { run } = build(
    'type Query { echo(text: String @dict(type: "t", separator: ",")): String @dict(type: "t", separator: ",") }',
    { Query: { echo: (_, args) => args.text } },
    { dictionaries: { t } },
  );
  expect(await run(`{ echoLabel(text: ${JSON.stringify(text)}) }`)).toEqual({ data: { echoLabel: label } });
});
