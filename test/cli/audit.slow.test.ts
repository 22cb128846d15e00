import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { readBlocks } from '../docs/readBlocks.js';
import { installCli } from './installCli.js';

const project = await installCli();

const PEOPLE = [
  { id: 1, name: '张三', email: 'ann@example.com', phone: '13900001111', salary: 12500 },
  { id: 2, name: 'Grace', email: 'grace@example.com', phone: '13800002222', salary: 9800 },
];
const PHONE = 'phone: String @mask(func: PHONE, unless: "pii:read")';

/** `resolvers` is source code, and may use `people`, `base64` and `fail`. Every run is searched for private values. */
async function audit(
  typeDefs,
  resolvers,
  { args = [], files = {}, context = '{}', people = PEOPLE, lookups = '{}' } = {},
) {
  const config = `
    import { createCodebook } from 'graphql-codebook';
    const people = ${JSON.stringify(people)};
    const base64 = (value) => Buffer.from(JSON.stringify(value)).toString('base64');
    const fail = (message, code) => { throw Object.assign(new Error(message), { extensions: { code } }); };
    export const codebook = createCodebook({
      can: (context) => context.isAdmin === true,
      encryption: { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1).toString('base64') }] },
      lookups: ${lookups},
      access: { staff: true },
      onEvent() {},
    });
    const resolvers = ${resolvers};
    resolvers.Query = { people: () => people, ...resolvers.Query };
    const typeDefs = ${JSON.stringify(`scalar JSON type Query { people: [Person!]! } ${typeDefs}`)};
    export const schema = codebook.createSchema({ typeDefs, resolvers });
    export const context = ${context};`;
  const { exitCode, stdout, stderr } = await project({ 'codebook.config.js': config, ...files }).run('audit', ...args);
  expect(stdout + stderr).not.toMatch(/13900001111|13800002222|@example\.com|张三|Grace|12500/);
  const lines = stdout.trimEnd().split('\n');
  const leaks = lines.filter((line) => line.startsWith('leak')).map((line) => line.slice(9));
  return { exitCode, stderr, lines, leaks };
}

it("gives the manual's output for the manual's config, and shows progress", async () => {
  const [config, output] = readBlocks(readFileSync('docs/cli.md', 'utf8').split('## audit')[1]);
  expect(await project({ 'codebook.config.mjs': config.code }).run('audit')).toEqual({
    exitCode: 1,
    stdout: `${output.code.trimEnd()}\n`,
    stderr: expect.stringMatching(/^Query 1 of at most 1000/),
  });
});

it("names a login name, a history's JSON and a node id, each with a query that shows it", async () => {
  const { exitCode, lines } = await audit(
    `type Person { nodeId: ID!  ${PHONE}  email: String @mask(func: EMAIL)  user: User  history: History! }
     type User { identifier: String! }  type History { items: [Entry!]! }  type Entry { data: JSON! }`,
    `{ Person: {
      nodeId: ({ phone }) => base64(['people', phone]),
      user: ({ email }) => ({ identifier: email }),
      history: ({ id, phone }) => ({ items: [{ data: id === 1 ? { input: { phoneNumber: phone } } : {} }] }),
    } }`,
  );
  expect(lines).toEqual([
    'leak     Entry.data shows Person.phone in JSON.',
    '         { people { history { items { data } } } }',
    'leak     Person.nodeId shows Person.phone in JSON in base64.',
    '         { people { nodeId } }',
    'leak     User.identifier shows Person.email.',
    '         { people { user { identifier } } }',
    'Ran 6 queries, in which 2 masked fields hid values: 3 leaks.',
  ]);
  expect(exitCode).toBe(1);
});

it('finds a value that is written another way, and what any kind of mask hid', async () => {
  const { leaks } = await audit(
    `type Person {
       phone: String @encrypted @mask(func: PHONE)  email: String! @mask(func: FORBID)  name: String @mask(func: NAME)
       salary: Int @mask(func: HIDE)  note: String @mask(func: SCAN)
       dial: String  link: String  title: String  pay: Float  card: String  broken: Int
     }`,
    `{ Person: {
      phone: ({ phone }) => codebook.encrypt(phone),
      note: () => 'Paid by 4111 1111 1111 1111 today',
      dial: ({ phone }) => '2024-01-15 called +86 ' + phone.replace(/(...)(....)/, '$1-$2-'),
      link: ({ email }) => '/reset?to=' + encodeURIComponent(email.toUpperCase()),
      title: ({ name }) => 'Dr ' + name,
      pay: ({ salary }) => salary,
      card: () => '4111111111111111',
      broken: ({ phone }) => fail("Duplicate entry '" + phone + "'", phone),
    } }`,
  );
  expect(leaks).toEqual([
    'Person.broken shows Person.phone in an error.',
    'Person.card shows Person.note.',
    'Person.dial shows Person.phone.',
    'Person.link shows Person.email in a URL.',
    'Person.pay shows Person.salary.',
    'Person.title shows Person.name.',
  ]);
});

