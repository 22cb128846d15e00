import { createCodebook } from 'graphql-codebook';
import graphqlFields from 'graphql-fields';
import { describe, expect, it } from 'vitest';
import { build, faults, gender, mistakesOf } from '../support/build.js';
import { encryption, rulesIn } from './support.js';

const PHONE = '13900001111';
const MASKED = '139****1111';

const people = (directives, more = '') => `
  type Person { id: ID  phone: String ${directives} }
  type PersonMax { id: ID  phone: String }
  input PersonPatch { phone: String }
  type Query { people(phoneLike: String): [Person]  max: PersonMax }
  type Mutation { updatePerson(patch: PersonPatch): Person }
  ${more}`;

const PII = '@mask(func: PHONE, unless: "pii")';
const row = { id: 2, phone: PHONE };
const rootValue = { people: [row], max: row, updatePerson: ({ patch }) => patch };

const offered = (sdl, options = {}) => rulesIn(build(sdl, {}, { encryption, ...options }).eventsOf('warning'));

describe('protectRelated', () => {
  const query = '{ max { phone } people(phoneLike: "139%") { id } }';

  it.each([
    [undefined, ['PersonMax.phone', 'PersonPatch.phone', 'Query.people(phoneLike:)']],
    [false, []],
  ])('as %s changes no answer, and warns of %j', async (protectRelated, places) => {
    const { run, events, codebook, schema } = build(people(PII), {}, { protectRelated });
    codebook.apply(schema);
    expect(await run(query, { rootValue })).toEqual({ data: { max: { phone: PHONE }, people: [{ id: '2' }] } });
    expect(events.map(({ coordinate }) => coordinate)).toEqual(places);
  });

  it('as true masks the copy and forbids the filter', async () => {
    const result = await build(people(PII), {}, { protectRelated: true }).run(query, { rootValue });
    expect(result.data).toEqual({ max: { phone: MASKED }, people: null });
    expect(faults(result)).toEqual(['people: FORBIDDEN']);
  });

  it('counts in redact', () => {
    const { codebook, schema } = build(people(PII), {}, { protectRelated: true });
    expect(codebook.redact(schema, 'PersonMax', row)).toEqual({ id: 2, phone: MASKED });
  });

  it('is refused if it is no Boolean', () => {
    expect(mistakesOf(() => createCodebook({ protectRelated: 'yes' }))).toEqual([
      expect.stringMatching(/^options\.protectRelated: /),
    ]);
  });

  it("gives a copy no per, so that the highest id does not reveal another row's phone", async () => {
    const options = { protectRelated: true, can: (_context, _permission, key) => key === '2' };
    const { run } = build(people('@mask(func: PHONE, unless: "pii", per: "id")'), {}, options);
    expect((await run('{ people { phone } max { phone } }', { rootValue })).data).toEqual({
      people: [{ phone: PHONE }],
      max: { phone: MASKED },
    });
  });

  it("passes on a mask's look, and to each place only the arguments that count there", () => {
    const look = { func: 'ALL', keepEnd: 2, char: "'" };
    const sdl = people(
      `@mask(keepEnd: 2, char: "'", unless: "pii", onDemand: true, echo: IGNORE)`,
      'extend type Mutation { createPerson(phone: String!): Person }',
    );
    expect(offered(sdl)).toEqual({
      'PersonMax.phone': { mask: { ...look, unless: 'pii', onDemand: true } },
      'PersonPatch.phone': { mask: { ...look, echo: 'IGNORE' } },
      'Mutation.createPerson(phone:)': { mask: look },
      'Query.people(phoneLike:)': { mask: { func: 'FORBID', unless: 'pii' } },
    });
  });

  it('lets a caller write a field that they are forbidden to read', () => {
    expect(Object.keys(offered(people('@mask(func: FORBID)')))).toEqual([
      'PersonMax.phone',
      'Query.people(phoneLike:)',
    ]);
  });

  it('lets nobody use a filter that stands for two fields with different permissions', () => {
    const more = `extend type Person { email: String @mask(func: EMAIL, unless: "mail") }
      extend type Query { findPerson(phoneOrEmail: String): Person }`;
    expect(offered(people(PII, more))['Query.findPerson(phoneOrEmail:)']).toEqual({ mask: { func: 'FORBID' } });
  });

  it('follows a mask that comes from an interface, and a field that lists it', () => {
    const sdl = `
      interface Contact { phone: String ${PII} }
      type Guardian implements Contact { id: ID  phone: String }
      type Query { search(phone: String): [Contact] }`;
    expect(Object.keys(offered(sdl))).toEqual(['Query.search(phone:)']);
  });

  it('needs no type to be named for another', () => {
    const sdl = `
      type A { id: ID  name: String  phone: String ${PII} }
      type B { id: ID  name: String  phone: String }
      type C { top: D }
      type D { phone: String }
      input E { phone: String  shop: F }
      input F { phone: String }
      extend type A { shop: B }
      type Query { people(where: E): [A]  peopleSummary: C  shops(where: F): [B] }`;
    expect(Object.keys(offered(sdl))).toEqual(['D.phone', 'E.phone']);
  });
});

