import { expect, it } from 'vitest';
import { config, installCli } from './installCli.js';

const project = await installCli();
const sdl = 'type Query { gender: Int @dict(type: "gender") }';

async function check(files, ...args) {
  const { exitCode, stdout } = await project(files).run('check', ...args);
  return { exitCode, lines: stdout.trimEnd().split('\n') };
}

const warningsOf = ({ lines }) =>
  lines.slice(0, -1).map((line) => line.replace(/^warning {2}|, or @mask\(func: NONE\) if it is public\.$/g, ''));

it('fails on each use of a type that nothing provides', async () => {
  const files = config(
    'type Query { a(by: Int @dict(type: "sex")): Int @dict(type: "gendre") b: Level } enum Level @dict(type: "level") { LOW }',
    "{ dictionaries: { gender: { 0: 'Female' } } }",
  );
  expect(await check(files)).toEqual({
    exitCode: 1,
    lines: [
      expect.stringMatching(/^error {4}Query\.a: Nothing provides the type "gendre".* Did you mean "gender"\?$/),
      expect.stringMatching(/^error {4}Query\.a\(by:\): Nothing provides the type "sex"/),
      'Checked the schema and 2 dictionaries: 2 errors, 0 warnings.',
    ],
  });
});

it('under protectRelated, warns of text that may name a private column, and of its extremes', async () => {
  const typeDefs = `
    type Person { id: ID  keywords: String  tax: String @mask }  type Page { rows: [Person] }
    type Shop { id: ID  owner: Person  maxTax: String  minTax: String @mask(func: NONE)  taxRate: Int }
    input Paging { orderByColumn: String  sortOrder: String  size: Int }  scalar JSON  enum By { ID }
    type Query {
      people(orderby: String, keywords: String, locale: String, by: By): [Person]
      page(paging: Paging): Page
      personCount(where: JSON): Int
      decided(search: String @mask(func: NONE), groupBy: [String] @mask(func: FORBID)): Page
      shops(sort: String): [Shop]
      shopCount(where: JSON): Int
    }
    type Mutation { add(data: JSON): Person }`;
  const { lines } = await check(config(typeDefs, '{ protectRelated: true }'));
  expect(lines.slice(0, -1)).toEqual(
    [
      /^warning {2}Query.people\(orderby:\): Its text or JSON may name a private field/,
      /^warning {2}Paging.orderByColumn: .* add it to Query.page\(paging:\)\.$/,
      /^warning {2}Query.personCount\(where:\): /,
      /^warning {2}Mutation.add\(data:\): /,
      /^warning {2}Shop.maxTax: It may be a sum or an extreme of Person.tax\./,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
  expect((await check(config(typeDefs, '{ protectRelated: false }'), '--strict')).exitCode).toBe(0);
});

it('warns of an access rule that fits no type', async () => {
  const files = config(
    sdl,
    `{
      dictionaries: { gender: { 0: 'Female' }, salary_band: { A: 'High' } },
      lookups: { teacher: { find: () => [] } },
      access: { gender: false, teacher: true, salaryBand: 'hr' },
    }`,
  );
  expect((await check(files)).lines).toEqual([
    'warning  access.salaryBand: Nothing provides this type, so the rule has no effect. Did you mean "salary_band"?',
    'Checked the schema and 2 dictionaries: 0 errors, 1 warning.',
  ]);
});

it('fails with the cause when a source or a lookup cannot answer, and still gives the warnings', async () => {
  const files = config(
    'type Query { gender: Int @dict(type: "gender") phone: String }',
    `{
      sources: [{ name: 'db', load: () => Promise.reject(new Error('no table sys_dict')) }, { name: 'slow', load: () => [], list: () => new Promise(() => {}) }],
      lookups: { teacher: { find: () => [], search: () => Promise.reject(new Error('no column nmae')) }, byCode: { find: () => [] } },
      cache: { loadTimeout: 100 },
    }`,
  );
  expect(await check(files)).toEqual({
    exitCode: 1,
    lines: [
      'error    The lookup "teacher" is unavailable. Cause: no column nmae',
      'error    The source "db" is unavailable. Cause: no table sys_dict',
      expect.stringMatching(/^error {4}The source "slow" is unavailable\. Cause: .*100 ms/),
      expect.stringMatching(/^warning {2}Query\.phone/),
      'Checked the schema and 0 dictionaries: 3 errors, 1 warning.',
    ],
  });
});

it("asks the sources themselves, not the application's cache", async () => {
  const files = config(
    sdl,
    `{ sources: [{ name: 'db', load: () => globalThis.down ? Promise.reject(new Error('down')) : [{ type: 'gender', items: [] }] }] }`,
    "await codebook.items('gender'); globalThis.down = true;",
  );
  expect(await check(files)).toMatchObject({
    exitCode: 1,
    lines: [expect.stringContaining('Cause: down'), expect.any(String)],
  });
});

it("reads the tenant's dictionaries", async () => {
  const files = config(
    sdl,
    "{ sources: [{ name: 'db', load: (_, { tenant }) => tenant === 'north' ? [{ type: 'gender', items: [] }] : [] }] }",
  );
  expect((await check(files)).exitCode).toBe(1);
  expect((await check(files, '--tenant', 'north')).exitCode).toBe(0);
});

it('warns of duplicate codes, cycles and missing parents, in unused types too, and fails on them with --strict', async () => {
  const items = [['a', 'b'], ['b', 'a'], ['c', 'gone'], ['d', 'written'], ['e'], ['e'], ['written']].map(
    ([code, parent]) => ({ code, parent, label: code }),
  );
  const files = config(
    'type Query { a: Int }',
    `{
      dictionaries: { area: { written: 'Overridden, which is no duplicate' } },
      sources: [{ name: 'db', list: () => [{ type: 'area' }], load: () => [{ type: 'area', items: ${JSON.stringify(items)} }] }],
    }`,
  );
  const lines = [
    'warning  In db, "area" has more than one item with the code "e".',
    'warning  "area" has parents that form a cycle, through the code "a".',
    'warning  "area" lacks the parent of the code "c".',
    'Checked the schema and 1 dictionary: 0 errors, 3 warnings.',
  ];
  expect(await check(files)).toEqual({ exitCode: 0, lines });
  expect(await check(files, '--strict')).toEqual({ exitCode: 1, lines });
});

it('warns of translations that other items have, and of those that --locale requires', async () => {
  const dictionaries = {
    gender: [
      { code: 0, label: 'Female', labels: { zh: '女', 'zh-TW': '女性', fr: 'Femme' } },
      { code: 1, label: 'Male', labels: { zh: '男' } },
    ],
    size: { s: 'Small' },
  };
  const files = config(sdl, JSON.stringify({ dictionaries }));
  const french = 'warning  "gender" lacks the fr translation of the code "1".';
  expect((await check(files)).lines.slice(0, -1)).toEqual([french]);
  expect((await check(files, '--locale', 'zh_cn', '--locale', 'fr')).lines.slice(0, -1)).toEqual([
    french,
    'warning  "size" lacks the fr translation of the code "s".',
    'warning  "size" lacks the zh-CN translation of the code "s".',
  ]);
});

it('warns of labels that are JSON of translations, in a dictionary and in a lookup', async () => {
  const items = JSON.stringify([
    { code: 0, label: '{name} is "ok"' },
    { code: 1, label: '{"en_US": "Chair", "fr": "Chaise"}' },
  ]);
  const options = `{
    dictionaries: { gender: ${items}, template: { 0: '{"size": "A4"}' } },
    lookups: { product: { find: () => [], search: () => ${items} } },
  }`;
  const advice = 'which people would see as it is. Name that column as "labels" instead of "label".';
  expect((await check(config(sdl, options))).lines.slice(0, -1)).toEqual(
    ['gender', 'product'].map((type) => `warning  "${type}" has labels that are JSON of translations, ${advice}`),
  );
});

it('warns of personal fields with no mask, unless the schema has decided', async () => {
  const files = config(
    `
    scalar EmailAddress
    enum Channel { SMS }
    interface Reachable { phone: String @mask(func: PHONE) }
    input Changes { phone: String }
    type Query { user(email: String): User  office: Office }
    type Mutation { sendEmail(changes: Changes): String }
    type Office @mask { phone: String  idCard: ID }
    type User implements Reachable {
      phone: String  email: String @mask(func: NONE)  emailVerified: Boolean  notifyByEmail: Boolean  mail: Channel
      passport: Int @dict(type: "kind", as: "kindOfPassport")  homeAddress: Office
      mobiles: [String!]  tel: Int  contact: EmailAddress  salary: String @encrypted
      bossPhone: String @dict(type: "kind", from: "bossId", pick: "phone")
    }`,
    "{ dictionaries: { kind: {} }, encryption: { keys: [{ id: 'a', secret: Buffer.alloc(32, 7) }] } }",
  );
  const { exitCode, lines } = await check(files);
  expect(exitCode).toBe(0);
  expect(warningsOf({ lines })).toEqual([
    'Office.idCard: It looks personal, and has no mask. Add @mask(func: ID_CARD)',
    'User.mobiles: It looks personal, and has no mask. Add @mask(func: PHONE)',
    'User.tel: It looks personal, and has no mask. Make it a String and add @mask(func: PHONE)',
    'User.contact: It looks personal, and has no mask. Add @mask(func: EMAIL)',
    'User.salary: It is encrypted at rest, but sent in full. Add @mask(func: ALL)',
    'User.bossPhone: It looks personal, and has no mask. Add @mask(func: PHONE)',
  ]);
});

it("names each field that its type's mask leaves whole", async () => {
  const files = config(
    `scalar EmailAddress  scalar JSON  scalar Phone @mask(func: PHONE)
    type Query { c: C  extra: JSON }
    type C @mask {
      id: ID! @mask(func: NONE)  name: String  phone: Phone  next: C  age: Int @mask(func: NONE)
      mail: EmailAddress  extra: JSON  salary: Float!  gender: Int @dict(type: "gender")
    }`,
    '{ dictionaries: { gender: {} } }',
  );
  const whole = 'The mask of C covers only String fields, so this one is whole.';
  expect(warningsOf(await check(files))).toEqual([
    'C.mail: It looks personal, and has no mask. Add @mask(func: EMAIL)',
    `C.extra: ${whole} Add @mask(func: SCAN)`,
    `C.salary: ${whole} Make it nullable and add @mask(func: HIDE)`,
    `C.gender: ${whole} Add @mask(func: HIDE)`,
  ]);
});

it('takes a rule for the directive that it stands for', async () => {
  const files = config(
    'type Query { user: User  phone: String } type User { phone: String  age: Int  sex: Int }',
    `{ rules: {
      '*.phone': { mask: { func: 'PHONE' } },
      User: { mask: {} },
      'User.sex': { dict: { type: 'sex' }, mask: { func: 'NONE' } },
    } }`,
  );
  expect((await check(files)).lines).toEqual([
    expect.stringMatching(/^error {4}User\.sex: Nothing provides the type "sex"/),
    expect.stringMatching(/^warning {2}User\.age: The mask of User/),
    'Checked the schema and 0 dictionaries: 1 error, 1 warning.',
  ]);
});

it('names a masked field whose resolver was replaced in a copy, and fails on it only with --strict', async () => {
  const files = config(
    'type Query { phone: String @mask(func: PHONE) }',
    '{}',
    `import { mergeSchemas } from '@graphql-tools/schema';
    schema = mergeSchemas({ schemas: [codebook.apply(schema)], resolvers: { Query: { phone: () => '13900001111' } } });`,
  );
  const lines = [expect.stringMatching(/^warning {2}Query\.phone: .*apply/), expect.stringContaining('1 warning')];
  expect(await check(files)).toEqual({ exitCode: 0, lines });
  expect(await check(files, '--strict')).toEqual({ exitCode: 1, lines });
});

it('names a near miss of a directive in a code-first schema', async () => {
  const rest = 'schema.getQueryType().getFields().note.extensions = { directives: { masks: {} } };';
  expect(warningsOf(await check(config('type Query { note: String }', '{}', rest)))).toEqual([
    expect.stringMatching(/^Query\.note: .*masks/),
  ]);
});

it.each([
  ['[]', ['error    Query.b: Nothing provides a type that fits "stauts_*", so typeFrom can choose none.']],
  ["[{ name: 'unlisted', load: () => [] }]", []],
])('fails on a typeFrom pattern that fits no type, if it can tell with the sources %s', async (sources, errors) => {
  const files = config(
    `type Query {
       kind: String  a: Int @dict(type: "status_*", typeFrom: "kind")  b: Int @dict(type: "stauts_*", typeFrom: "kind")
       c(up: Int, down: Int @dict(type: "status_order", under: "up")): Int @dict(type: "status_order", flags: true)
     }`,
    `{ dictionaries: { status_order: { 1: 'Paid' } }, sources: ${sources} }`,
  );
  expect((await check(files)).lines.slice(0, -1)).toEqual(errors);
});

it('fails under --strict on a related place that lacks its rule, until protectRelated is on', async () => {
  const people = `type Person { phone: String @mask(func: PHONE) } input PersonPatch { phone: String }
    type Query { people: [Person] } type Mutation { updatePerson(patch: PersonPatch): Person }`;
  expect(await check(config(people, '{}'), '--strict')).toEqual({
    exitCode: 1,
    lines: [
      expect.stringMatching(
        /^warning {2}PersonPatch\.phone: .*'PersonPatch\.phone': \{ mask: \{ func: 'PHONE' \} \},$/,
      ),
      'Checked the schema and 0 dictionaries: 0 errors, 1 warning.',
    ],
  });
  expect((await check(config(people, '{ protectRelated: true }'), '--strict')).exitCode).toBe(0);
});
