import { expect, it } from 'vitest';
import { build, gender } from '../support/build.js';

const PHONE = '13812345678';
const MASKED = '138****5678';

const { codebook, schema, original } = build(
  `type Query { person(input: PersonInput): Person any: Any }
   interface Contact { mail: String @mask(func: EMAIL) }
   union Any = Person | Firm
   type Firm @mask { name: String }
   type Person implements Contact {
     name: String  mail: String  born: String
     phone: String @mask(func: PHONE, unless: "pii")
     phones: [[String]] @mask(func: PHONE)
     card: String @encrypted(purpose: "card") @mask(func: BANK_CARD)
     note: String @encrypted
     gender: ID @dict(type: "gender") @mask
     genderName: String @dict(type: "gender", from: "gender")
     friends: [Person]  employer: Any  contact: Contact
   }
   input PersonInput { phone: String @mask(func: PHONE) note: String @encrypted friend: PersonInput }`,
  {},
  { dictionaries: { gender }, can: () => true, encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }] } },
);
const redact = (type, object) => codebook.redact(schema, type, object);

it('masks a copy at every depth, whoever asks, and leaves the original alone', () => {
  const born = new Date(0);
  const person = {
    name: 'Ada',
    born,
    extra: 1,
    phone: PHONE,
    phones: [[PHONE, null]],
    friends: [{ mail: 'bo@example.com', phone: Number(PHONE) }, null],
    contact: { mail: 'cy@example.com' },
  };
  const before = structuredClone(person);
  expect(redact('Person', person)).toEqual({
    name: 'Ada',
    born,
    extra: 1,
    phone: MASKED,
    phones: [[MASKED, null]],
    friends: [{ mail: 'b****@example.com', phone: MASKED }, null],
    contact: { mail: 'c****@example.com' },
  });
  expect(person).toEqual(before);
});

it('takes a list, an input type and the schema from before apply', () => {
  expect(codebook.redact(original, 'Person', [{ phone: PHONE }])).toEqual([{ phone: MASKED }]);
  expect(redact('PersonInput', { friend: { phone: PHONE } })).toEqual({ friend: { phone: MASKED } });
});

it('masks the plain text of a stored ciphertext', () => {
  const card = '6222021234567890';
  expect(
    redact('Person', [{ card: codebook.encrypt(card, 'card') }, { card }, { card: codebook.encrypt(card) }]),
  ).toEqual([{ card: '************7890' }, { card: '************7890' }, { card: '********' }]);
});

it('does not decrypt a field that has no mask', () => {
  const note = codebook.encrypt('private');
  expect(redact('Person', { note })).toEqual({ note });
});

it('drops the labels of a masked code', () => {
  expect(redact('Person', { gender: 1, genderLabel: 'Male', genderItem: { code: '1' }, genderName: 'Male' })).toEqual({
    gender: '*',
    genderLabel: null,
    genderItem: null,
    genderName: null,
  });
});

it('gives an object of an abstract type every mask that could apply, unless __typename tells', () => {
  expect(
    redact('Any', [
      { name: 'Ada', phone: PHONE },
      { __typename: 'Person', name: 'Ada' },
    ]),
  ).toEqual([
    { name: '***', phone: MASKED },
    { __typename: 'Person', name: 'Ada' },
  ]);
});

it("neither throws nor leaks on a value that is not text, a cycle or an ORM's row", () => {
  const person = { phone: { number: PHONE }, friends: [] };
  person.friends.push(person);
  const copy = redact('Person', person);
  expect(copy.phone).toBe('********');
  expect(copy.friends[0]).toBe(copy);
  expect(redact('Person', { dataValues: { phone: PHONE }, toJSON: () => ({ phone: PHONE }) })).toEqual({
    phone: MASKED,
  });
});

it('refuses a type that the schema lacks', () => {
  expect(() => redact('Persno', { phone: PHONE })).toThrow(
    'The schema has no object or input type "Persno". Did you mean "Person"?',
  );
});

it('hides an input that is to be encrypted, though it has no mask', () => {
  expect(redact('PersonInput', { note: 'secret', friend: { note: null } })).toEqual({
    note: '********',
    friend: { note: null },
  });
});
