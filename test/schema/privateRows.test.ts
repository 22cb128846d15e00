import { GraphQLScalarType, graphql } from 'graphql';
import { describe, expect, it, vi } from 'vitest';
import { build, buildRows, faults, gender, memoryLookup, mistakesOf, plain } from '../support/build.js';

const PHONE = '13900001111';
const MASKED = '139****1111';

describe('a mask with per', () => {
  const FIELDS = `id: ID phone: String @mask(func: PHONE, unless: "pii", per: "id")
    gender: ID @dict(type: "gender") @mask(unless: "pii", per: "id") name: String @dict(type: "gender", from: "gender")`;
  const rows = [1, 2, '1', null, undefined].map((id) => ({ id, phone: PHONE, gender: 1 }));

  it.each([
    ['at once', (answer) => answer],
    ['later', async (answer) => answer],
  ])('reveals only the rows that can grants, %s, and asks once for each key', async (_, give) => {
    const can = vi.fn((_, __, key) => give(key !== '2'));
    const { run, eventsOf } = buildRows(FIELDS, rows, { can, dictionaries: { gender } });
    const open = { phone: PHONE, genderLabel: 'Male', name: 'Male' };
    const closed = { phone: MASKED, genderLabel: null, name: null };
    const { data } = await run('{ rows { phone genderLabel name } }', { contextValue: 'me' });
    expect(data.rows).toEqual([open, closed, open, closed, closed]);
    expect(can.mock.calls).toEqual([
      ['me', 'pii', '1'],
      ['me', 'pii', '2'],
    ]);
    expect(
      eventsOf('reveal')
        .map(({ field, key }) => `${field} ${key}`)
        .sort(),
    ).toEqual(['Row.genderLabel 1', 'Row.name 1', 'Row.phone 1']);
  });

  it("keeps a row's answer apart from that of the same permission with no key", async () => {
    const { run } = buildRows(`${FIELDS} other: String @mask(unless: "pii")`, [{ id: 1, phone: PHONE, other: 'abc' }], {
      can: (_, __, key) => key === '1',
    });
    expect((await run('{ rows { phone other again: phone } }')).data.rows).toEqual([
      { phone: PHONE, other: '***', again: PHONE },
    ]);
  });

  it("keeps a row masked whose key a driver may have rounded to the caller's own", async () => {
    const mine = '9007199254740992';
    const { run, eventsOf } = buildRows(
      'id: ID phone: String @mask(func: PHONE, unless: "pii", per: "id")',
      [Number('9007199254740993'), mine, BigInt(mine)].map((id) => ({ id, phone: PHONE })),
      { can: (_, __, key) => key === mine },
    );
    expect((await run('{ rows { phone } }')).data.rows.map(({ phone }) => phone)).toEqual([MASKED, PHONE, PHONE]);
    expect(eventsOf('fieldFault')).toMatchObject([{ field: 'Row.phone', message: expect.stringContaining('rounded') }]);
  });

  it('looks up no code of a row that stays masked', async () => {
    const lookup = memoryLookup([0, 1].map((code) => ({ code, label: `Item ${code}` })));
    const { run } = buildRows(
      FIELDS,
      [
        { id: 1, gender: 1 },
        { id: 2, gender: 0 },
      ],
      { lookups: { gender: lookup }, can: (_, __, key) => key === '1' },
    );
    expect((await run('{ rows { genderLabel } }')).data.rows).toEqual([
      { genderLabel: 'Item 1' },
      { genderLabel: null },
    ]);
    expect(lookup.calls).toEqual([['1']]);
  });

  it('reads a key through its resolver or as a property, and stays masked if that fails', async () => {
    const id = ({ owner }) => owner ?? Promise.reject(new Error('gone'));
    const { run } = buildRows(
      `${FIELDS} note: String @mask(unless: "pii", per: "dept")`,
      [
        { owner: 7n, dept: 7, phone: PHONE, note: 'a' },
        { phone: PHONE, note: 'b' },
      ],
      { can: () => true },
      { id },
    );
    expect(await run('{ rows { phone note } }')).toEqual({
      data: {
        rows: [
          { phone: PHONE, note: 'a' },
          { phone: MASKED, note: '*' },
        ],
      },
    });
  });

  it('may be on a type, whose key is then masked too and stays out of events, also under wrappers', async () => {
    const { schema, run, events } = build(
      'type Query { rows: [Row] } type Row @mask(unless: "pii", per: "login") { login: String phone: String }',
      { Query: { rows: () => ['ada', 'bob'].map((login) => ({ login, phone: PHONE })) } },
      { can: (_, __, key) => key === 'ada' },
    );
    for (const field of Object.values(schema.getType('Row').getFields())) {
      const { resolve } = field;
      field.resolve = (...args) => resolve(...args);
    }
    expect((await run('{ rows { login phone } }')).data.rows).toEqual([
      { login: 'ada', phone: PHONE },
      { login: '***', phone: '***********' },
    ]);
    expect(events.map(({ kind }) => kind)).toEqual(['reveal', 'reveal']);
    expect(JSON.stringify(events)).not.toContain('ada');
  });
});

