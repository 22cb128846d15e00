import { makeExecutableSchema } from '@graphql-tools/schema';
import { getDirective, MapperKind, mapSchema } from '@graphql-tools/utils';
import {
  buildSchema,
  defaultFieldResolver,
  GraphQLInt,
  GraphQLList,
  GraphQLObjectType,
  GraphQLSchema,
  GraphQLString,
  graphql,
  printType,
  validateSchema,
} from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, gender, mistakesOf, plain } from '../support/build.js';

const options = { dictionaries: { gender }, encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }] } };
const ask = async (schema, source, args) => plain(await graphql({ schema, source, ...args }));

it("honours a directive that is only on an interface's field, or in an extension", async () => {
  const { run, schema } = build(
    `interface Person { gender: Int @dict(type: "gender") } type Pupil implements Person { gender: Int }
     extend type Pupil { other: Int @dict(type: "gender") } type Query { person: Person }`,
    { Query: { person: () => ({ __typename: 'Pupil', gender: 0, other: 1 }) } },
    options,
  );
  expect(validateSchema(schema)).toEqual([]);
  expect(await run('{ person { genderLabel genderItem { code } ... on Pupil { otherLabel } } }')).toEqual({
    data: { person: { genderLabel: 'Female', genderItem: { code: '0' }, otherLabel: 'Male' } },
  });
});

it.each([
  ['an object', (name, args) => ({ [name]: args })],
  ['an object of lists', (name, args) => ({ [name]: [args] })],
  ['a list', (name, args) => [{ name, args }]],
])('honours extensions.directives as %s, in a schema with no SDL', async (_, directives) => {
  const extensions = (name, args) => ({ directives: directives(name, args) });
  const fields = {
    gender: {
      type: GraphQLInt,
      args: { is: { type: GraphQLInt, extensions: extensions('dict', { type: 'gender' }) } },
      extensions: extensions('dict', { type: 'gender' }),
      resolve: (_, { is }) => is,
    },
    phones: { type: new GraphQLList(GraphQLString), extensions: extensions('mask', { func: 'PHONE' }) },
  };
  const schema = createCodebook(options).apply(
    new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Q', fields }) }),
  );
  const result = await ask(schema, '{ genderItem(is: 1) { label } gender(is: 7) phones }', {
    rootValue: { phones: ['13812345678'] },
  });
  expect(result).toMatchObject({
    data: { genderItem: { label: 'Male' }, gender: null, phones: ['138****5678'] },
    errors: [{ path: ['gender'], extensions: { code: 'BAD_USER_INPUT' } }],
  });
});

it('works on buildSchema with a root value', async () => {
  const codebook = createCodebook(options);
  const schema = codebook.apply(
    buildSchema(`${codebook.typeDefs} type Query { row: Row } type Row { gender: Int @dict(type: "gender") }`),
  );
  expect(await ask(schema, '{ row { genderLabel } }', { rootValue: { row: () => ({ gender: () => 1 }) } })).toEqual({
    data: { row: { genderLabel: 'Male' } },
  });
});

describe('applied twice', () => {
  const create = () =>
    build(
      `type Query { echo(text: String @encrypted): String @encrypted @mask(length: 2, keepEnd: 4) rows: [Row] }
       type Row { gender: Int @dict(type: "gender") name: String @dict(type: "gender", from: "gender") }`,
      { Query: { echo: (_, { text }) => text, rows: () => [{ gender: 1 }] } },
      options,
    );

  it('gives the same schema', () => {
    const { codebook, schema } = create();
    expect(codebook.apply(schema)).toBe(schema);
  });

  it('masks and encrypts once, though another transform came between', async () => {
    const { codebook, schema } = create();
    const again = codebook.apply(mapSchema(schema, { [MapperKind.OBJECT_FIELD]: (field) => ({ ...field }) }));
    expect(await ask(again, '{ echo(text: "123456789") rows { genderLabel name } }')).toEqual({
      data: { echo: '**6789', rows: [{ genderLabel: 'Male', name: 'Male' }] },
    });
  });

  it('is refused for another codebook', () => {
    expect(mistakesOf(() => createCodebook(options).apply(create().schema))).toEqual([
      expect.stringContaining('Query.dict: Another codebook was applied'),
    ]);
  });
});

