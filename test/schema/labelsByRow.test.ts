import { stitchSchemas } from '@graphql-tools/stitch';
import { buildSchema, execute, graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, buildRows, faults, gender, memoryLookup, memorySource, mistakesOf, plain } from '../support/build.js';

const STATUSES = { status_order: { 1: 'Paid' }, status_refund: { 1: 'Refunded' }, status_secret: { 1: 'Flagged' } };
const BY_KIND = '@dict(type: "status_*", typeFrom: "kind")';
const ROWS = ['order', 'refund', null, '$&'].map((kind) => ({ kind, status: 1, gender: 0 }));
const messageOf = (result) => result.errors?.[0].message;

describe('typeFrom', () => {
  it("gives each row its own type's label, in one load with the page's other types", async () => {
    const source = memorySource({ ...STATUSES, gender });
    const fields = `kind: String status: Int ${BY_KIND} gender: Int @dict(type: "gender")`;
    const { run, eventsOf, codebook, schema } = buildRows(fields, ROWS, { sources: [source] });
    const { data } = await run('{ rows { statusLabel genderLabel } }');
    expect(data.rows.map(({ statusLabel }) => statusLabel)).toEqual(['Paid', 'Refunded', null, null]);
    expect(source.calls).toEqual([['gender', 'status_$&', 'status_order', 'status_refund']]);
    expect(eventsOf('unknownCode')).toMatchObject([{ type: 'status_$&', code: '1' }]);
    await codebook.verify(schema);
  });

  it('serves from fields, properties that are no field, and lookups', async () => {
    const lookups = { status_refund: memoryLookup([{ code: 1, label: 'Looked up' }]) };
    const fields = 'text: String @dict(type: "status_*", typeFrom: "kind", from: "status")';
    const { run } = buildRows(fields, ROWS.slice(0, 2), { dictionaries: { status_order: { 1: 'Paid' } }, lookups });
    expect((await run('{ rows { text } }')).data.rows).toEqual([{ text: 'Paid' }, { text: 'Looked up' }]);
  });

  it('does not give a masked sibling away', async () => {
    const fields = `kind: String @mask(unless: "pii") status: Int ${BY_KIND}
      text: String @dict(type: "status_*", typeFrom: "kind", from: "status")`;
    const { run, events } = buildRows(fields, [ROWS[0], ROWS[3]], {
      dictionaries: STATUSES,
      can: (context) => context,
    });
    const source = '{ rows { status statusLabel text } }';
    expect((await run(source)).data.rows[0]).toEqual({ status: 1, statusLabel: null, text: null });
    expect((await run(source, { contextValue: true })).data.rows[0]).toEqual({
      status: 1,
      statusLabel: 'Paid',
      text: 'Paid',
    });
    expect(JSON.stringify(events)).not.toContain('$&');
  });

  it('holds behind a gateway, whatever the aliases', async () => {
    const api = buildSchema('type Query { rows: [Row] } type Row { kind: String other: String status: Int }');
    const rootValue = { rows: [{ kind: 'order', other: 'refund', status: 1 }] };
    const executor = ({ document }) => execute({ schema: api, document, rootValue });
    const rules = { 'Row.status': { dict: { type: 'status_*', typeFrom: 'kind' } } };
    const schema = createCodebook({ dictionaries: STATUSES, rules }).apply(
      stitchSchemas({ subschemas: [{ schema: api, executor }] }),
    );
    expect(plain(await graphql({ schema, source: '{ rows { kind: other statusLabel } }' }))).toEqual({
      data: { rows: [{ kind: 'refund', statusLabel: 'Paid' }] },
    });
  });

  describe('on input', () => {
    function create() {
      const source = memorySource(STATUSES);
      const sdl = `input In { kind: String status: Int ${BY_KIND} } type Query { save(rows: [In]): Int }`;
      const { run } = build(sdl, {}, { sources: [source], access: { status_secret: false } });
      return { source, save: (rows) => run('query ($rows: [In]) { save(rows: $rows) }', { variableValues: { rows } }) };
    }

    it('checks each code against its own type, in one load', async () => {
      const { save, source } = create();
      expect(
        faults(
          await save([
            { kind: 'order', status: 1 },
            { kind: 'refund', status: 1 },
          ]),
        ),
      ).toEqual([]);
      expect(source.calls).toHaveLength(1);
      expect(messageOf(await save([{ status: 1 }]))).toBe('In.status cannot be checked without In.kind. Send both.');
    });

    it('answers alike for a hidden type and for none, and does not load the hidden one', async () => {
      const { save, source } = create();
      for (const kind of ['secret', 'absent']) {
        expect(messageOf(await save([{ kind, status: 1 }]))).toBe(
          `In.status has the code "1", which is unknown in "status_${kind}".`,
        );
      }
      expect(source.calls).toEqual([['status_absent']]);
    });

    it('refuses a flood of types before it loads any', async () => {
      const { save, source } = create();
      const result = await save(Array.from({ length: 1001 }, (_, kind) => ({ kind: `k${kind}`, status: 1 })));
      expect([faults(result), source.calls]).toEqual([['save: BAD_USER_INPUT'], []]);
    });
  });
});

