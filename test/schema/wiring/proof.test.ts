import { mergeSchemas } from '@graphql-tools/schema';
import { stitchSchemas } from '@graphql-tools/stitch';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { wrapSchema } from '@graphql-tools/wrap';
import fc from 'fast-check';
import { buildSchema, execute, GraphQLScalarType, graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, buildRows, faults, gender, mistakesOf, plain, tick } from '../../support/build.js';

const PHONE = '13900001111';
const MASKED = '139****1111';
const ADMIN = { isAdmin: true };
const options = {
  dictionaries: { gender },
  encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }], indexSecret: Buffer.alloc(32, 2) },
  can: (context) => context?.isAdmin,
};
const vault = createCodebook(options);
const ask = async (schema, source, contextValue = {}) => plain(await graphql({ schema, source, contextValue }));

function wrap(schema, coordinate, make) {
  const [type, name] = coordinate.split('.');
  const field = schema.getType(type).getFields()[name];
  field.resolve = make(field.resolve);
  return schema;
}

/** Wraps a field in a resolver that calls on, and gives what `change` makes of the result. */
const callOn = (schema, coordinate, change) =>
  wrap(
    schema,
    coordinate,
    (resolve) =>
      async (...call) =>
        change(await resolve(...call), call[0]),
  );

describe('a gateway', () => {
  const FIELDS = 'phone: String @encrypted @mask(func: PHONE, unless: "pii")';

  it.each([
    ['wrapSchema', wrapSchema],
    ['stitchSchemas', (subschema) => stitchSchemas({ subschemas: [subschema] })],
  ])('from %s masks what a plain API gives, though its SDL went through createSchema', async (_, gatewayOf) => {
    const codebook = createCodebook(options);
    const sdl = (directives) =>
      `type Query { user: User phone: String ${directives} } type User { phone: String ${directives} }`;
    const [api, phone] = [buildSchema(sdl('')), vault.encrypt(PHONE)];
    const executor = async ({ document }) =>
      plain(await execute({ schema: api, document, rootValue: { phone, user: { phone } } }));
    const schema = codebook.createSchema({ typeDefs: sdl('@encrypted @mask(func: PHONE)') });
    expect(await ask(codebook.apply(gatewayOf({ schema, executor })), '{ phone user { phone } }')).toEqual({
      data: { phone: MASKED, user: { phone: MASKED } },
    });
  });

  it('masks a root field that the API behind it has decrypted', async () => {
    const codebook = createCodebook(options);
    const schema = codebook.createSchema({
      typeDefs: 'type Query { phone: String @encrypted @mask(func: PHONE, unless: "pii") }',
      resolvers: { Query: { phone: () => vault.encrypt(PHONE) } },
    });
    const executor = async ({ document }) => {
      await tick();
      return plain(await execute({ schema, document, contextValue: { ...ADMIN } }));
    };
    const gateway = codebook.apply(wrapSchema({ schema, executor }));
    expect(await ask(gateway, '{ phone }', { ...ADMIN })).toEqual({ data: { phone: PHONE } });
    expect(await ask(gateway, '{ phone }')).toEqual({ data: { phone: MASKED } });
  });

  it("masks for its own caller what it fetched with a service's context", async () => {
    const { schema, codebook } = buildRows(FIELDS, [{ phone: vault.encrypt(PHONE) }], options);
    const executor = ({ document }) => execute({ schema, document, contextValue: ADMIN });
    const gateway = codebook.apply(wrapSchema({ schema, executor }));
    expect(await ask(gateway, '{ rows { phone } }', { ...ADMIN })).toEqual({ data: { rows: [{ phone: PHONE }] } });
    expect(await ask(gateway, '{ rows { phone } }')).toEqual({ data: { rows: [{ phone: MASKED }] } });
  });

  it('masks a row that it kept from an earlier caller', async () => {
    const { schema, codebook } = buildRows(FIELDS, [{ phone: vault.encrypt(PHONE) }], options);
    let kept: unknown;
    const gateway = wrap(codebook.apply(wrapSchema({ schema })), 'Query.rows', (resolve) => (...call) => {
      kept ??= resolve(...call);
      return kept;
    });
    await ask(gateway, '{ rows { phone } }', ADMIN);
    expect(await ask(gateway, '{ rows { phone } }')).toEqual({ data: { rows: [{ phone: MASKED }] } });
  });
});