describe('what a related place already has', () => {
  const sdl = people(`${PII} @encrypted`);
  const NONE = { mask: { func: 'NONE' } };

  it('NONE opts it out of the mask and the encryption', async () => {
    const rules = { 'PersonMax.phone': NONE, 'PersonPatch.phone': NONE, 'Query.people(phoneLike:)': NONE };
    const { run } = build(sdl, {}, { protectRelated: true, encryption, rules });
    expect(await run('{ max { phone } people(phoneLike: "139%") { id } }', { rootValue })).toEqual({
      data: { max: { phone: PHONE }, people: [{ id: '2' }] },
    });
    expect(offered(sdl, { rules })).toEqual({});
  });

  it("NONE on an interface's argument opts out its implementations", () => {
    const more = `interface Group { members(phone: String @mask(func: NONE)): [Person] }
      type Team implements Group { members(phone: String): [Person] }`;
    expect(offered(people(PII, more))).not.toHaveProperty(['Team.members(phone:)']);
  });

  it('NONE on an object type opts out that type and its own inputs', () => {
    const more = `type PersonPhone { id: ID  phone: String  kind: String }
      extend type Mutation { addPersonPhone(phone: String, kind: String): PersonPhone }`;
    const ofPhones = (options) =>
      Object.keys(offered(people(PII, more), options)).filter((at) => /PersonPhone/.test(at));
    expect(ofPhones({})).toEqual(['Mutation.addPersonPhone(phone:)', 'PersonPhone.phone']);
    expect(ofPhones({ rules: { PersonPhone: NONE } })).toEqual([]);
  });

  it('another mask stands, and the place still gets the encryption', async () => {
    const rules = { 'PersonMax.phone': { mask: { func: 'ALL' } } };
    const { run, codebook } = build(sdl, {}, { protectRelated: true, encryption, rules });
    const result = await run('{ max { phone } }', { rootValue: { max: { phone: codebook.encrypt(PHONE) } } });
    expect(result).toEqual({ data: { max: { phone: '***********' } } });
  });

  it('a filter that asks for ciphertext is left to callers with the permission', () => {
    const rules = { 'Query.people(phoneLike:)': { encrypted: {} } };
    expect(offered(sdl, { rules })['Query.people(phoneLike:)']).toEqual({ mask: { func: 'FORBID', unless: 'pii' } });
  });
});

describe('a * rule', () => {
  it('with per gets a warning that names each type', () => {
    const rules = { '*.phone': { mask: { func: 'PHONE', unless: 'pii', per: 'id' } } };
    expect(build(people(''), {}, { rules, protectRelated: true }).events).toEqual([
      {
        kind: 'warning',
        coordinate: 'options.rules["*.phone"]',
        message: expect.stringContaining('It gives per: "id" to Person, PersonMax.'),
      },
    ]);
  });

  it.each([
    [{ mask: { func: 'PHONE' } }, 'Int'],
    [{ mask: { func: 'PHONE' }, encrypted: {} }, 'Int'],
    [{ mask: { func: 'HIDE' } }, 'Int!'],
  ])('%j that does not fit a count of the type %s names a rule that mends it', (rule, type) => {
    const sdl = people('', `type PersonCount { phone: ${type} }`);
    const mistakesWith = (rules) =>
      mistakesOf(() => build(sdl, {}, { encryption, rules: { '*.phone': rule, ...rules } }));
    expect(mistakesWith({})[0]).toContain("add the rule 'PersonCount.phone': { mask: { func: 'NONE' } }.");
    expect(mistakesWith({ 'PersonCount.phone': { mask: { func: 'NONE' } } })).toEqual([]);
  });
});