describe('HIDE', () => {
  it('gives null for any type without running its resolver, unless it is revealed', async () => {
    const salary = vi.fn(() => 5000.5);
    const { run, eventsOf } = buildRows(
      `salary: Float @mask(func: HIDE, unless: "hr") boss: Row @mask(func: HIDE, unless: "hr") id: Int
       tags: [Int!] @mask(func: HIDE) gender: Int @dict(type: "gender") @mask(func: HIDE, unless: "hr")`,
      [{ boss: { id: 1 }, tags: [1], gender: 0 }],
      { can: (context) => context.isHr, dictionaries: { gender } },
      { salary },
    );
    const ask = async (isHr) =>
      (await run('{ rows { salary boss { id } tags gender genderLabel } }', { contextValue: { isHr } })).data.rows;
    expect(await ask(false)).toEqual([{ salary: null, boss: null, tags: null, gender: null, genderLabel: null }]);
    expect(salary).not.toHaveBeenCalled();
    expect(await ask(true)).toEqual([
      { salary: 5000.5, boss: { id: 1 }, tags: null, gender: 0, genderLabel: 'Female' },
    ]);
    expect(eventsOf('reveal').map(({ field }) => field)).toEqual([
      'Row.salary',
      'Row.boss',
      'Row.gender',
      'Row.genderLabel',
    ]);
  });

  it("yields to a user's own mask of that name", async () => {
    const { run } = buildRows('a: String! @mask(func: HIDE)', [{ a: 'abc' }], { masks: { HIDE: () => 'hidden' } });
    expect((await run('{ rows { a } }')).data.rows).toEqual([{ a: 'hidden' }]);
  });
});

describe('a mask on a custom scalar', () => {
  const Phone = new GraphQLScalarType({
    name: 'Phone',
    serialize(value) {
      const text = String(value.number ?? value);
      if (!/^\d{11}$/.test(text)) throw new Error(`Not a phone: ${text}`);
      return text;
    },
  });

  it('covers each of its fields, through lists and interfaces, though the scalar would refuse the mask', async () => {
    const { run } = build(
      `scalar Phone @mask(func: PHONE) interface Person { phone: Phone } type Query { person: Person }
       type User implements Person { phone: Phone all: [[Phone!]] office: Phone @mask(func: NONE) bad: Phone }`,
      {
        Phone,
        Query: {
          person: () => ({
            __typename: 'User',
            phone: { number: PHONE },
            all: [[PHONE]],
            office: PHONE,
            bad: `${PHONE}0`,
          }),
        },
      },
    );
    expect(await run('{ person { phone ... on User { all office bad } } }')).toEqual({
      data: { person: { phone: MASKED, all: [[MASKED]], office: PHONE, bad: '139*****1110' } },
    });
  });

  it('leaves the scalar its own checks, in the given schema and for what is not masked', async () => {
    const { run, original } = build('scalar Phone type Query { a: Phone @mask b: Phone }', { Phone });
    expect((await run('{ b }', { rootValue: { b: 'x' } })).errors[0].message).toBe('Not a phone: x');
    expect(plain(await graphql({ schema: original, source: '{ b }', rootValue: { b: MASKED } })).data).toEqual({
      b: null,
    });
  });

  it('serialises once where SCAN finds nothing, and keeps a number a number', async () => {
    const Html = new GraphQLScalarType({ name: 'Html', serialize: (text) => text.replaceAll('&', '&amp;') });
    const { run } = build(
      'scalar Html @mask(func: SCAN) scalar JSON type Query { texts: [Html] n: JSON @mask(func: SCAN) }',
      { Html },
    );
    const { data } = await run('{ texts n }', { rootValue: { texts: ['a & b', `a & ${PHONE}`], n: 42 } });
    expect(data).toEqual({ texts: ['a &amp; b', `a &amp; ${MASKED}`], n: 42 });
  });

  it('scans each string of JSON, and fails for an object under any other mask', async () => {
    const extra = { calls: [`Ring ${PHONE}`], count: 2 };
    const { run } = build(
      'scalar JSON type Query { a: JSON @mask(func: SCAN) b: JSON @mask(func: SCAN) c: JSON @mask }',
    );
    const result = await run('{ a b c }', { rootValue: { a: extra, b: [PHONE], c: extra } });
    expect(result.data).toEqual({ a: { calls: [`Ring ${MASKED}`], count: 2 }, b: [MASKED], c: null });
    expect(faults(result)).toEqual(['c: MASK_FAILED']);
  });
});