it('finds a phone without its country code, with dots, and across the lines of base64', async () => {
  const { leaks } = await audit(
    `type Person { ${PHONE}  note: String @mask(func: SCAN)  home: String  dotted: String  mail: String  uk: String }`,
    `{ Person: {
      phone: ({ phone }) => '+86' + phone,
      note: () => 'Call +44 7700 900123',
      home: ({ phone }) => phone,
      dotted: ({ phone }) => phone.replace(/(...)(....)/, '$1.$2.'),
      mail: ({ phone }) => base64(' '.repeat(50) + phone).replace(/.{76}/, '$&\\r\\n'),
      uk: () => '07700 900123',
    } }`,
  );
  expect(leaks).toEqual([
    'Person.dotted shows Person.phone.',
    'Person.home shows Person.phone.',
    'Person.mail shows Person.phone in base64.',
    'Person.uk shows Person.note.',
  ]);
});

it("says that one short value is too few, and that it cannot read an item's attributes", async () => {
  const { exitCode, lines } = await audit(
    'type Person { name: String @mask(func: NAME)  id: ID @dict(type: "staff") }',
    '{}',
    {
      people: [PEOPLE[1]],
      lookups: '{ staff: { find: (codes) => codes.map((code) => ({ code, label: "A" })) } }',
    },
  );
  expect(lines.slice(0, -1)).toEqual([
    'unseen   hid only one short value: Person.name',
    'unseen   needs arguments: DictItem.attr',
  ]);
  expect([exitCode, lines.at(-1)]).toEqual([1, expect.stringContaining('the audit shows nothing')]);
});

it('raises no alarm for short, common or unchanged values, or for one match by chance', async () => {
  const people = [1, 2, 3, 4].map((id) => ({
    ...{
      id,
      level: id,
      phone: `1390000111${id}`,
      order: `91390000111${id}7`,
      salary: id * 1000,
      price: 500 + id * 1500,
    },
    ...{ name: ['Mark', 'Rose', 'Ivy', 'Will'][id - 1], product: ['Rose tea', 'Marker', 'Willow', 'Ivy'][id - 1] },
    ...{
      home: 'Not specified',
      office: 'Not specified',
      note: `Nothing to hide in ${id}`,
      copy: `Nothing to hide in ${id}`,
    },
    ...{ born: `200${id}-05-17`, joined: `200${id}-05-17T10:00:00Z` },
  }));
  const { exitCode, lines } = await audit(
    `type Person {
       ${PHONE}  level: Int @mask(func: HIDE)  salary: Int @mask(func: HIDE)  name: String @mask(func: NAME)
       home: String @mask(func: ADDRESS)  note: String @mask(func: SCAN)  born: String @mask
       id: ID  order: String  price: Int  product: String  office: String  copy: String  joined: String
     }`,
    '{}',
    { people },
  );
  expect(lines).toEqual([
    'unseen   has a mask that hid nothing: Person.note',
    'unseen   hid only short or common values: Person.home, Person.level',
    'Ran 3 queries, in which 6 masked fields hid values: 0 leaks.',
  ]);
  expect(exitCode).toBe(0);
});

it('reads the neighbours of a field that fails, hangs, breaks its parent or leaves a stray rejection', async () => {
  const { lines } = await audit(
    `extend type Query { denied: Person! }
     type Person { a: Int!  b: Int!  column: Int  slow: Int  stray: Int  boss: Person!  ${PHONE}  copy: String }`,
    `{
      Query: {
        denied: () => fail('No', 'FORBIDDEN'),
        people: (_, __, ___, { fieldNodes: [{ selectionSet }] }) =>
          selectionSet.selections.some(({ name }) => name.value === 'column') ? fail('No such column') : people,
      },
      Person: {
        b: () => fail('No', 'DENIED'),
        slow: () => new Promise(() => {}),
        stray: ({ phone }) => void Promise.reject(new Error(phone)),
        copy: ({ phone }) => phone,
      },
    }`,
    { args: ['--timeout', '300'] },
  );
  expect(lines.slice(0, -1)).toEqual([
    'leak     Person.copy shows Person.phone.',
    '         { people { copy } }',
    'unseen   fails with DENIED: Person.b',
    'unseen   fails with FORBIDDEN: Query.denied',
    'unseen   fails with TIMEOUT: Person.slow',
    'unseen   fails: Person.a, Person.boss, Person.column',
  ]);
});

