import { stitchSchemas } from '@graphql-tools/stitch';
import { RenameObjectFields, wrapSchema } from '@graphql-tools/wrap';
import { createCodebook } from 'graphql-codebook';
import { createSchema } from 'graphql-yoga';
import { describe, expect, it } from 'vitest';
import { faults, gender } from '../../support/build.js';
import { sendTo } from '../sendTo.js';
import { serverContract } from '../serverContract.js';
import { serveYoga } from '../serveYoga.js';
import { rules, serveUpstream, subschemaAt, UPSTREAM_SDL } from './upstream.js';

const PHONE = '13900001111';

async function subschemaOf(typeDefs, resolvers) {
  const { url, received } = await serveUpstream(createSchema({ typeDefs, resolvers }));
  return { ...(await subschemaAt(url)), received };
}

describe('behind wrapSchema', () => {
  serverContract(
    async (school) => {
      const schema = wrapSchema(await subschemaOf(UPSTREAM_SDL, school.resolvers));
      return (await serveYoga(school, { schema })).send;
    },
    { rules },
  );
});

describe('behind stitchSchemas, with a type that two services share', () => {
  serverContract(
    async (school) => {
      const main = await subschemaOf(UPSTREAM_SDL.replace(/^ +(gender|hobbies|diet): .*$/gm, ''), school.resolvers);
      const profiles = await subschemaOf(
        'type Query { profiles(ids: [ID!]!): [Student]! } type Student { id: ID!, gender: Int, hobbies: String, diet: String }',
        { Query: { profiles: (_, { ids }) => ids.map((id) => school.students[id - 1]) } },
      );
      const Student = {
        selectionSet: '{ id }',
        fieldName: 'profiles',
        key: ({ id }) => id,
        argsFromKeys: (ids) => ({ ids }),
      };
      const schema = stitchSchemas({ subschemas: [main, { ...profiles, merge: { Student } }] });
      return (await serveYoga(school, { schema })).send;
    },
    { rules },
  );
});

describe.each([
  ['wrapSchema', (subschema) => wrapSchema(subschema)],
  ['stitchSchemas', (subschema) => stitchSchemas({ subschemas: [subschema] })],
])('a gateway made by %s', (_, connect) => {
  const sdl = `
    type Query { users: [User] }
    type Subscription { joined: User }
    type User { id: ID!, gender: Int, phone: String, calls(to: String, gender: Int): String }`;
  const user = { id: 1, gender: 1, phone: PHONE };

  async function serve(more = {}, transforms = []) {
    const events = [];
    const codebook = createCodebook({
      dictionaries: { gender },
      encryption: { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1) }] },
      can: (_context, _permission, key) => key === '2',
      onEvent: (event) => events.push(event),
      rules: {
        'User.gender': { dict: { type: 'gender', onMissing: 'CODE' } },
        'User.phone': { mask: { func: 'PHONE', unless: 'pii:read', per: 'id' } },
        ...more,
      },
    });
    async function* subscribe() {
      yield { joined: user };
    }
    const { received, ...subschema } = await subschemaOf(sdl, {
      Query: { users: () => [user] },
      Subscription: { joined: { subscribe } },
      User: { calls: () => '2' },
    });
    const schema = codebook.apply(connect({ ...subschema, transforms }));
    return { codebook, schema, events, received, send: sendTo(schema) };
  }

  it.each([
    ['genderLabel', { genderLabel: 'Male' }],
    ['gender: phone genderLabel', { gender: '139****1111', genderLabel: 'Male' }],
    ['genderLabel g: gender', { genderLabel: 'Male', g: 1 }],
    ['gender: genderLabel genderLabel: gender', { gender: 'Male', genderLabel: 1 }],
    ['gender @skip(if: true) genderItem { code }', { genderItem: { code: '1' } }],
  ])('answers { users { %s } }', async (selection, row) => {
    const { send, events } = await serve();
    expect(await send(`{ users { ${selection} } }`)).toEqual({ data: { users: [row] } });
    expect(events).toEqual([]);
  });

  it('lets no alias choose the key of a per-row reveal', async () => {
    const { send } = await serve();
    expect(await send('{ users { id: calls phone } }')).toEqual({
      data: { users: [{ id: '2', phone: '139****1111' }] },
    });
  });

  it("lets no alias choose a label's code, not even the one that the gateway sends upstream", async () => {
    const { send, received } = await serve();
    await send('{ users { gender: id genderLabel } }');
    const [, reserved] = received.at(-1).match(/(\w+): ?gender\b/);
    expect(await send(`{ users { gender: id ${reserved}: phone genderLabel } }`)).toEqual({
      data: { users: [{ gender: '1', [reserved]: '139****1111', genderLabel: 'Male' }] },
    });
  });

  it('labels a field that a transform renamed', async () => {
    const rename = new RenameObjectFields((_type, name) => (name === 'id' ? 'sex' : name));
    const { send } = await serve({ 'User.sex': { dict: { type: 'gender' } }, 'User.phone': { mask: {} } }, [rename]);
    expect(await send('{ users { sexLabel } }')).toEqual({ data: { users: [{ sexLabel: 'Male' }] } });
  });

  it("labels and masks a subscription's events", async () => {
    const { codebook, schema } = await serve();
    const { listen } = await serveYoga({ codebook, typeDefs: sdl }, { schema });
    const { value } = await (await listen('subscription { joined { gender: phone genderLabel } }')).next();
    expect(value).toEqual({ data: { joined: { gender: '139****1111', genderLabel: 'Male' } } });
  });

  it('refuses to start with an encrypted argument below the root, which it would forward as it came', async () => {
    await expect(serve({ 'User.calls(to:)': { encrypted: {} } })).rejects.toThrow('Take that input in a root field');
  });

  it.each([
    ['{ users { calls(to: "139") } }', {}],
    ['query ($to: String) { users { ...Calls } } fragment Calls on User { n: calls(to: $to) }', { to: '139' }],
  ])('sends nothing upstream for a forbidden argument below the root: %s', async (query, variables) => {
    const { send, received } = await serve({ 'User.calls(to:)': { mask: { func: 'FORBID' } } });
    received.length = 0;
    const result = await send(query, { variables });
    expect([result.data, faults(result), received]).toEqual([{ users: null }, ['users: FORBIDDEN'], []]);
    expect(await send('{ users { calls } }')).toEqual({ data: { users: [{ calls: '2' }] } });
  });

  it('refuses the answer to an unknown code in an argument below the root', async () => {
    const { send } = await serve({ 'User.calls(gender:)': { dict: { type: 'gender' } } });
    const result = await send('{ users { calls(gender: 7) } }');
    expect([result.data, faults(result)]).toEqual([{ users: [{ calls: null }] }, ['users.0.calls: BAD_USER_INPUT']]);
  });
});
