import { normalizedExecutor } from '@graphql-tools/executor';
import { addResolversToSchema } from '@graphql-tools/schema';
import { graphql, parse } from 'graphql';
import { DateTimeResolver, EmailAddressResolver, PhoneNumberResolver } from 'graphql-scalars';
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

it('masks a DateTime as it would be sent, and a PhoneNumber whose implementation comes after apply', async () => {
  const { schema, codebook } = build(
    'scalar DateTime scalar PhoneNumber type Query { born: DateTime @mask(keepStart: 4, length: 3) phone: PhoneNumber @mask(func: CUT) }',
    { DateTime: DateTimeResolver, Query: { born: () => new Date('1990-05-06'), phone: () => `+86${PHONE}` } },
    { masks: { CUT: (value) => `${value.slice(0, 6)}…` } },
  );
  const later = { schema, resolvers: { PhoneNumber: PhoneNumberResolver } };
  for (const served of [
    codebook.apply(addResolversToSchema(later)),
    addResolversToSchema({ ...later, updateResolversInPlace: true }),
  ]) {
    expect(plain(await graphql({ schema: served, source: '{ born phone }' }))).toEqual({
      data: { born: '1990***', phone: '+86139…' },
    });
  }
});
