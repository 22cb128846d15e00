import { expect, it } from 'vitest';
import { build, buildRows, faults, gender } from '../support/build.js';

const PHONE = '13812345678';
const encryption = { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1) }] };
const { codebook: vault } = build('type Query { ok: Int }', {}, { encryption });

function store() {
  const rows = [];
  const built = build(
    `type Query { rows: [Row] } type Mutation { save(input: In!): Row }
     input In {
       phone: String @encrypted(purpose: "phone") @mask(func: PHONE, echo: IGNORE)
       notes: [String] @encrypted
       gender: ID @encrypted @dict(type: "gender")
     }
     type Row {
       phone: String @encrypted(purpose: "phone") @mask(func: PHONE, unless: "pii")
       notes: [String] @encrypted
       gender: ID @encrypted @dict(type: "gender")
     }`,
    { Query: { rows: () => rows }, Mutation: { save: (_, { input }) => rows[rows.push(input) - 1] } },
    { encryption, dictionaries: { gender }, can: (context) => context?.staff },
  );
  return { ...built, rows };
}

it('gives the resolver ciphertext, and decrypts, translates and masks on the way out', async () => {
  const { run, rows } = store();
  const { data } = await run(
    `mutation { save(input: { phone: "${PHONE}", notes: ["", null, "好"], gender: 1 }) { phone notes gender genderLabel } }`,
  );
  expect(data.save).toEqual({ phone: '138****5678', notes: ['', null, '好'], gender: '1', genderLabel: 'Male' });
  const envelope = expect.stringMatching(/^gcb1:k1:/);
  expect({ ...rows[0] }).toEqual({ phone: envelope, notes: [envelope, null, envelope], gender: envelope });
  expect(vault.decrypt(rows[0].phone, 'phone')).toBe(PHONE);
  expect((await run('{ rows { phone } }', { contextValue: { staff: true } })).data.rows).toEqual([{ phone: PHONE }]);
});

it('checks the echo and the code before it encrypts', async () => {
  const { run, rows } = store();
  const { errors } = await run('mutation { save(input: { gender: 77 }) { gender } }');
  expect(errors[0].message).toBe('In.gender has a code, which is unknown in "gender".');
  await run('mutation { save(input: { phone: "138****5678" }) { phone } }');
  expect(rows.map(Object.keys)).toEqual([[]]);
});

it.each(['', 'phone'])(
  "refuses a stored envelope of the purpose '%s', which would be encrypted twice",
  async (purpose) => {
    const { run, rows } = store();
    const result = await run(`mutation { save(input: { notes: ["${vault.encrypt('secret', purpose)}"] }) { notes } }`);
    expect([faults(result), rows]).toEqual([['save: BAD_USER_INPUT'], []]);
  },
);

it('encrypts text that only looks like an envelope', async () => {
  const text = `gcb1:k1:${'A'.repeat(48)}`;
  const { data } = await store().run(`mutation { save(input: { notes: ["${text}"] }) { notes } }`);
  expect(data.save.notes).toEqual([text]);
});

it('encrypts a variable once for each field that uses it', async () => {
  const { data } = await store().run(
    'mutation ($in: In!) { a: save(input: $in) { notes } b: save(input: $in) { notes } }',
    {
      variableValues: { in: { notes: ['x'] } },
    },
  );
  expect(data).toEqual({ a: { notes: ['x'] }, b: { notes: ['x'] } });
});

const good = vault.encrypt(PHONE);
const damaged = [
  ['a missing key', good.replace(':k1:', ':k0:')],
  ['altered ciphertext', good.slice(0, 20) + (good[20] === 'A' ? 'B' : 'A') + good.slice(21)],
  ['ciphertext cut short by its column', good.slice(0, 20)],
  ['another purpose', vault.encrypt(PHONE, 'other')],
  ['a later format', good.replace('gcb1', 'gcb2')],
];

it.each([...damaged, ['plaintext', PHONE]])('fails for %s, and never shows the stored text', async (_, phone) => {
  const { run, events } = buildRows('phone: String @encrypted name: String', [{ phone, name: 'Ada' }], { encryption });
  const result = await run('{ rows { phone name } }');
  expect([result.data.rows, faults(result)]).toEqual([
    [{ phone: null, name: 'Ada' }],
    ['rows.0.phone: DECRYPTION_FAILED'],
  ]);
  expect(events).toMatchObject([{ kind: 'fieldFault', field: 'Row.phone', code: 'DECRYPTION_FAILED' }]);
  expect(JSON.stringify([result, events])).not.toContain(phone.slice(-10));
});

it('with allowPlaintext passes and masks plaintext, but no damaged envelope', async () => {
  const rows = [PHONE, good, ...damaged.map(([, phone]) => phone)].map((phone) => ({ phone }));
  const { run } = buildRows('phone: String @encrypted @mask(func: PHONE)', rows, {
    encryption: { ...encryption, allowPlaintext: true },
  });
  const { data } = await run('{ rows { phone } }');
  expect(data.rows.map(({ phone }) => phone)).toEqual(['138****5678', '138****5678', ...damaged.map(() => null)]);
});

it("guards and encrypts the text in an update's object, which protectRelated finds", async () => {
  const stored = [];
  const { run } = build(
    `type Person { id: ID phone: String @encrypted @mask(func: PHONE, unless: "pii") name: String @mask(func: NAME, echo: IGNORE) }
     input StringUpdate { set: String } input PersonUpdate { phone: StringUpdate name: StringUpdate city: StringUpdate }
     type Query { people: [Person] } type Mutation { updatePerson(data: PersonUpdate): Person }`,
    { Mutation: { updatePerson: (_, { data }) => ({ id: stored.push(data) }) } },
    { encryption, protectRelated: true, can: () => true },
  );
  const update = async (data) => faults(await run(`mutation { updatePerson(data: { ${data} }) { id } }`));
  expect(await update('phone: { set: "138****5678" }')).toEqual(['updatePerson: BAD_USER_INPUT']);
  expect(await update(`phone: { set: "${PHONE}" }, name: { set: "张**" }, city: { set: "张**" }`)).toEqual([]);
  expect(stored).toEqual([{ phone: { set: expect.stringMatching(/^gcb1:/) }, city: { set: '张**' } }]);
  expect(vault.decrypt(stored[0].phone.set)).toBe(PHONE);
});