describe('a later resolver that calls on', () => {
  it.each([
    ['No number here', `Call ${PHONE}`, `Call ${MASKED}`],
    [`Call ${PHONE}`, `* Ring 13700002222 or call ${MASKED}`, `* Ring 137****2222 or call ${MASKED}`],
  ])('has its own text scanned, in place of %j', async (note, english, shown) => {
    const { schema, run } = buildRows('note: String @mask(func: SCAN)', [{ note, english }]);
    callOn(schema, 'Row.note', (_, row) => row.english);
    expect((await run('{ rows { note } }')).data.rows).toEqual([{ note: shown }]);
  });

  it("cannot give a guest the admin's earlier result, though that holds a star", async () => {
    const fields = 'key: String @encrypted @mask(func: PASSWORD, unless: "pii")';
    const { schema } = buildRows(fields, [{ key: vault.encrypt('ab*cd') }], options);
    const results = [];
    callOn(schema, 'Row.key', (result) => results.push(result) && results[0]);
    expect(await ask(schema, '{ rows { key } }', ADMIN)).toEqual({ data: { rows: [{ key: 'ab*cd' }] } });
    expect(await ask(schema, '{ rows { key } }')).toEqual({ data: { rows: [{ key: '********' }] } });
  });

  it.each([
    ['a part of the result', (shown) => shown.slice(-6), '**1111'],
    ['the result among words', (shown) => `Tel. ${shown}`, `Tel. ${MASKED}`],
    ['the result beside the plain value', (shown) => `${shown} ${PHONE}`, '139******** *******1111'],
    ['the result beside the plain value in groups', (shown) => `${shown} 139-0000-1111`, '139******** ***-****-1111'],
    ['the result beside the hidden digits', (shown) => `${shown} 0000-1111`, '139******** ****-1111'],
  ])('may give %s', async (_, change, phone) => {
    const { schema, run } = buildRows('phone: String @mask(func: PHONE)', [{ phone: PHONE }]);
    callOn(schema, 'Row.phone', change);
    expect((await run('{ rows { phone } }')).data.rows).toEqual([{ phone }]);
  });

  it('may put words around a number whose hidden digits also stand in its ends', async () => {
    const { schema, run } = buildRows('phone: String @mask(func: PHONE)', [{ phone: '13939111111' }]);
    callOn(schema, 'Row.phone', (shown) => `Tel. ${shown}`);
    expect((await run('{ rows { phone } }')).data.rows).toEqual([{ phone: `Tel. ${MASKED}` }]);
  });

  it('gets a masked custom scalar as text', async () => {
    const sdl = 'scalar Phone type Query { phone: Phone @mask(func: PHONE) phones: [Phone] @mask(func: PHONE) }';
    const serialize = (value) => (/^\+\d+$/.test(value) ? value : undefined);
    const Phone = new GraphQLScalarType({ name: 'Phone', serialize });
    const Query = { phone: () => `+86${PHONE}`, phones: () => [`+86${PHONE}`] };
    const { schema, run } = build(sdl, { Phone, Query });
    const seen = [];
    callOn(schema, 'Query.phone', (shown) => seen.push(shown) && shown.trim());
    callOn(schema, 'Query.phones', (shown) => shown.map((each) => each.trim()));
    expect(await run('{ phone phones }')).toEqual({ data: { phone: '+861******1111', phones: ['+861******1111'] } });
    expect(seen).toEqual(['+861******1111']);
  });
});

it('lets a resolver in a copy that was not applied again treat a masked custom scalar as text', async () => {
  const { schema } = build('scalar Phone type Query { phone: Phone @mask(func: PHONE) }', {
    Query: { phone: () => PHONE },
  });
  const copy = mapSchema(schema, {
    [MapperKind.QUERY_ROOT_FIELD]: (field) => ({ ...field, resolve: (...call) => field.resolve(...call).trim() }),
  });
  expect(await ask(copy, '{ phone }')).toEqual({ data: { phone: MASKED } });
});

