import { describe, expect, it } from 'vitest';
import { build, buildRows, faults, gender, memoryLookup, plain, tick } from '../support/build.js';

const PHONE = '13812345678';
const MASKED = '138****5678';
const can = (context, permission) => context?.permissions?.includes(permission);
const staff = { contextValue: { permissions: ['pii'] } };

describe('a masked field', () => {
  it('is masked whatever form the resolver gives it in', async () => {
    const forms = [PHONE, Number(PHONE), BigInt(PHONE), Promise.resolve(PHONE), () => PHONE, { toJSON: () => PHONE }];
    const { run } = buildRows(
      'phone: String @mask(func: PHONE)',
      forms.map((phone) => ({ phone })),
    );
    expect(await run('{ rows { phone } }')).toEqual({ data: { rows: forms.map(() => ({ phone: MASKED })) } });
  });

  it('is masked in lists of any kind and depth, and keeps null', async () => {
    const phones = () => new Set([[PHONE, null, Promise.resolve(PHONE)], Promise.resolve([PHONE].values())]);
    const { run } = buildRows('phones: [[ID]] @mask(func: PHONE)', [{ phones }, { phones: null }]);
    expect((await run('{ rows { phones } }')).data.rows).toEqual([
      { phones: [[MASKED, null, MASKED], [MASKED]] },
      { phones: null },
    ]);
  });

  it.each([
    ['String', { phone: PHONE }],
    ['String', [PHONE]],
    ['String', Buffer.from(PHONE)],
    ['[String]', PHONE],
    ['[String]', [[PHONE]]],
    ['[[String]]', [PHONE]],
    ['String!', Symbol(PHONE)],
  ])('as a %s keeps a value of the wrong shape out of data, errors and events (%#)', async (type, phone) => {
    const { run, events } = buildRows(`phone: ${type} @mask(func: PHONE)`, [{ phone }]);
    const result = await run('{ rows { phone } }');
    expect(result.errors).toHaveLength(1);
    expect(JSON.stringify([result, events])).not.toContain('1234');
  });

  it('takes char, length, keepStart and keepEnd', async () => {
    const { run } = buildRows(
      'a: String @mask(char: "•", length: 3, keepStart: 1, keepEnd: 2) b: String @mask(func: PHONE, keepStart: 0)',
      [{ a: PHONE, b: PHONE }],
    );
    expect((await run('{ rows { a b } }')).data.rows).toEqual([{ a: '1•••78', b: '*******5678' }]);
  });

  it('is masked through an alias, a fragment, an interface and a union', async () => {
    const { run } = build(
      `interface Person { phone: String @mask(func: PHONE) } interface Adult implements Person { phone: String }
       type Pupil implements Person { phone: String } type Teacher implements Adult & Person { phone: String }
       union Any = Pupil | Teacher type Query { people: [Person] any: Any }`,
      {
        Query: {
          people: () => ['Pupil', 'Teacher'].map((__typename) => ({ __typename, phone: PHONE })),
          any: () => ({ __typename: 'Teacher', phone: PHONE }),
        },
      },
    );
    const { data } = await run(
      '{ people { x: phone ... on Pupil { y: phone } } any { ...A } } fragment A on Adult { z: phone }',
    );
    expect(data).toEqual({ people: [{ x: MASKED, y: MASKED }, { x: MASKED }], any: { z: MASKED } });
  });

  it("gets its object type's mask if it is a String, unless it has its own", async () => {
    const { run } = build(
      `type Query { row: Row }
       type Row @mask { id: ID age: Int name: String tags: [String] city: String @mask(func: NONE) }
       extend type Row { phone: String @mask(func: PHONE) note: String }`,
      {
        Query: { row: () => ({ id: 'a1', age: 9, name: 'Ada', tags: ['xy'], city: 'Rome', phone: PHONE, note: 'hi' }) },
      },
    );
    expect((await run('{ row { id age name tags city phone note } }')).data.row).toEqual({
      id: 'a1',
      age: 9,
      name: '***',
      tags: ['**'],
      city: 'Rome',
      phone: MASKED,
      note: '**',
    });
  });

  it('is masked in a subscription, and as the result of a mutation', async () => {
    async function* subscribe() {
      yield { phone: PHONE };
    }
    const field = 'phone: String @mask(func: PHONE)';
    const { run, listen } = build(`type Query { ok: Int } type Mutation { ${field} } type Subscription { ${field} }`, {
      Mutation: { phone: () => PHONE },
      Subscription: { phone: { subscribe } },
    });
    const { value } = await (await listen('subscription { phone }')).next();
    expect([plain(value), await run('mutation { phone }')]).toEqual(Array(2).fill({ data: { phone: MASKED } }));
  });
});

