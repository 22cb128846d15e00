import { MapperKind, mapSchema } from '@graphql-tools/utils';
import fc from 'fast-check';
import { graphql } from 'graphql';
import { expect, it } from 'vitest';
import { build, gender, memoryLookup, memorySource, plain, tick } from '../support/build.js';

const SDL = `type Query { rows: [Row] page: Page }
  type Page { total: Int rows: [Row] }
  type Row {
    gender: Int @dict(type: "gender")
    user: ID @dict(type: "user", onMissing: ERROR)
    users: String @dict(type: "user", separator: ",", default: "1")
    teamId: ID @dict(type: "user", from: "user", pick: "team")
    team: String @dict(type: "team", from: "teamId")
    secret: ID @dict(type: "user") @mask(unless: "pii")
    must: String!
    friends: [Row]
  }`;

function create(resolvers) {
  const user = memoryLookup([1, 2, 3].map((code) => ({ code, label: `User ${code}`, attrs: { team: code % 2 } })));
  const team = memoryLookup([{ code: 1, label: 'Odd' }]);
  return { user, team, ...build(SDL, resolvers, { sources: [memorySource({ gender })], lookups: { user, team } }) };
}

/** Runs a query, and counts the fields of `Row` that answered with a promise. */
async function promisesIn(schema, source) {
  let promises = 0;
  const counting = mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: ({ resolve, ...field }, _, type) => ({
      ...field,
      resolve:
        resolve &&
        ((...args) => {
          const result = resolve(...args);
          if (type === 'Row' && result instanceof Promise) promises++;
          return result;
        }),
    }),
  });
  const result = plain(await graphql({ schema: counting, source }));
  return { promises, result };
}

const rows = [
  { gender: 0, user: 1, users: '2,3', friends: [{ user: 3 }] },
  { gender: 1, user: 2, friends: [] },
];
const FIELDS = '{ genderLabel userLabel usersLabel team friends { userItem { label } } }';
const expected = [
  {
    genderLabel: 'Female',
    userLabel: 'User 1',
    usersLabel: 'User 2,User 3',
    team: 'Odd',
    friends: [{ userItem: { label: 'User 3' } }],
  },
  { genderLabel: 'Male', userLabel: 'User 2', usersLabel: 'User 1', team: null, friends: [] },
];

it.each([
  [`{ rows ${FIELDS} }`, { rows: expected }],
  [`{ page { total rows ${FIELDS} } }`, { page: { total: 2, rows: expected } }],
])('lets cold dictionaries and chained lookups answer without a promise per field (%#)', async (query, data) => {
  const { schema, user, team } = create({ Query: { rows: async () => rows, page: () => ({ total: 2, rows }) } });
  expect(await promisesIn(schema, query)).toEqual({ promises: 0, result: { data } });
  expect([user.calls, team.calls]).toEqual([[['1', '2', '3']], [['0', '1']]]);
});

it('asks for no code that is skipped, masked or not selected', async () => {
  const { run, user } = create({ Query: { rows: () => [{ user: 1, users: '2', secret: 3, friends: [{ user: 3 }] }] } });
  await run('{ rows { userLabel usersLabel @skip(if: true) secretLabel friends { user } } }');
  expect(user.calls).toEqual([['1']]);
});

it('runs no getter, method or resolver more often, and still makes one find', async () => {
  let reads = 0;
  const read = (code) => () => ++reads && code;
  const mixed = [{ user: 1 }, Object.defineProperty({}, 'user', { get: read(2) }), { user: read(3) }];
  const { run, user } = create({ Query: { rows: () => mixed } });
  const { data } = await run('{ rows { userLabel } }');
  expect(data.rows.map(({ userLabel }) => userLabel)).toEqual(['User 1', 'User 2', 'User 3']);
  expect([reads, user.calls]).toEqual([2, [['1', '2', '3']]]);
});

it('does not hold back rows that carry a promise, whose rejection would go unhandled', async () => {
  const failing = () => Promise.reject(new Error('gone'));
  const { run, user } = create({
    Query: { rows: () => [{ user: 1, must: failing() }, failing(), { user: 2, must: 'ok' }] },
  });
  const find = user.find;
  user.find = (codes) => tick(5).then(() => find(codes));
  const result = await run('{ rows { userLabel must } }');
  expect(result.data.rows).toEqual([null, null, { userLabel: 'User 2', must: 'ok' }]);
  expect(result.errors.map(({ message }) => message)).toEqual(['gone', 'gone']);
});

it('changes no result or error', async () => {
  const code = fc.constantFrom(1, '2', 3n, 9, '', null, undefined, {}, [1], new Error('bad'));
  const { row } = fc.letrec((tie) => ({
    row: fc.option(
      fc.record({
        gender: code,
        user: code,
        users: fc.constantFrom('1,9', ',', null, 2),
        friends: fc.oneof({ maxDepth: 2 }, fc.constant(null), fc.array(tie('row'), { maxLength: 2 })),
      }),
    ),
  }));
  const leaves = fc.subarray(['genderLabel', 'userLabel', 'userItem { code }', 'usersLabel', 'team', 'teamId'], {
    minLength: 1,
  });
  const sorted = ({ data, errors = [] }) => [data, errors.map(({ path, message }) => `${path} ${message}`).sort()];
  const property = fc.asyncProperty(fc.array(row, { maxLength: 4 }), leaves, leaves, async (list, outer, inner) => {
    const query = `{ rows { ${outer.join(' ')} friends { ${inner.join(' ')} } } }`;
    // A field with no resolver is never looked at.
    const without = await create({}).run(query, { rootValue: { rows: list } });
    expect(sorted(await create({ Query: { rows: () => list } }).run(query))).toEqual(sorted(without));
  });
  await fc.assert(property, { seed: 20261221, numRuns: 100 });
});