describe('an encrypted input', () => {
  function create() {
    const stored = [];
    const sdl = `type Query { a: ID } type Mutation {
      save(phone: String @encrypted(purpose: "phone")): Int
      same(phone: String @encrypted(purpose: "phone")): Int
      other(phone: String @encrypted): Int }`;
    const relay = async (_, { phone }) => {
      await tick();
      return (await built.run(`mutation { save(phone: "${phone}") }`)).data.save;
    };
    const Mutation = { save: (_, { phone }) => stored.push(phone), same: relay, other: relay };
    const built = build(sdl, { Mutation }, options);
    return { ...built, stored };
  }

  it.each(['same', 'other'])('is encrypted once when the mutation %s hands it to another', async (name) => {
    const { run, stored } = create();
    await run(`mutation { ${name}(phone: "${PHONE}") }`);
    expect(stored.map((value) => vault.decrypt(value, 'phone'))).toEqual([PHONE]);
  });

  it('is refused when server code saves a raw row through the schema', async () => {
    const { run, stored } = create();
    await run(`mutation { save(phone: "${PHONE}") }`);
    expect(faults(await run(`mutation { save(phone: "${stored[0]}") }`))).toEqual(['save: BAD_USER_INPUT']);
    expect(stored).toHaveLength(1);
  });

  it('gives a later resolver the blind index of its plain text', async () => {
    const { run, schema, codebook } = create();
    const indexes = [];
    wrap(schema, 'Mutation.save', (resolve) => async (root, args, ...rest) => {
      await tick();
      indexes.push(codebook.blindIndex(args.phone, 'phone'), codebook.blindIndex(args.phone.toLowerCase()));
      return resolve(root, args, ...rest);
    });
    await run('mutation { save(phone: "Ext. 12") }');
    expect(indexes).toEqual([vault.blindIndex('Ext. 12', 'phone'), vault.blindIndex('ext. 12')]);
  });
});

it('checks an input field that was merged in after apply', async () => {
  const sdl = 'input In { gender: Int @dict(type: "gender") } type Query { save(input: In): Int }';
  const { schema, codebook } = build(sdl, { Query: { save: () => 1 } }, options);
  const typeDefs = 'extend input In { phone: String @mask(func: PHONE) }';
  const merged = codebook.apply(mergeSchemas({ schemas: [schema], typeDefs }));
  const source = `{ a: save(input: { phone: "${MASKED}" }) b: save(input: { gender: 7 }) c: save(input: { phone: "1" }) }`;
  expect(faults(await ask(merged, source))).toEqual(['a: BAD_USER_INPUT', 'b: BAD_USER_INPUT']);
  expect(codebook.apply(merged)).toBe(merged);
});

it("gives the label though a directive's transformer has given it the resolver of its code", async () => {
  const sdl = `directive @column on FIELD_DEFINITION type Query { row: Row }
    type Row { gender: Int @dict(type: "gender") @column }`;
  const { schema, codebook } = build(sdl, { Query: { row: () => ({ sex: 1 }) } }, options);
  const transformed = mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field) =>
      field.astNode?.directives?.some(({ name }) => name.value === 'column')
        ? { ...field, resolve: (row) => row.sex }
        : field,
  });
  expect(await ask(codebook.apply(transformed), '{ row { gender genderLabel genderItem { label } } }')).toEqual({
    data: { row: { gender: 1, genderLabel: 'Male', genderItem: { label: 'Male' } } },
  });
});

it.each(['query', 'mutation'])('reads the code anew where two fields of a %s give one object', async (operation) => {
  const row = { value: 0 };
  const set = (_, { to }) => Object.assign(row, { value: to });
  const { run } = build(
    'type Query { set(to: Int): Row } type Mutation { set(to: Int): Row } type Row { gender: Int @dict(type: "gender") }',
    { Query: { set }, Mutation: { set }, Row: { gender: ({ value }) => value } },
    options,
  );
  expect(
    (await run(`${operation} { a: set(to: 0) { gender genderLabel } b: set(to: 1) { gender genderLabel } }`)).data,
  ).toEqual({
    a: { gender: 0, genderLabel: 'Female' },
    b: { gender: 1, genderLabel: 'Male' },
  });
});