describe('a custom mask', () => {
  const ask = async (func) => {
    const { run, events } = buildRows('phone: String @mask(func: MINE, char: "#")', [{ phone: PHONE }], {
      masks: { MINE: func },
    });
    return { result: await run('{ rows { phone } }'), events };
  };

  it('joins MaskFunc and gets the options', async () => {
    const { result } = await ask((value, { char }) => value[0] + char);
    expect(result).toEqual({ data: { rows: [{ phone: '1#' }] } });
  });

  it('hides the whole of a value that it leaves unchanged', async () => {
    const { result } = await ask((value) => value.replace(/^(\d{3})-\d{4}/, '$1-****'));
    expect(result).toEqual({ data: { rows: [{ phone: '###########' }] } });
  });

  it.each([
    [
      'throws',
      (value) => {
        throw new Error(`cannot mask ${value}`);
      },
    ],
    ['gives nothing', () => undefined],
    ['gives a number', (value) => Number(value)],
    ['rejects', (value) => Promise.reject(new Error(value))],
  ])('fails the field, without the value, when it %s', async (_, func) => {
    const { result, events } = await ask(func);
    expect([result.data, faults(result)]).toEqual([{ rows: [{ phone: null }] }, ['rows.0.phone: MASK_FAILED']]);
    expect(events).toMatchObject([{ kind: 'fieldFault', field: 'Row.phone', code: 'MASK_FAILED' }]);
    expect(JSON.stringify([result, events])).not.toContain('1234');
  });
});

describe('unless', () => {
  const FIELD = 'phone: String @mask(func: PHONE, unless: "pii")';
  const rows = [{ phone: PHONE }, { phone: PHONE }];
  const phoneFor = async (answer) =>
    (await buildRows(FIELD, rows, { can: answer }).run('{ rows { phone } }')).data.rows[1].phone;

  it('reveals for true alone', async () => {
    const throws = () => {
      throw new Error('no user');
    };
    const denials = [
      undefined,
      () => 1,
      () => 'true',
      () => ({}),
      () => null,
      throws,
      async () => 'yes',
      async () => throws(),
    ];
    expect(await Promise.all(denials.map(phoneFor))).toEqual(denials.map(() => MASKED));
    expect(await Promise.all([() => true, async () => true].map(phoneFor))).toEqual([PHONE, PHONE]);
  });

  it('asks once per permission per execution, and logs one reveal per field without the value', async () => {
    const asked = [];
    const { run, events } = buildRows(`${FIELD} id: ID @mask(unless: "ids") mail: String @mask(unless: "pii")`, rows, {
      can: async (context, permission) => asked.push(permission) > 0 && can(context, permission),
    });
    await run('{ rows { phone again: phone id mail } }', staff);
    expect(asked).toEqual(['pii', 'ids']);
    expect(events).toEqual([{ kind: 'reveal', field: 'Row.phone', permission: 'pii', context: staff.contextValue }]);
  });

  it('keeps no answer in a context that is reused, or absent', async () => {
    let allowed = true;
    const { run } = buildRows(FIELD, rows, { can: () => allowed });
    for (const contextValue of [{}, undefined]) {
      const phones = [];
      for (allowed of [true, false, true])
        phones.push((await run('{ rows { phone } }', { contextValue })).data.rows[0].phone);
      expect(phones).toEqual([PHONE, MASKED, PHONE]);
    }
  });

  it('keeps concurrent callers apart, though they share rows and a resolver', async () => {
    const slowly = async (context, permission) =>
      tick(context.permissions ? 0 : 5).then(() => can(context, permission));
    const { run } = buildRows(
      `${FIELD} name: String @dict(type: "gender", from: "phone")`,
      rows,
      { can: slowly },
      {
        phone: async ({ phone }) => phone,
      },
    );
    const callers = [{ contextValue: {} }, staff, { contextValue: {} }, staff];
    const results = await Promise.all(callers.map((caller) => run('{ rows { phone } }', caller)));
    expect(results.map(({ data }) => data.rows[0].phone)).toEqual([MASKED, PHONE, MASKED, PHONE]);
    expect(rows[0].phone).toBe(PHONE);
  });

  it('asks again for each event of a subscription, and for each subscriber', async () => {
    async function* subscribe() {
      for (const row of rows) yield { row };
    }
    const { listen } = build(
      `type Query { ok: Int } type Subscription { row: Row } type Row { ${FIELD} }`,
      { Subscription: { row: { subscribe } } },
      { can },
    );
    const contextValue = { permissions: ['pii'] };
    const first = await listen('subscription { row { phone } }', { contextValue });
    const second = await listen('subscription { row { phone } }', { contextValue: {} });
    const next = async (events) => (await events.next()).value.data.row.phone;
    expect([await next(first), await next(second)]).toEqual([PHONE, MASKED]);
    contextValue.permissions = [];
    expect(await next(first)).toBe(MASKED);
  });
});

