import { makeExecutableSchema } from '@graphql-tools/schema';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, gender, memoryLookup, memorySource, plain } from '../support/build.js';

const sdl = `
  enum Style @dict(type: "style") { "India pale ale" IPA  "Stout" STOUT }
  type Query { brew(style: Style!): Style }`;
const resolvers = { Style: { IPA: 1, STOUT: 2 }, Query: { brew: (_, { style }) => style } };
const list = '{ dict(type: "style") { code enumValue } }';
const both = [
  { code: '1', enumValue: 'IPA' },
  { code: '2', enumValue: 'STOUT' },
];

describe('DictItem.enumValue', () => {
  it('is a value that the schema accepts', async () => {
    const { run } = build(sdl, resolvers);
    const { dict } = (await run(list)).data;
    expect(dict).toEqual(both);
    const variableValues = { style: dict[0].enumValue };
    expect(await run('query ($style: Style!) { brewItem(style: $style) { enumValue } }', { variableValues })).toEqual({
      data: { brewItem: { enumValue: 'IPA' } },
    });
  });

  const style = { 1: 'IPA 啤酒', 2: '世涛', 3: 'Not in the enum' };
  const items = Object.entries(style).map(([code, label]) => ({ code, label }));
  it.each([
    ['dictionaries', { dictionaries: { style } }],
    ['a source', { sources: [memorySource({ style })] }],
    ['a lookup', { lookups: { style: memoryLookup(items, { search: () => items }) }, access: { style: true } }],
  ])('is there when %s provides the items', async (_, options) => {
    const { data } = await build(sdl, resolvers, options).run(list);
    expect(data.dict).toEqual([...both, { code: '3', enumValue: null }]);
  });

  it('is null in any other dictionary', async () => {
    const { run } = build(sdl, resolvers, { dictionaries: { gender } });
    expect((await run('{ dict(type: "gender") { enumValue } }')).data.dict).toEqual(Array(2).fill({ enumValue: null }));
  });

  it('follows a @dict on a field that holds the enum, and other spellings of its values', async () => {
    const { run } = build(
      'enum Style { IPA STOUT } type Query { brew: Style @dict(type: "style") }',
      { Style: { IPA: true, STOUT: 0.5 } },
      { dictionaries: { style: { 1: 'Ale', '0.50': 'Stout' } } },
    );
    expect((await run(list)).data.dict.map(({ enumValue }) => enumValue)).toEqual(['IPA', 'STOUT']);
  });

  it('is null for a code that two enums name differently', async () => {
    const other = 'enum Kind @dict(type: "style") { ALE STOUT } extend type Query { kind: Kind }';
    const { run } = build(sdl + other, { ...resolvers, Kind: { ALE: 1, STOUT: 2 } });
    expect((await run(list)).data.dict).toEqual([{ code: '1', enumValue: null }, both[1]]);
  });

  it('gives the name that a later transform serves', async () => {
    const schema = mapSchema(build(sdl, resolvers).schema, {
      [MapperKind.ENUM_VALUE]: (config, type, _, name) => (type === 'Style' ? [name.toLowerCase(), config] : config),
    });
    expect((await graphql({ schema, source: list })).data.dict[0].enumValue).toBe('ipa');
  });

  it.each(['String', 'Int!'])("leaves a user's own field of the type %s alone", async (type) => {
    const own = { ...resolvers, DictItem: { enumValue: ({ code }) => code * 10 } };
    const { data } = await build(`${sdl} extend type DictItem { enumValue: ${type} }`, own).run(list);
    expect(data.dict.map(({ enumValue }) => Number(enumValue))).toEqual([10, 20]);
  });

  it.each([
    ['a stub', 'code: String! label: String!'],
    [
      'an extended copy that lacks it',
      `code: String! label: String! sort: Int enabled: Boolean! isDefault: Boolean! color: String note: String
       attr(name: String!): String parent: DictItem children: [DictItem!]! path: [DictItem!]!`,
    ],
  ])('is added to %s', async (_, fields) => {
    const typeDefs = `type DictItem { ${fields} } enum Style { IPA STOUT } type Query { brew: Style }`;
    const codebook = createCodebook({ rules: { Style: { dict: { type: 'style' } } } });
    const schema = codebook.apply(makeExecutableSchema({ typeDefs, resolvers: { Style: resolvers.Style } }));
    expect(plain(await graphql({ schema, source: list }))).toEqual({ data: { dict: both } });
  });
});