describe('labelsInInfo: false', () => {
  it.each([
    '{ groups { gender genderLabel } }',
    '{ groups { genderLabel genderItem { code } } }',
    '{ groups { ...F } } fragment F on Grouped { genderLabel }',
  ])('shows a resolver only the code for %s', async (query) => {
    const seen = [];
    const groups = (_parent, _args, _context, info) => seen.push(Object.keys(graphqlFields(info))) && [{ gender: 0 }];
    const sdl = `
      interface Grouped { gender: Int @dict(type: "gender") }
      type Group implements Grouped { gender: Int }
      type Query { groups: [Group] }`;
    const { run } = build(sdl, { Query: { groups } }, { dictionaries: { gender }, labelsInInfo: false });
    expect((await run(query)).data.groups).toMatchObject([{ genderLabel: 'Female' }]);
    expect(seen).toEqual([['gender']]);
  });
});

it.each([
  ['Email', 'String'],
  ['String', 'Email'],
])('takes an input for a write where the field is %s and the input %s', (output, input) => {
  const sdl = `scalar Email  type Person { id: ID  email: ${output} @mask(func: EMAIL, unless: "pii") }
    type Query { people: [Person] }  type Mutation { createPerson(email: ${input}): Person }`;
  expect(offered(sdl)).toEqual({ 'Mutation.createPerson(email:)': { mask: { func: 'EMAIL' } } });
});

it('forbids an input of a custom scalar for an encrypted field, since it could not be encrypted', () => {
  const sdl = `scalar Email  type Person { id: ID  email: String @mask(func: EMAIL) @encrypted }
    type Query { people: [Person] }  type Mutation { createPerson(email: Email): Person }`;
  expect(offered(sdl)).toEqual({ 'Mutation.createPerson(email:)': { mask: { func: 'FORBID' } } });
});

it("protects a view that has mostly fields of its own, but not a person's addresses", () => {
  const sdl = `type Person { id: ID  name: String  phone: String ${PII}  a: Int  b: Int  c: Int  addresses: [PersonAddress] }
    type PersonDetail { id: ID  name: String  phone: String  x: Int  y: Int  z: Int }
    type PersonAddress { id: ID  name: String  phone: String  street: String  city: String  zip: String }
    type Query { people: [Person]  detail(id: ID): PersonDetail }`;
  expect(Object.keys(offered(sdl))).toEqual(['PersonDetail.phone']);
});

it('leaves the aggregates of a type alone once that type is opted out', () => {
  const sdl = `type Person { id: ID  name: String @mask(func: NAME)  age: Int }  type PersonMax { name: String }
    type PersonRole { id: ID  name: String  code: String }  type PersonRoleMax { name: String  code: String }
    type Query { people: [Person]  personMax: PersonMax  personRoles: [PersonRole]  personRoleMax: PersonRoleMax }`;
  expect(Object.keys(offered(sdl))).toEqual(['PersonMax.name', 'PersonRole.name', 'PersonRoleMax.name']);
  expect(Object.keys(offered(sdl, { rules: { PersonRole: { mask: { func: 'NONE' } } } }))).toEqual(['PersonMax.name']);
});

it('finds the one copy among a thousand look-alike private types without trying every pair', () => {
  const numbers = Array.from({ length: 1000 }, (_, number) => number);
  const sdl = `
    ${numbers.map((n) => `type T${n} { id: ID  name: String  phone: String ${PII} }`).join('\n')}
    type Copy { name: String  phone: String }
    type Query { me: Copy  ${numbers.map((n) => `list${n}: [T${n}]`)} }`;
  expect(Object.keys(offered(sdl))).toEqual(['Copy.phone']);
});