describe.each(['dictionary', 'lookup'])('under, on a %s', (kind) => {
  const REGIONS = [['US'], ['CA'], ['WA', 'US'], ['ON', 'CA'], ['SEA', 'WA']].map(([code, parent]) => ({
    code,
    parent,
    label: code,
  }));
  function create() {
    const lookup = memoryLookup(REGIONS);
    const sdl = `input In { country: ID place: ID @dict(type: "region", under: "country") }
      type Query { save(rows: [In]): Int find(in: [ID], place: ID @dict(type: "region", under: "in")): Int }`;
    return {
      lookup,
      ...build(sdl, {}, kind === 'lookup' ? { lookups: { region: lookup } } : { dictionaries: { region: REGIONS } }),
    };
  }

  it('takes a code at any depth below the sibling, or with no sibling, and asks once for each level', async () => {
    const { run, lookup } = create();
    const rows =
      '[{ country: "US", place: "SEA" }, { country: "CA", place: "ON" }, { place: "ON" }, { country: null, place: "WA" }]';
    expect(faults(await run(`{ save(rows: ${rows}) }`))).toEqual([]);
    expect(lookup.calls).toEqual(
      kind === 'lookup'
        ? [
            ['ON', 'SEA', 'WA'],
            ['CA', 'US'],
          ]
        : [],
    );
    expect(faults(await run('{ find(in: ["CA", "US"], place: "WA") }'))).toEqual([]);
  });

  it.each(['ON', 'US'])('refuses %s under US, and names both fields', async (place) => {
    expect(messageOf(await create().run(`{ save(rows: { country: "US", place: "${place}" }) }`))).toBe(
      `In.place has the code "${place}", which does not lie below the code in In.country.`,
    );
  });
});

describe('flags', () => {
  const dictionaries = { right: { 1: 'Read', 2: 'Write', 4: 'Share', [`${2n ** 63n}`]: 'Own' } };

  it.each([
    [5, 'Read,Share'],
    [0, ''],
    [9, 'Read'],
    [`${2n ** 63n + 1n}`, 'Read,Own'],
    [2n ** 63n + 2n, 'Write,Own'],
    [Buffer.from([0, 6]), 'Write,Share'],
    [-1, null],
  ])('labels %s', async (rights, rightsLabel) => {
    const { run } = buildRows('rights: String @dict(type: "right", flags: true)', [{ rights }], { dictionaries });
    expect(await run('{ rows { rightsLabel } }')).toEqual({ data: { rows: [{ rightsLabel }] } });
  });

  it('lists the items, through an alias and a lookup', async () => {
    const right = memoryLookup([
      { code: 1, label: 'Read' },
      { code: 4, label: 'Share' },
    ]);
    const aliases = { rights: { type: 'right', flags: true } };
    const { run } = buildRows('rights: Int @rights', [{ rights: 5 }], { lookups: { right }, aliases });
    expect((await run('{ rows { rightsItem { code } } }')).data.rows).toEqual([
      { rightsItem: [{ code: '1' }, { code: '4' }] },
    ]);
    expect(right.calls).toEqual([['1', '4']]);
  });

  it('fails for a number whose low bits may be lost', async () => {
    const { run } = buildRows('rights: Float @dict(type: "right", flags: true)', [{ rights: 2 ** 63 }], {
      dictionaries,
    });
    expect(faults(await run('{ rows { rightsLabel } }'))).toEqual(['rows.0.rightsLabel: DICT_CODE_NOT_FOUND']);
  });

  it('checks each bit of an input', async () => {
    const { run } = build('type Query { save(r: Int @dict(type: "right", flags: true)): Int }', {}, { dictionaries });
    expect(faults(await run('{ a: save(r: 7) b: save(r: 0) c: save(r: 9) }'))).toEqual(['c: BAD_USER_INPUT']);
  });
});

it.each([
  ['kind: ID a: ID @dict(type: "status", typeFrom: "kind")', 'fills in one "*"'],
  [`kind: [ID] a: ID ${BY_KIND}`, 'Name a field that holds one key'],
  ['c: ID a: String @dict(type: "*", from: "c", typeFrom: "a")', 'forms a cycle: a -> a'],
  ['b: ID a: ID @dict(type: "t", under: "b")', 'belongs in the @dict of an argument'],
  ['f(city: ID, a: ID @dict(type: "t", under: "cty")): ID', 'Did you mean "city"?'],
])('refuses %s', (fields, remedy) => {
  expect(mistakesOf(() => buildRows(fields, []))).toEqual([expect.stringContaining(remedy)]);
});

it('refuses a list whose long alias would fill the heap', async () => {
  const { run } = build(
    'type Query { a: ID }',
    {},
    { dictionaries: { r: Array.from({ length: 3000 }, (_, code) => ({ code, label: 'x' })) } },
  );
  expect(faults(await run(`{ dict(type: "r") { ${'a'.repeat(100_000)}: code } }`))).toEqual(['dict: BAD_USER_INPUT']);
});