it('leaves the given schema, and the resolvers of fields that have no directive and lead to none, as they are', () => {
  const resolvers = { Query: { count: () => 1, others: () => [], row: () => ({}) }, Row: { name: () => 'Ada' } };
  const { schema, original } = build(
    `type Query { count: Int others: [Other] row: Row } type Other { id: ID }
     type Row { id: ID name: String gender: Int @dict(type: "gender") }`,
    resolvers,
    options,
  );
  const untouched = (of) => [
    ...['count', 'others'].map((name) => of.getType('Query').getFields()[name].resolve),
    ...['name', 'id'].map((name) => of.getType('Row').getFields()[name].resolve),
  ];
  expect(untouched(schema)).toStrictEqual(untouched(original));
  expect(Object.keys(original.getType('Row').getFields())).toEqual(['id', 'name', 'gender']);
});

describe('a label field', () => {
  const SDL = `directive @auth(role: String) on FIELD_DEFINITION
    type Query { level(year: Int! = 1): [Int!]! @dict(type: "gender") @auth(role: "hr") @deprecated(reason: "Old") }`;
  const resolvers = { Query: { level: { resolve: () => [1], extensions: { cost: 3 } } } };
  const auth = (schema) =>
    mapSchema(schema, {
      [MapperKind.OBJECT_FIELD]: (field) => {
        const role = getDirective(schema, field, 'auth')?.[0]?.role;
        const resolve = field.resolve ?? defaultFieldResolver;
        const guarded = (...args) => (args[2].role === role ? resolve(...args) : new Error('Not for you'));
        return role ? { ...field, resolve: guarded } : field;
      },
    });

  it("carries the code field's arguments, deprecation and extensions", () => {
    const { schema } = build(SDL, resolvers, options);
    expect(
      printType(schema.getQueryType())
        .replaceAll(/\s*""".*"""/g, '')
        .replaceAll(/\s+/g, ' '),
    ).toContain('levelLabel( year: Int! = 1 locale: String ): [String] @deprecated(reason: "Old")');
    expect(schema.getQueryType().getFields().levelItem.extensions.cost).toBe(3);
  });

  it.each([
    ['before', (codebook, schema) => codebook.apply(auth(schema))],
    ['after', (codebook, schema) => auth(codebook.apply(schema))],
  ])("is guarded by the code field's guard, applied %s the codebook", async (_, compose) => {
    const codebook = createCodebook(options);
    const schema = compose(codebook, makeExecutableSchema({ typeDefs: [codebook.typeDefs, SDL], resolvers }));
    const labels = async (role) =>
      (await ask(schema, '{ levelLabel levelItem { label } }', { contextValue: { role } })).data;
    expect(await labels('guest')).toEqual({ levelLabel: null, levelItem: null });
    expect(await labels('hr')).toEqual({ levelLabel: ['Male'], levelItem: [{ label: 'Male' }] });
  });
});

it('lets a schema extend DictItem, and return its own items as one', async () => {
  const { run } = build(
    'extend type DictItem { text: String } type Query { mine: DictItem }',
    {
      DictItem: { text: ({ code, label }) => `${code} ${label}` },
      Query: { mine: () => ({ code: 'x', label: 'Mine' }) },
    },
    options,
  );
  expect(
    await run('{ dict(type: "gender", limit: 1) { text } mine { text path { code } children { code } } }'),
  ).toEqual({
    data: { dict: [{ text: '0 Female' }], mine: { text: 'x Mine', path: [{ code: 'x' }], children: [] } },
  });
});