it('refuses two interfaces that disagree on allowDisabled', () => {
  const sdl = `interface A { f(g: Int @dict(type: "gender")): ID }
    interface B { f(g: Int @dict(type: "gender", allowDisabled: true)): ID }
    type Query implements A & B { f(g: Int): ID }`;
  expect(mistakesOf(() => build(sdl, {}, options))).toEqual([expect.stringContaining('disagree on @dict')]);
});

it("warns of a from field that lacks its code's guard, unless it says that it is public", () => {
  const { eventsOf } = build(
    `directive @authenticated on FIELD_DEFINITION type Query {
      gender: Int @authenticated
      open: String @dict(type: "gender", from: "gender")
      guarded: String @dict(type: "gender", from: "gender") @authenticated
      public: String @dict(type: "gender", from: "gender") @mask(func: NONE) }`,
    {},
    options,
  );
  expect(eventsOf('warning')).toEqual([
    { kind: 'warning', coordinate: 'Query.open', message: expect.stringContaining('put @authenticated here too') },
  ]);
});

it('shows a guest no plain value, however resolvers and gateways are stacked', async () => {
  const FUNCS =
    'ALL PHONE LANDLINE ID_CARD BANK_CARD PASSPORT CAR_PLATE CREDIT_CODE NAME EMAIL ADDRESS IP PASSWORD SCAN HIDE FORBID';
  const around = (make) => (schema, value) => wrap(schema, 'Row.value', (resolve) => make(resolve, value, schema));
  const remembering = (callsOn) =>
    around((resolve) => {
      const results = [];
      return async (...call) => {
        if (callsOn || results.length === 0) results.push(await resolve(...call));
        return results[0];
      };
    });
  const STEPS = {
    substitutes: around(
      (resolve, value) =>
        async (...call) =>
          (await resolve(...call)) && `* ${value}`,
    ),
    appends: around(
      (resolve, value) =>
        async (...call) =>
          `${await resolve(...call)} ${value}`,
    ),
    rewords: around(
      (resolve) =>
        async (...call) =>
          `(${await resolve(...call)})`.toUpperCase(),
    ),
    caches: remembering(false),
    'gives its first result': remembering(true),
    'calls on as a service': around(
      (resolve) => (row, args, context, info) => resolve(row, args, { ...context, ...ADMIN }, info),
    ),
    'asks the schema again': around(
      (resolve, _, schema) =>
        async (...call) =>
          call[2].isAgain
            ? resolve(...call)
            : (await ask(schema, '{ rows { value } }', { ...ADMIN, isAgain: true })).data.rows[0].value,
    ),
    gateway: (schema, _, codebook) => codebook.apply(wrapSchema({ schema })),
    'gateway as a service': (schema, _, codebook) =>
      codebook.apply(
        wrapSchema({
          schema,
          executor: ({ document, context }) => execute({ schema, document, contextValue: { ...context, ...ADMIN } }),
        }),
      ),
  };
  const property = fc.asyncProperty(
    fc.constantFrom(...FUNCS.split(' ')),
    fc.constantFrom(PHONE, `ab*cd ${PHONE}`, `${PHONE} **`),
    fc.boolean(),
    fc.array(fc.constantFrom(...Object.keys(STEPS)), { minLength: 1, maxLength: 4 }),
    async (func, value, isEncrypted, steps) => {
      const fields = `value: String @mask(func: ${func}, unless: "pii") ${isEncrypted ? '@encrypted' : ''}`;
      const { schema, codebook } = buildRows(fields, [{ value: isEncrypted ? vault.encrypt(value) : value }], options);
      const served = steps.reduce((inner, step) => STEPS[step](inner, value, codebook), schema);
      expect(JSON.stringify(await ask(served, '{ rows { value } }', { ...ADMIN }))).toContain(PHONE);
      expect(JSON.stringify(await ask(served, '{ rows { value } }'))).not.toContain(PHONE);
    },
  );
  await fc.assert(property, { seed: 20261224, numRuns: 150 });
});
