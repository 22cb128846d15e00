import { GraphQLObjectType, GraphQLSchema, GraphQLString, specifiedDirectives } from 'graphql';
import { CodebookBuildError, createCodebook } from 'graphql-codebook';
import { expect, it } from 'vitest';
import { build, mistakesOf } from '../support/build.js';

const inSdl = (sdl, options = {}) => mistakesOf(() => build(sdl, {}, options));

it('throws all mistakes at once, each with its coordinate and remedy', () => {
  const attempt = () =>
    build(`type Query { student: Student }
      type Student { gender: Int @dict(type: "gender") genderLabel: String age: Int @mask }`);
  expect(attempt).toThrow(CodebookBuildError);
  expect(attempt).toThrow(`graphql-codebook found 2 mistakes:
- Student.age: @mask fits String, ID, custom scalars and lists of them, not Int. Make it a String, or use func: HIDE.
- Student.gender: It would add Student.genderLabel, which exists. Name the label with @dict(as:), or rename that.`);
});

it.each([
  ['a: ID @dict(type: "")', 'Query.a: @dict has an empty "type"'],
  ['a: ID @dict(type: 1)', 'Query.a: @dict has a bad "type"'],
  ['a: ID @dict(type: "t", onMissing: SKIP)', 'Query.a: @dict has a bad "onMissing"'],
  ['a: ID @dict(type: "t", pick: "x")', 'Query.a: @dict(pick:) needs "from"'],
  ['a: ID @dict(type: "t", as: "a-b")', 'Query.a: "a-b" is not a field name'],
  [
    'a: ID @dict(type: "t", as: "x") b: ID @dict(type: "t", as: "x")',
    'Query.b: It would add Query.x, and so would Query.a',
  ],
  ['a: ID @dict(type: "t") aItem: ID', 'Query.a: It would add Query.aItem, which exists'],
  ['a: Query @dict(type: "t")', 'Query.a: The type Query is no code'],
  ['a: ID @dict(type: "t", from: "a")', 'Query.a: "from" forms a cycle: a -> a'],
  ['a: ID @dict(type: "t", from: "b") b: ID @dict(type: "t", from: "a")', 'Query.b: "from" forms a cycle: b -> a -> b'],
  ['a: ID @dict(type: "t") b: ID @dict(type: "t", from: "aLabel")', 'Query.b: "aLabel" is added by @dict'],
  ['a: Int @dict(type: "t", from: "x")', 'Query.a: The type Int cannot hold a label'],
  [
    'a: [ID] b: String @dict(type: "t", from: "a")',
    'Query.b: Its type does not match the shape of "a". Make it [String]',
  ],
  ['a(n: Int!): ID b: String @dict(type: "t", from: "a")', 'Query.b: "a" needs the argument "n"'],
  ['a: String @mask(func: PHNE)', 'Query.a: @mask has a bad "func"'],
  ['a: String @mask(keepStart: -1)', 'Query.a: @mask: keepStart is -1'],
  ['a: String @mask(char: "**")', 'Query.a: @mask: char must be exactly one character'],
  ['a: String @mask(unless: "")', 'Query.a: @mask has an empty "unless"'],
  ['a: String @mask(func: EMAIL, keepStart: 2)', 'Query.a: EMAIL decides for itself what to keep'],
  ['a: [Float] @mask', 'Query.a: @mask fits String, ID, custom scalars and lists of them, not [Float]'],
  ['a: String @encrypted', 'Query.a: @encrypted needs a key'],
  ['a(x: String! @mask(echo: IGNORE)): ID', 'Query.a(x:): echo: IGNORE cannot drop a required value'],
  ['a(x: [String] @mask(echo: IGNORE)): ID', 'Query.a(x:): echo: IGNORE cannot drop an entry of a list'],
  ['a(x: ID @dict(type: "t", from: "y")): ID', 'Query.a(x:): On input, @dict only checks the code'],
  ['dict: ID', 'Query.dict: apply adds a field of this name'],
])('refuses %s', (fields, start) => {
  expect(inSdl(`type Query { ${fields} }`)).toEqual([expect.stringContaining(start)]);
});

it.each([
  ['type Dictionary { a: ID }', 'Dictionary: apply adds a type of this name'],
  ['type Mutation { a: ID @dict(type: "t") }', 'Mutation.a: @dict here would run the mutation once more'],
  ['enum E @dict(type: "t", separator: ",") { A }', 'E: "separator" belongs in the @dict of a field'],
  ['input In { a: In @dict(type: "t") }', 'In.a: @dict checks codes, not the type In'],
  ...(specifiedDirectives.some(({ name }) => name === 'oneOf')
    ? [['input In @oneOf { a: ID @mask(echo: IGNORE) }', 'In.a: echo: IGNORE cannot drop the only field']]
    : []),
  ['interface I { a: ID @mask } type T implements I { a: ID @mask(func: NONE) }', 'T.a: The @mask on I.a covers every'],
  [
    'interface I { a: ID @mask(unless: "admin") } type T implements I { a: ID @mask(unless: "staff") }',
    'T.a: The @mask on I.a covers every implementation. Remove unless: "staff"',
  ],
  [
    'interface I { a: ID @mask } type T implements I { a: ID @mask(unless: "x") }',
    'T.a: The @mask on I.a covers every',
  ],
  ['type DictItem { id: ID! }', 'DictItem.id: DictItem is the type of dictionary items'],
  [
    'interface I { a: ID @mask } interface J { a: ID @mask(unless: "x") } type T implements I & J { a: ID }',
    'T.a: I.a and J.a disagree on @mask',
  ],
  [
    'interface I { a: ID @dict(type: "t") } type T implements I { a: ID @dict(type: "t", as: "b") }',
    'T.a: Its @dict adds other fields than that of I.a',
  ],
])('refuses %s', (types, start) => {
  expect(inSdl(`type Query { ok: ID } ${types}`)).toEqual([expect.stringContaining(start)]);
});

it('refuses an alias beside @dict', () => {
  expect(inSdl('type Query { a: ID @sex @dict(type: "t") }', { aliases: { sex: { type: 'gender' } } })).toEqual([
    'Query.a: It has @dict twice, perhaps through an alias. Keep one.',
  ]);
});

it('refuses a misspelt argument in a code-first schema, where nothing else would', () => {
  const fields = { a: { type: GraphQLString, extensions: { directives: { mask: { fun: 'PHONE' } } } } };
  const schema = new GraphQLSchema({ query: new GraphQLObjectType({ name: 'Query', fields }) });
  expect(mistakesOf(() => createCodebook().apply(schema))).toEqual([
    'Query.a: @mask has no argument "fun". Did you mean "func"?',
  ]);
});

it('refuses what is no schema', () => {
  expect(() => createCodebook().apply('type Query { a: ID }')).toThrow('It is not a GraphQLSchema.');
});
