import { makeExecutableSchema } from '@graphql-tools/schema';
import { stitchSchemas } from '@graphql-tools/stitch';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { RenameObjectFields, wrapSchema } from '@graphql-tools/wrap';
import { execute, parse, subscribe } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, faults, gender, plain, tick } from '../../support/build.js';

const PHONE = '13900001111';
const ask = async (schema, source) => plain(await execute({ schema, document: parse(source), contextValue: {} }));
const firstEvent = async (schema, source) =>
  plain((await (await subscribe({ schema, document: parse(source), contextValue: {} })).next()).value);

const once = (event) =>
  async function* () {
    yield event;
  };

describe('a gateway that stands before an applied schema, and is applied too', () => {
  function create() {
    const row = () => ({ phone: built.codebook.encrypt(PHONE), gender: 1 });
    const open = (_, { phone }) => built.codebook.decrypt(phone);
    const PRIVATE = 'String @encrypted @mask(func: BRACKETS)';
    const built = build(
      `type Query { row: Row phone: ${PRIVATE} } type Mutation { save(phone: String @encrypted): String }
       type Subscription { phone: ${PRIVATE} echo(phone: String @encrypted): String }
       type Row { phone: ${PRIVATE} gender: Int @dict(type: "gender") }`,
      {
        Query: { row, phone: () => row().phone },
        Mutation: { save: open },
        Subscription: { phone: { subscribe: () => once(row())() }, echo: { subscribe: once({}), resolve: open } },
      },
      {
        dictionaries: { gender },
        masks: { BRACKETS: (value) => `[${value.slice(0, 3)}]` },
        encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }] },
      },
    );
    return built;
  }

  const slowed = (schema) =>
    mapSchema(schema, {
      [MapperKind.OBJECT_FIELD]: ({ resolve, ...field }) => ({
        ...field,
        resolve: resolve && ((...args) => tick().then(() => resolve(...args))),
      }),
    });

  it.each([
    ['wrapSchema', (schema) => wrapSchema({ schema })],
    ['stitchSchemas with batching', (schema) => stitchSchemas({ subschemas: [{ schema, batch: true }] })],
    ['stitchSchemas over middleware', (schema) => stitchSchemas({ subschemas: [{ schema: slowed(schema) }] })],
    ['middleware over two gateways', (schema) => slowed(stitchSchemas({ subschemas: [wrapSchema({ schema })] }))],
  ])('does each step once, as %s', async (_, gateway) => {
    const { schema, codebook } = create();
    const served = codebook.apply(gateway(schema));
    expect(await ask(served, '{ phone row { p: phone genderLabel } }')).toEqual({
      data: { phone: '[139]', row: { p: '[139]', genderLabel: 'Male' } },
    });
    expect(await ask(served, `mutation { save(phone: "${PHONE}") }`)).toEqual({ data: { save: PHONE } });
    expect(await firstEvent(served, 'subscription { phone }')).toEqual({ data: { phone: '[139]' } });
    expect(await firstEvent(served, `subscription { echo(phone: "${PHONE}") }`)).toEqual({ data: { echo: PHONE } });
  });

  it('serves fields that it has renamed', async () => {
    const { schema, codebook } = create();
    const transforms = [new RenameObjectFields((type, name) => (type === 'Row' ? `the_${name}` : name))];
    expect(
      await ask(
        codebook.apply(wrapSchema({ schema, transforms })),
        '{ row { phone: the_genderLabel the_phone the_gender } }',
      ),
    ).toEqual({
      data: { row: { phone: 'Male', the_phone: '[139]', the_gender: 1 } },
    });
  });

  it('still masks a resolver of its own', async () => {
    const { schema, codebook } = create();
    const phone = () => codebook.encrypt('13700002222');
    const served = codebook.apply(
      stitchSchemas({ subschemas: [{ schema }], resolvers: { Query: { phone }, Row: { phone } } }),
    );
    expect(await ask(served, '{ phone row { phone } }')).toEqual({ data: { phone: '[137]', row: { phone: '[137]' } } });
  });
});

describe('a gateway with rules', () => {
  const upstream = (typeDefs, resolvers) => makeExecutableSchema({ typeDefs, resolvers });
  const applied = (schema, rules, more = {}) =>
    createCodebook({ dictionaries: { gender }, rules, ...more }).apply(schema);

  it("reveals no row that an alias has joined to the caller's own", async () => {
    const users = { 1: { id: 1, name: '2', phone: '13800000001' }, 2: { id: 2, phone: PHONE } };
    const subschema = (fieldName, fields) => ({
      schema: upstream(`type User { id: ID! ${fields} } type Query { ${fieldName}(id: ID!): User }`, {
        Query: { [fieldName]: (_, { id }) => users[id] },
      }),
      merge: { User: { fieldName, selectionSet: '{ id }', args: ({ id }) => ({ id }) } },
    });
    const schema = applied(
      stitchSchemas({ subschemas: [subschema('user', 'name: String'), subschema('contact', 'phone: String')] }),
      { 'User.phone': { mask: { func: 'PHONE', unless: 'pii', per: 'id' } } },
      { can: (_, __, key) => key === '1' },
    );
    expect((await ask(schema, '{ user(id: 1) { phone } }')).data.user.phone).toBe('13800000001');
    expect(JSON.stringify(await ask(schema, '{ user(id: 1) { id: name phone } }'))).not.toContain(PHONE);
  });

  it('keeps its keys apart from those of another schema that runs the same document', async () => {
    const schema = upstream('type User { level(year: Int): Int } type Query { user: User }', {
      Query: { user: () => tick().then(() => ({})) },
      User: { level: (_, { year }) => year },
    });
    const document = parse(
      '{ user { ...F one: levelLabel(year: 1) } } fragment F on User { zero: levelLabel(year: 0) }',
    );
    const gateways = [1, 2].map(() => applied(wrapSchema({ schema }), { 'User.level': { dict: { type: 'gender' } } }));
    expect(plain(await Promise.all(gateways.map((gateway) => execute({ schema: gateway, document }))))).toEqual(
      Array(2).fill({ data: { user: { zero: 'Female', one: 'Male' } } }),
    );
  });

  it("labels a code at a subscription's root", async () => {
    const schema = upstream('type Query { a: ID } type Subscription { gender: Int }', {
      Subscription: { gender: { subscribe: once({ gender: 0 }) } },
    });
    const served = applied(wrapSchema({ schema }), { 'Subscription.gender': { dict: { type: 'gender' } } });
    expect(await firstEvent(served, 'subscription { g: genderLabel }')).toEqual({ data: { g: 'Female' } });
  });

  it("fails a label whose code was never fetched, and does not give the default's", async () => {
    const gateway = wrapSchema({
      schema: upstream('type User { id: ID gender: Int } type Query { user: User }', {
        Query: { user: () => ({ gender: 1 }) },
      }),
    });
    const { resolve } = gateway.getQueryType().getFields().user;
    const unwidened = mapSchema(applied(gateway, { 'User.gender': { dict: { type: 'gender', default: '0' } } }), {
      [MapperKind.QUERY_ROOT_FIELD]: (field, name) => (name === 'user' ? { ...field, resolve } : field),
    });
    expect(faults(await ask(unwidened, '{ user { id genderLabel } }'))).toEqual(['user.genderLabel: DICT_UNAVAILABLE']);
  });
});
