import { print } from 'graphql';
import { expect, it } from 'vitest';
import { build, gender } from '../support/build.js';

const SDL = `type Query { users: [User] user: User people: [Person] things: [Thing] }
  interface Person { gender: Int @dict(type: "gender") }
  union Thing = User | Pet
  type Pet implements Person { gender: Int state: String @dict(type: "gender") }
  type User implements Person {
    id: ID gender: Int name: String friend: User state: Int @dict(type: "gender")
    level(year: Int = 1): Int @dict(type: "gender")
    teacherId: ID teamId: ID @dict(type: "gender", from: "teacherId", pick: "team")
    team: String @dict(type: "gender", from: "teamId")
    phone: String @mask(unless: "pii", per: "id")
  }`;

/** What the root resolver finds in its info, and the response. */
async function selectionOf(source) {
  const infos = [];
  const rows = (_, __, ___, info) => infos.push(info) && [{ __typename: 'User', gender: 1, name: 'Ada' }];
  const resolvers = { Query: { users: rows, people: rows, things: rows, user: (...args) => rows(...args)[0] } };
  const result = await build(SDL, resolvers, { dictionaries: { gender } }).run(source);
  const [{ fieldNodes, fragments }] = infos;
  const text = [...fieldNodes, ...Object.values(fragments)].map((node) => print(node)).join(' ');
  return { text: text.replace(/\s+/g, ' '), result };
}

it.each([
  ['{ users { name } }', 'users { name }'],
  ['{ user { genderLabel genderItem { code } } }', 'user { genderLabel genderItem { code } gender }'],
  ['{ users { gender genderLabel } }', 'users { gender genderLabel }'],
  ['{ users { friend { team phone } } }', 'users { friend { team phone teamId id teacherId } }'],
  ['{ users { ...F } } fragment F on User { genderLabel }', 'users { ...F } fragment F on User { genderLabel gender }'],
  [
    '{ users { genderLabel @skip(if: true) } }',
    'users { genderLabel @skip(if: true) codebook_gender_1: gender @skip(if: true) }',
  ],
  [
    '{ users { gender @skip(if: true) genderLabel } }',
    'users { gender @skip(if: true) genderLabel codebook_gender_1: gender }',
  ],
  ['{ users { gender: name genderLabel } }', 'users { gender: name genderLabel codebook_gender_1: gender }'],
  [
    '{ users { gender: name codebook_gender_1: name genderLabel } }',
    'users { gender: name codebook_gender_1: name genderLabel codebook_gender_2: gender }',
  ],
  [
    '{ users { a: levelLabel(year: 2, locale: "zh") b: levelLabel } }',
    'users { a: levelLabel(year: 2, locale: "zh") b: levelLabel codebook_level_1: level(year: 2) level }',
  ],
  ['{ people { genderLabel } }', 'people { genderLabel gender }'],
  [
    '{ things { ... on User { stateLabel } ... on Pet { stateLabel } } }',
    'things { ... on User { stateLabel codebook_state_1: state } ... on Pet { stateLabel codebook_state_2: state } }',
  ],
])('shows a resolver the codes that %s needs', async (source, expected) => {
  expect((await selectionOf(source)).text).toBe(expected);
});

it('sends the client only what it asked for', async () => {
  expect((await selectionOf('{ users { gender: name genderLabel } }')).result).toEqual({
    data: { users: [{ gender: 'Ada', genderLabel: 'Male' }] },
  });
});

it('works the selection out once for all rows', async () => {
  const selections = new Set();
  const friend = (_, __, ___, { fieldNodes }) => selections.add(fieldNodes[0]) && null;
  const { run } = build(SDL, { Query: { users: () => [{}, {}, {}] }, User: { friend } }, { dictionaries: { gender } });
  await run('{ users { friend { genderLabel } } }');
  expect([...selections].map((node) => node.selectionSet.selections.length)).toEqual([2]);
});

it('lets a resolver that goes by response key find the code, whatever the aliases', async () => {
  const table = { gender: 1, name: '0' };
  const fetchRow = ({ selectionSet }) =>
    Object.fromEntries(selectionSet.selections.map(({ alias, name }) => [(alias ?? name).value, table[name.value]]));
  const byKey = (row, _, __, { path }) => row[path.key];
  const { run } = build(
    SDL,
    { Query: { user: (_, __, ___, info) => fetchRow(info.fieldNodes[0]) }, User: { gender: byKey, name: byKey } },
    { dictionaries: { gender } },
  );
  expect(await run('{ user { gender: name genderLabel g: gender } }')).toEqual({
    data: { user: { gender: '0', genderLabel: 'Male', g: 1 } },
  });
});
