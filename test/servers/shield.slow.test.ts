import { createRequire } from 'node:module';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { describe, expect, it } from 'vitest';
import { createSchool } from './createSchool.js';
import { sendTo } from './sendTo.js';
import { serverContract } from './serverContract.js';

// Their ES builds would take another build of graphql than the rest.
const require = createRequire(import.meta.url);
const { applyMiddleware } = require('graphql-middleware');
const { rule, shield } = require('graphql-shield');

const isStaff = () => rule()((_parent, _args, { caller }) => caller === 'staff');

describe.each([
  ['before apply', (codebook, schema, guard) => codebook.apply(applyMiddleware(schema, guard))],
  ['after apply', (codebook, schema, guard) => applyMiddleware(codebook.apply(schema), guard)],
  ['between two', (codebook, schema, guard) => codebook.apply(applyMiddleware(codebook.apply(schema), guard))],
])('graphql-shield %s', (_, wire) => {
  const serve = ({ codebook, typeDefs, resolvers }, rules) =>
    sendTo(wire(codebook, makeExecutableSchema({ typeDefs, resolvers }), shield(rules, { allowExternalErrors: true })));

  serverContract((school) => serve(school, {}));

  it.each([
    ['gender', 'genderLabel', 'Female'],
    ['gender', 'genderItem { code }', { code: '0' }],
    ['subjectId', 'subjectName', 'Maths'],
  ])('that denies %s denies %s', async (code, selection, value) => {
    const send = serve(createSchool(), { Student: { [code]: isStaff() } });
    const query = `{ students(status: "A") { it: ${selection} } }`;
    expect(await send(query)).toMatchObject({
      data: { students: [{ it: null }] },
      errors: [{ message: 'Not Authorised!', path: ['students', 0, 'it'] }],
    });
    expect(await send(query, { caller: 'staff' })).toEqual({ data: { students: [{ it: value }] } });
  });
});
