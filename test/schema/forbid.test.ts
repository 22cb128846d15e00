import { describe, expect, it, vi } from 'vitest';
import { build, buildRows, faults, gender, mistakesOf } from '../support/build.js';

const can = async (context, permission, key) => context?.has === permission && (key === undefined || key === '1');
const STAFF = { contextValue: { has: 'pii' } };

describe('FORBID on input', () => {
  function create(options = {}) {
    const resolve = vi.fn(() => [{}]);
    const sdl = `enum Order { NAME PHONE @mask(func: FORBID, unless: "pii") }
      input Like { like: String } input Where { and: [Where] phone: Like @mask(func: FORBID, unless: "pii") by: Order }
      type Row { id: ID friends(where: Where): [Row] }
      type Query {
        rows(like: String @mask(func: FORBID, unless: "pii"), tax: Int = 1 @mask(func: FORBID), where: Where, by: [Order]): [Row]
        sorted(by: Order = PHONE): [Row] }`;
    return {
      resolve,
      ...build(sdl, { Order: { PHONE: 7 }, Query: { rows: resolve, sorted: resolve } }, { can, ...options }),
    };
  }

  it.each([
    ['{ rows(like: "") { id } }'],
    ['{ rows(by: [NAME, PHONE]) { id } }'],
    ['{ rows(where: { and: [{ and: { phone: { like: "139%" } } }] }) { id } }'],
    ['query ($w: Where) { rows(where: $w) { id } }', { w: { and: [{ by: 'PHONE' }] } }],
    ['query ($by: [Order] = PHONE) { rows(by: $by) { id } }'],
    [
      'query ($w: Where) { rows { friends { ...F } } } fragment F on Row { friends(where: $w) { id } }',
      { w: { phone: {} } },
    ],
  ])('refuses %s before any resolver runs, unless the caller has the permission', async (source, variableValues) => {
    const { run, resolve } = create();
    expect(faults(await run(source, { variableValues }))).toEqual(['rows: FORBIDDEN']);
    expect(resolve).not.toHaveBeenCalled();
    expect(faults(await run(source, { variableValues, ...STAFF }))).toEqual([]);
  });

  it.each([
    '{ rows(like: null, where: { phone: null }, by: NAME) { id } }',
    '{ sorted { id } }',
    '{ rows { friends(where: { by: PHONE }) @skip(if: true) { id } } }',
  ])('finds no use in %s', async (source) => {
    expect(faults(await create().run(source))).toEqual([]);
  });

  it('lets nobody pass with no unless', async () => {
    expect((await create().run('{ rows(tax: 2) { id } }', STAFF)).errors[0].message).toBe(
      'Query.rows(tax:) may not be used.',
    );
  });

  it('takes rules for enum values, where only FORBID and NONE fit', async () => {
    const ruled = (func) => create({ rules: { 'Order.NAME': { mask: { func } } } });
    expect(faults(await ruled('FORBID').run('{ rows(by: NAME) { id } }'))).toEqual(['rows: FORBIDDEN']);
    expect(faults(await ruled('NONE').run('{ rows(by: NAME) { id } }'))).toEqual([]);
    expect(mistakesOf(() => ruled('PHONE'))).toEqual([expect.stringContaining('Order.NAME: An enum value can only')]);
  });
});

describe('FORBID on output', () => {
  it('fails a field of any type, row by row, and does not run its resolver', async () => {
    const salary = vi.fn(() => 9000);
    const fields = 'id: ID salary: Int! @mask(func: FORBID, unless: "pii", per: "id")';
    const result = await buildRows(fields, [{ id: 1 }, { id: 2 }], { can }, { salary }).run(
      '{ rows { salary } }',
      STAFF,
    );
    expect([result.data.rows, faults(result)]).toEqual([[{ salary: 9000 }, null], ['rows.1.salary: FORBIDDEN']]);
    expect(salary).toHaveBeenCalledTimes(1);
  });

  it('refuses a subscription before it begins', async () => {
    const subscribe = vi.fn(async function* () {
      yield { pay: 1 };
    });
    const sdl = 'type Query { a: ID } type Subscription { pay: Int @mask(func: FORBID, unless: "pii") }';
    const { listen } = build(sdl, { Subscription: { pay: { subscribe } } }, { can });
    expect(faults(await listen('subscription { pay }'))).toEqual(['pay: FORBIDDEN']);
    expect(subscribe).not.toHaveBeenCalled();
    expect((await (await listen('subscription { pay }', STAFF)).next()).value.data).toEqual({ pay: 1 });
  });

  it('gives way to a custom mask of that name', async () => {
    const { run } = buildRows('a: String @mask(func: FORBID)', [{ a: 'x' }], { masks: { FORBID: () => 'no' } });
    expect(await run('{ rows { a } }')).toEqual({ data: { rows: [{ a: 'no' }] } });
  });
});

