import { stitchSchemas } from '@graphql-tools/stitch';
import { wrapSchema } from '@graphql-tools/wrap';
import { createCodebook } from 'graphql-codebook';
import { createSchema } from 'graphql-yoga';
import { describe, expect, it } from 'vitest';
import { gender } from '../../support/build.js';
import { sendTo } from '../sendTo.js';
import { serveUpstream, subschemaAt } from './upstream.js';

describe.each([
  ['wrapSchema', (subschema) => wrapSchema(subschema)],
  ['stitchSchemas', (subschema) => stitchSchemas({ subschemas: [subschema] })],
])('through %s, a Query that lies in a field, as PostGraphile has it,', (_, connect) => {
  const DICT = 'dict(type: "gender") { label }';
  const dict = [{ label: 'Female' }, { label: 'Male' }];

  it.each([
    [`{ query { ${DICT} } }`, { query: { dict } }],
    [`{ query { total ${DICT} } }`, { query: { total: 2, dict } }],
    [`{ query { query { ...Options } } } fragment Options on Query { ${DICT} }`, { query: { query: { dict } } }],
    [`mutation { save { query { ${DICT} } } }`, { save: { query: { dict } } }],
    [`mutation { save { id query { ... on Query { ${DICT} } } } }`, { save: { id: '1', query: { dict } } }],
  ])('answers %s', async (query, data) => {
    const { url } = await serveUpstream(
      createSchema({
        typeDefs: `
          type Query { query: Query!  total: Int }
          type Mutation { save: Payload }
          type Payload { id: ID  query: Query }`,
        resolvers: {
          Query: { query: () => ({}), total: () => 2 },
          Mutation: { save: () => ({ id: 1, query: {} }) },
        },
      }),
    );
    const schema = createCodebook({ dictionaries: { gender } }).apply(connect(await subschemaAt(url)));
    expect(await sendTo(schema)(query)).toEqual({ data });
  });
});
