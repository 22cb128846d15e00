import { makeExecutableSchema } from '@graphql-tools/schema';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { buildSchema, graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { expect, it } from 'vitest';
import { build, faults, gender, mistakesOf, plain } from '../support/build.js';

const PHONE = '13900001111';
const options = { dictionaries: { gender }, encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }] } };

const SDL = `scalar Email enum Level { LOW HIGH } input In { gender: Int }
  type Query { user: User guardian: Guardian } type Mutation { add(phone: String, input: In): String }
  type User { gender: Int phone: String name: String mail: Email level: Level }
  type Guardian { phone: String job: String }`;
const user = { gender: 1, phone: PHONE, name: 'Ada', mail: 'ada@example.com', level: 'LOW' };
const resolvers = {
  Query: { user: () => user, guardian: () => ({ phone: PHONE, job: 'Cook' }) },
  Mutation: { add: (_, { phone }) => phone },
};
const rules = {
  'User.gender': { dict: { type: 'gender' } },
  'In.gender': { dict: { type: 'gender' } },
  'Mutation.add(phone:)': { encrypted: { purpose: 'phone' } },
  '*.phone': { mask: { func: 'PHONE' } },
  '*.name': { mask: { func: 'NAME' } },
  Guardian: { mask: {} },
  Email: { mask: { func: 'EMAIL' } },
  Level: { dict: { type: 'level' } },
};

function create() {
  const codebook = createCodebook({ ...options, rules });
  const original = makeExecutableSchema({ typeDefs: SDL, resolvers });
  const schema = codebook.apply(original);
  return { codebook, original, schema, run: async (source) => plain(await graphql({ schema, source })) };
}

it('gives each kind of coordinate its directive, in a schema that has never heard of the library', async () => {
  const { run, codebook } = create();
  expect(await run('{ user { genderLabel phone name mail levelLabel } guardian { phone job } }')).toEqual({
    data: {
      user: { genderLabel: 'Male', phone: '139****1111', name: 'A**', mail: 'a****@example.com', levelLabel: 'LOW' },
      guardian: { phone: '139****1111', job: '****' },
    },
  });
  expect(codebook.decrypt((await run(`mutation { add(phone: "${PHONE}") }`)).data.add, 'phone')).toBe(PHONE);
  expect(faults(await run('mutation { add(input: { gender: 7 }) }'))).toEqual(['add: BAD_USER_INPUT']);
});

it('works in redact and verify', async () => {
  const { codebook, original } = create();
  expect(codebook.redact(original, 'User', { phone: PHONE })).toEqual({ phone: '139****1111' });
  await expect(createCodebook({ ...options, rules, dictionaries: {} }).verify(original)).rejects.toThrow(
    'User.gender: Nothing provides the type "gender"',
  );
});

it("leaves the library's own fields alone, and applies again after a ruled field is removed", async () => {
  const codebook = createCodebook({
    rules: { '*.name': { mask: {} }, '*.label': { mask: {} }, '*.type': { mask: {} } },
    dictionaries: { gender },
  });
  const applied = codebook.apply(buildSchema('type Query { name: ID label: ID type: ID }'));
  const schema = codebook.apply(
    mapSchema(applied, { [MapperKind.QUERY_ROOT_FIELD]: (field, name) => (name === 'name' ? null : field) }),
  );
  expect(plain(await graphql({ schema, source: '{ dicts(types: ["gender"]) { type items { label } } }' }))).toEqual({
    data: { dicts: [{ type: 'gender', items: [{ label: 'Female' }, { label: 'Male' }] }] },
  });
});

it("lets a * rule yield to an exact rule, to the SDL and to an interface's directive", async () => {
  const { run } = build(
    `interface Person { phone: String @mask(length: 3) } type A { phone: String @mask(func: NONE) } type B { phone: String }
     type C implements Person { phone: String } type Query { a: A b: B c: C phone: String }`,
    {},
    { rules: { '*.phone': { mask: { func: 'PHONE' } }, 'B.phone': { mask: { length: 1 } } } },
  );
  const row = { phone: PHONE };
  const { data } = await run('{ a { phone } b { phone } c { phone } phone }', {
    rootValue: { a: row, b: row, c: row, ...row },
  });
  expect(data).toEqual({ a: { phone: PHONE }, b: { phone: '*' }, c: { phone: '***' }, phone: '139****1111' });
});

it.each([
  [
    { 'User.phon': { mask: {} } },
    'options.rules["User.phon"]: It matches nothing in the schema. Did you mean "User.phone"?',
  ],
  [{ '*.idCard': { mask: {} } }, 'options.rules["*.idCard"]: It matches nothing'],
  [{ 'Mutation.add(fone:)': { encrypted: {} } }, 'Did you mean "Mutation.add(phone:)"?'],
  [{ '*.gender': { mask: {} } }, 'User.gender: @mask fits String, ID, custom scalars and lists of them, not Int'],
  [{ String: { mask: {} } }, 'String: @mask fits no type but an object type or a custom scalar'],
  [{ 'User.phone': { mask: { fun: 'PHONE' } } }, 'User.phone: @mask has no argument "fun". Did you mean "func"?'],
  [{ 'Query.own': { mask: {} } }, 'Query.own: It has @mask, and a rule for it too'],
  [{ 'User.phone': { masks: {} } }, 'There is no such option. Did you mean "mask"?'],
  [{ 'User.phone': {} }, 'It is empty'],
  [{ 'User.*': { mask: {} } }, 'That is no coordinate'],
])('refuses %j', (given, message) => {
  const attempt = () => build(`${SDL} extend type Query { own: String @mask }`, {}, { ...options, rules: given });
  expect(mistakesOf(attempt)).toEqual([expect.stringContaining(message)]);
});