describe('onDemand', () => {
  const FIELDS = `phone: String @mask(func: PHONE, unless: "pii", onDemand: true)
    sex: ID @dict(type: "gender") @mask(unless: "pii", onDemand: true) title: String @dict(type: "gender", from: "sex")`;
  const create = (resolvers?) =>
    buildRows(FIELDS, [{ phone: '13900001111', sex: 1 }], { can, dictionaries: { gender } }, resolvers);
  const ASKING = '{ rows { phone(reveal: true) sexLabel(reveal: true) title(reveal: true) } }';
  const MASKED = [{ phone: '139****1111', sexLabel: null, title: null }];

  it('masks until a caller with the permission asks, and records only that', async () => {
    const { run, eventsOf } = create();
    expect((await run('{ rows { phone sexLabel title } }', STAFF)).data.rows).toEqual(MASKED);
    expect((await run(ASKING)).data.rows).toEqual(MASKED);
    expect(eventsOf('reveal')).toEqual([]);
    expect((await run(ASKING, STAFF)).data.rows).toEqual([{ phone: '13900001111', sexLabel: 'Male', title: 'Male' }]);
    expect(
      eventsOf('reveal')
        .map(({ field }) => field)
        .sort(),
    ).toEqual(['Row.phone', 'Row.sexLabel', 'Row.title']);
  });

  it('keeps its argument from the resolver, which may hand its arguments to an ORM', async () => {
    const phone = vi.fn((_row, _args) => '1');
    await create({ phone }).run(ASKING, STAFF);
    expect(phone.mock.calls[0][1]).toEqual({});
  });

  it.each([
    ['a: String @mask(onDemand: true)', 'Add "unless"'],
    ['a(reveal: Int): String @mask(unless: "pii", onDemand: true)', 'Rename that argument'],
  ])('refuses %s', (fields, remedy) => {
    expect(mistakesOf(() => buildRows(fields, []))).toEqual([expect.stringContaining(remedy)]);
  });
});

describe('a masked value that a form sends back', () => {
  const save = (input, value, args?) =>
    build(
      `scalar Phone @mask(func: PHONE, echo: IGNORE) type Query { save(${input}): String }`,
      {
        Query: { save: (_, given) => JSON.stringify(given) },
      },
      { can },
    )
      .run(`{ save(a: ${value}) }`, args)
      .then((result) => result.data.save ?? faults(result)[0]);

  it.each([
    ['@mask(func: HIDE, echo: IGNORE)', '{}', '{}'],
    ['@mask(func: HIDE, echo: IGNORE, unless: "pii")', '{}', '{"a":null}'],
    ['@mask(func: HIDE, unless: "pii")', 'save: BAD_USER_INPUT', '{"a":null}'],
    ['@mask(func: HIDE)', '{"a":null}', '{"a":null}'],
  ])('is null under %s', async (mask, asGuest, asStaff) => {
    const input = `a: Int ${mask}`;
    expect(await Promise.all([save(input, 'null'), save(input, 'null', STAFF), save(input, '5')])).toEqual([
      asGuest,
      asStaff,
      '{"a":5}',
    ]);
  });

  it.each([
    ['a: Phone', '{}'],
    ['a: Phone!', 'save: BAD_USER_INPUT'],
    ['a: Phone @mask(func: NONE)', '{"a":"139****1111"}'],
  ])('is caught by the mask of its scalar in %s', async (input, outcome) => {
    expect(await save(input, '"139****1111"')).toBe(outcome);
  });
});