describe('a masked code', () => {
  const create = () => {
    const user = memoryLookup([{ code: 'u123456', label: 'Ada Byron', attrs: { gender: 0 } }]);
    const built = buildRows(
      `id: ID @dict(type: "user", onMissing: CODE) @mask(unless: "pii")
       name: String @dict(type: "user", from: "id")
       genderId: ID @dict(type: "user", from: "id", pick: "gender")
       gender: String @dict(type: "gender", from: "genderId")
       item: DictItem @dict(type: "user", from: "id")
       open: String @dict(type: "user", from: "id", onMissing: CODE) @mask(func: NONE)
       short: String @dict(type: "user", from: "id") @mask(func: NAME)
       strict: String @dict(type: "user", from: "id", onMissing: ERROR) @mask(func: NONE)
       openItem: DictItem @dict(type: "user", from: "id") @mask(func: NONE)
       openCode: ID @dict(type: "user", from: "id", pick: "code") @mask(func: NONE)`,
      [{ id: 'u123456' }, { id: 'u654321' }],
      { dictionaries: { gender }, lookups: { user }, can },
    );
    return { ...built, user };
  };
  const QUERY = '{ rows { id idLabel idItem { code } name genderId gender item { code } } }';

  it('has no label, item or from field, and is not even looked up', async () => {
    const { run, user } = create();
    const hidden = { id: '*******', idLabel: null, idItem: null, name: null, genderId: null, gender: null, item: null };
    expect(await run(QUERY)).toEqual({ data: { rows: [hidden, hidden] } });
    expect(user.calls).toEqual([]);
  });

  it('has them once it is revealed, and each is logged', async () => {
    const { run, eventsOf } = create();
    const item = { code: 'u123456' };
    expect((await run(QUERY, staff)).data.rows[0]).toEqual({
      id: 'u123456',
      idLabel: 'Ada Byron',
      idItem: item,
      name: 'Ada Byron',
      genderId: '0',
      gender: 'Female',
      item,
    });
    expect(eventsOf('reveal').map(({ field }) => field)).toEqual(
      expect.arrayContaining(['Row.id', 'Row.idLabel', 'Row.gender']),
    );
  });

  it('lets a from field with a mask of its own decide, but never shows the code in place of a label', async () => {
    const { run, events } = create();
    const result = await run('{ rows { open short strict } }');
    expect(result.data.rows).toEqual([
      { open: 'Ada Byron', short: 'A** B****', strict: 'Ada Byron' },
      { open: null, short: null, strict: null },
    ]);
    expect(faults(result)).toEqual(['rows.1.strict: DICT_CODE_NOT_FOUND']);
    expect(JSON.stringify([result, events])).not.toContain('654321');
  });

  it("is not opened by its object type's mask on the from field", async () => {
    const { run } = build(
      `type Query { row: Row } type Row @mask(func: NAME) { code: String name: String @dict(type: "gender", from: "code") }`,
      { Query: { row: () => ({ code: '0' }) } },
      { dictionaries: { gender } },
    );
    expect((await run('{ row { code name } }')).data.row).toEqual({ code: '*', name: null });
  });
});
