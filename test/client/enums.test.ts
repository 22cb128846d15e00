import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { createDictClient } from 'graphql-codebook/client';
import { expect, it } from 'vitest';
import { labels } from './testServer.js';

function brewery(more = '', resolvers = {}) {
  return createCodebook({ dictionaries: { style: { 1: 'Pale ale', 2: 'Stout' } } }).createSchema({
    typeDefs: `enum Style @dict(type: "style") { IPA STOUT } type Query { brew(style: Style!): Int } ${more}`,
    resolvers: { Style: { IPA: 1, STOUT: 2 }, Query: { brew: (_, { style }) => style }, ...resolvers },
  });
}

function clientOf(schema, deliver = (answer) => answer) {
  const queries = [];
  async function request(source, variableValues) {
    queries.push(source);
    return deliver(await graphql({ schema, source, variableValues }));
  }
  return { client: createDictClient({ request }), queries };
}

it("offers an enum's names, which the schema accepts, and finds their labels", async () => {
  const schema = brewery();
  const { client } = clientOf(schema);
  await client.load('style');
  const [{ value: style }] = client.peek('style').options({ enum: true });
  const source = 'query ($style: Style!) { brew(style: $style) }';
  expect(await graphql({ schema, source, variableValues: { style } })).toEqual({ data: { brew: 1 } });
  expect(client.label('style', 'STOUT')).toBe('Stout');
  expect(client.peek('style').options()[0].value).toBe('1');

  const hydrated = createDictClient({ url: '/graphql', initial: client.dehydrate() });
  expect(hydrated.label('style', 'IPA')).toBe('Pale ale');
});

const older = () =>
  mapSchema(brewery(), { [MapperKind.OBJECT_FIELD]: (field, name) => (name === 'enumValue' ? null : field) });
const withOwn = (type, enumValue) =>
  brewery(`type Own { id: ID } extend type DictItem { enumValue: ${type} }`, { DictItem: { enumValue } });
const asApollo = (answer) => answer.data ?? Promise.reject(new Error('Received status code 400'));

it.each([
  ['a server that lacks the field', older()],
  ['such a server behind a client that throws', older(), async (answer) => ({ data: await asApollo(answer) })],
  ["a user's own field of an object type", withOwn('Own', () => ({ id: 1 }))],
  ["a user's own field that fails", withOwn('String!', () => Promise.reject(new Error('Forbidden')))],
])('stops asking for names after one refusal by %s', async (_, schema, deliver = undefined) => {
  const { client, queries } = clientOf(schema, deliver);
  expect(labels(await client.load('style'))).toEqual(['Pale ale', 'Stout']);
  await client.refresh();
  expect(queries.map((query) => query.includes('enumValue'))).toEqual([true, false, false]);
  expect(client.peek('style').options({ enum: true })[0].value).toBe('1');
});

it('still asks for names after a refusal that had another cause', async () => {
  let isRefused = true;
  const { client } = clientOf(brewery(), (answer) => (isRefused ? asApollo({}) : answer));
  await expect(client.load('style')).rejects.toThrow('400');
  isRefused = false;
  expect(await client.load('style')).toMatchObject([{ enumValue: 'IPA' }, { enumValue: 'STOUT' }]);
});
