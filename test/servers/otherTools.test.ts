import { normalizedExecutor } from '@graphql-tools/executor';
import { stitchSchemas } from '@graphql-tools/stitch';
import { wrapSchema } from '@graphql-tools/wrap';
import { graphql, parse } from 'graphql';
import { EmailAddressResolver, PhoneNumberResolver } from 'graphql-scalars';
import { describe, expect, it, vi } from 'vitest';
import { build, deferred, gender, plain } from '../support/build.js';

const PHONE = '13900001111';

describe('@stream on a list of codes', () => {
  const SDL = `directive @stream(if: Boolean! = true, label: String, initialCount: Int = 0) on FIELD
    type Query { codes: [Int] @dict(type: "gender") }`;

  function create() {
    const rest = deferred();
    const codes = vi.fn(async function* () {
      yield 0;
      await rest.promise;
      yield 1;
    });
    const { schema } = build(SDL, { Query: { codes } }, { dictionaries: { gender } });
    return { rest, codes, run: (source) => normalizedExecutor({ schema, document: parse(source) }) };
  }

  it('sends the first code and label before the rest exist, and reads the list once', async () => {
    const { rest, codes, run } = create();
    const parts = await run('{ codes @stream(initialCount: 1) codesLabel @stream(initialCount: 1) }');
    expect(plain((await parts.next()).value.data)).toEqual({ codes: [0], codesLabel: ['Female'] });
    rest.resolve();
    const later = [];
    for await (const { incremental = [] } of parts) later.push(...incremental.flatMap(({ items }) => items));
    expect(later.sort()).toEqual([1, 'Male']);
    expect(codes).toHaveBeenCalledTimes(1);
  });

  it('gives whole lists to a query that does not stream', async () => {
    const { rest, run } = create();
    rest.resolve();
    expect(plain(await run('{ codes codesLabel }'))).toEqual({
      data: { codes: [0, 1], codesLabel: ['Female', 'Male'] },
    });
  });
});

it("masks graphql-scalars' EmailAddress and PhoneNumber, and still checks what is revealed", async () => {
  const { run } = build(
    `scalar EmailAddress @mask(func: EMAIL) scalar PhoneNumber @mask(func: PHONE, unless: "pii")
     type Query { mail: EmailAddress! phones: [PhoneNumber] }`,
    { EmailAddress: EmailAddressResolver, PhoneNumber: PhoneNumberResolver },
    { can: (context) => context.isAdmin },
  );
  const ask = (isAdmin) =>
    run('{ mail phones }', {
      rootValue: { mail: 'ada@example.com', phones: [`+86${PHONE}`, 'none'] },
      contextValue: { isAdmin },
    });
  expect(await ask(false)).toEqual({ data: { mail: 'a****@example.com', phones: ['+861******1111', '**ne'] } });
  expect(await ask(true)).toMatchObject({ data: { phones: [`+86${PHONE}`, null] }, errors: [{ path: ['phones', 1] }] });
});

it.each([
  ['wrapSchema', (schema) => wrapSchema({ schema })],
  ['stitchSchemas', (schema) => stitchSchemas({ subschemas: [{ schema }] })],
  ['stitchSchemas with batching', (schema) => stitchSchemas({ subschemas: [{ schema, batch: true }] })],
])('protects once where %s stands before an applied schema, and is applied too', async (_, gateway) => {
  const { schema, codebook } = build(
    `type Query { a: ID } type Mutation { save(phone: String @encrypted): Row }
     type Row { stored: String phone: String @encrypted @mask(func: BRACKETS) gender: Int @dict(type: "gender") }`,
    { Mutation: { save: (_, { phone }) => ({ stored: phone, phone, gender: 1 }) } },
    {
      dictionaries: { gender },
      masks: { BRACKETS: (value) => `[${value.slice(0, 3)}]` },
      encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }] },
    },
  );
  const source = `mutation { save(phone: "${PHONE}") { stored p: phone genderLabel } }`;
  const result = plain(await graphql({ schema: codebook.apply(gateway(schema)), source, contextValue: {} }));
  expect(result).toEqual({ data: { save: { stored: expect.any(String), p: '[139]', genderLabel: 'Male' } } });
  expect(codebook.decrypt(result.data.save.stored)).toBe(PHONE);
});