it.each([
  ['type T { a: Int! @mask(func: HIDE) }', 'T.a: HIDE gives null, which Int! cannot hold. Make it Int. Or use FORBID'],
  ['scalar S @mask(func: HIDE) type T { a: [S]! }', 'T.a: HIDE gives null, which [S]! cannot hold. Make it [S].'],
  ['type Mutation { a: Int @mask(func: HIDE) }', 'Mutation.a: HIDE would keep the mutation from running'],
  ['type Mutation { a: ID @mask(unless: "x", per: "b") b: ID }', 'Mutation.a: "per" here would run another mutation'],
  ['type T { a: ID @mask(per: "b") }', 'T.a: @mask(per:) decides "unless" for each row'],
  ['type T { a: ID @mask(unless: "x", per: "b") b: [ID] }', 'T.a: "per" names "b", of the type [ID]'],
  ['type T { a: ID @mask(unless: "x", per: "b") b(n: Int!): ID }', 'T.a: "per" names "b", which needs arguments'],
  [
    'interface I { a: ID @mask(unless: "x") } type T implements I { a: ID @mask(unless: "x", per: "b") }',
    'Remove per: "b"',
  ],
])('refuses %s', (sdl, message) => {
  expect(mistakesOf(() => build(`type Query { q: ID } ${sdl}`))).toEqual([expect.stringContaining(message)]);
});

describe('redact', () => {
  const { codebook, schema } = build(
    `scalar JSON scalar Phone @mask(func: PHONE) input In { phone: Phone } type Query { a(input: In): Student }
     type Student { phone: String @mask(func: PHONE) pay: Int @mask(func: HIDE) extra: JSON @mask(func: SCAN) }`,
  );
  const when = new Date(0);
  const error = new Error('gone');

  it('hides an input of a masked scalar', () => {
    expect(codebook.redact(schema, 'In', { phone: PHONE })).toEqual({ phone: MASKED });
  });

  it.each([
    ['a Map', new Map([['phone', PHONE]]), new Map([['phone', MASKED]])],
    ['a Map of rows', new Map([[1, { phone: PHONE }]]), new Map([[1, { phone: MASKED }]])],
    ['JSON text', `[{"phone":"${PHONE}"}]`, `[{"phone":"${MASKED}"}]`],
    ['JSON text that was cut', `{"phone":"${PHONE}`, '********'],
    [
      'JSON text with a long id',
      `[null,{"id":1834567890123456789,"phone":${PHONE}}]`,
      `[null,{"id":"1834567890123456789","phone":"${MASKED}"}]`,
    ],
    ['a list of other text', [`phone=${PHONE}`], ['********']],
    ['nothing in an error or a Set of ids', { error, ids: new Set([1]) }, { error, ids: new Set([1]) }],
    ['other text', `phone=${PHONE}`, '********'],
    ['a page of rows', { total: 1, when, rows: [{ phone: PHONE }] }, { total: 1, when, rows: [{ phone: MASKED }] }],
    ['HIDE and SCAN', { pay: 9, extra: { note: `at ${PHONE}` } }, { pay: null, extra: { note: `at ${MASKED}` } }],
  ])('hides %s', (_, given, expected) => {
    expect(codebook.redact(schema, 'Student', given)).toEqual(expected);
  });
});