it('looks into unions, and accepts a field that NONE calls public', async () => {
  const { exitCode, lines } = await audit(
    `type Person { ${PHONE}  feed: [Post] }  union Post = Call | Like
     type Call { to: String @mask(func: NONE) }  type Like { count: Int }`,
    `{ Person: { feed: ({ phone }) => [{ __typename: 'Like' }, { __typename: 'Call', to: phone }] } }`,
  );
  expect(lines.slice(0, -1)).toEqual([
    'allowed  Call.to shows Person.phone.',
    '         { people { feed { ... on Call { to } } } }',
  ]);
  expect(exitCode).toBe(0);
});

it("lists a lookup, whose labels may be a masked field's values", async () => {
  const lookups =
    '{ staff: { find: () => [], search: () => people.map(({ id, name }) => ({ code: id, label: name })) } }';
  const { lines } = await audit('type Person { name: String @mask(func: NAME) }', '{}', { lookups });
  expect(lines.slice(0, -1)).toEqual([
    'leak     DictItem.label shows Person.name.',
    '         { dict(type: "staff") { label } }',
    'unseen   needs arguments: DictItem.attr',
  ]);
});

const LOOKUP = `
  extend type Query { log(phone: String!, limit: Int): Log  edit: Mutation }
  type Mutation { wipe: Int }  type Person { ${PHONE} }  type Log { id: ID  text: String  line(at: Int!): String }`;
const LOG = `{
  Query: { log: (_, { phone }) => ({ text: 'Called ' + phone, line: phone }), edit: () => ({}) },
  Mutation: { wipe: () => process.exit(9) },
}`;

it('says which fields need arguments', async () => {
  expect((await audit(LOOKUP, LOG)).lines[0]).toBe('unseen   needs arguments: Query.log');
});

it('reads all below the fields of --queries, and runs no mutation', async () => {
  const files = {
    'ops/log.graphql': 'query ($p: String! = "13900001111", $n: Int) {\n log(phone: $p, limit: $n) { ...Line } }',
    'ops/more/rest.graphql': `fragment Line on Log { line(at: 1) }
      mutation { wipe }
      query A($phone: String!) { log(phone: $phone) { id } }
      query B { edit { wipe } }`,
  };
  const { lines } = await audit(LOOKUP, LOG, { files, args: ['--queries', 'ops/**/*.graphql'] });
  expect(lines.slice(0, -1)).toEqual([
    'leak     Log.line shows Person.phone.',
    '         { log(…) { line(…) } } with the arguments of ops/log.graphql:2 and ops/more/rest.graphql:1',
    'leak     Log.text shows Person.phone.',
    '         { log(…) { text } } with the arguments of ops/log.graphql:2',
    'not run  ops/more/rest.graphql:2 is a mutation.',
    'not run  ops/more/rest.graphql:3 needs a default value for $phone.',
  ]);
});

it('stops at --max-queries, and says what is left', async () => {
  const types = [0, 1, 2, 3, 4, 5];
  const links = types.map((index) => `t${index}: T${index}`).join(' ');
  const { lines, stderr } = await audit(
    `type Person { ${PHONE} ${links} } ${types.map((index) => `type T${index} { ${links} }`).join(' ')}`,
    `(people[0] = Object.assign(people[0], ...[0, 1, 2, 3, 4, 5].map((index) => ({ ['t' + index]: people[0] }))), {})`,
    { args: ['--max-queries', '60'], context: "() => { console.log('asked'); return {}; }" },
  );
  expect(stderr.match(/asked/g)).toHaveLength(60);
  expect(lines.slice(-2)).toEqual([
    expect.stringMatching(/^not run {2}\d+ more paths\. Raise --max-queries/),
    'Ran 60 queries, in which 1 masked field hid values: 0 leaks.',
  ]);
  expect(lines.join()).not.toContain('lies past');
});

it('fails when the caller sees through every mask', async () => {
  const { exitCode, lines } = await audit(`type Person { ${PHONE} }`, '{}', { context: '{ isAdmin: true }' });
  expect([exitCode, lines.at(-1)]).toEqual([1, expect.stringContaining('no mask hid anything')]);
});

it.each([
  [{ context: 'undefined' }, 'the config must export "context"'],
  [{ args: ['--max-queries', '0'] }, '--max-queries takes a whole number'],
  [{ args: ['--queries', '*.gql'] }, 'No file matches --queries *.gql.'],
  [{ query: '{ log "13900001111" }' }, 'q.graphql:1:7: This is no GraphQL syntax.'],
  [{ query: '{ log(phone: 13900001111) { id } }' }, 'q.graphql:1:14: This value does not fit its type.'],
  [{ query: '{ lgo }' }, 'q.graphql:1:3: Cannot query field "lgo"'],
])('refuses %j', async ({ query, ...settings }, message) => {
  const given = query ? { files: { 'q.graphql': query }, args: ['--queries', 'q.graphql'] } : settings;
  expect(await audit(LOOKUP, LOG, given)).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(message) });
});
