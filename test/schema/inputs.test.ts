import { describe, expect, it } from 'vitest';
import { build, faults, memoryLookup, memorySource, plain } from '../support/build.js';

const status = [
  { code: 1, label: 'Active' },
  { code: 2, label: 'Retired', enabled: false },
  { code: 3, label: 'Away' },
];

/** `save` records the arguments that reach it. */
function withSave(args, types = '', options = {}) {
  const saved = [];
  const save = (_, given) => saved.push(plain(given));
  const sdl = `type Query { ok: Int } type Mutation { save(${args}): Int } ${types}`;
  return { saved, ...build(sdl, { Mutation: { save } }, { dictionaries: { status }, ...options }) };
}

describe('@dict on input', () => {
  it('shows a disabled code, leaves it out of dict and refuses it as input', async () => {
    const { run } = build(
      'type Query { status(is: Int @dict(type: "status")): Int @dict(type: "status") }',
      { Query: { status: () => 2 } },
      { dictionaries: { status } },
    );
    const result = await run('{ statusLabel dict(type: "status") { code } status(is: 2) }');
    expect(result.data).toEqual({ statusLabel: 'Retired', dict: [{ code: '1' }, { code: '3' }], status: null });
    expect(result.errors).toMatchObject([
      {
        message: 'Query.status(is:) has the code "2", which is disabled in "status".',
        extensions: { code: 'BAD_USER_INPUT' },
      },
    ]);
  });

  it.each([
    ['one: 1, many: [[1, null], [3]], text: "1, 3"', true],
    ['one: null', true],
    ['one: 9', false],
    ['many: [[1], [3, 9]]', false],
    ['text: "1,9"', false],
    ['node: { children: [{ children: [{ status: 1 }] }] }', true],
    ['node: { children: [{ children: [{ status: 2 }] }] }', false],
    ['node: { odd: {} }', false],
  ])('save(%s) runs: %s', async (args, runs) => {
    const { run, saved } = withSave(
      `one: Int @dict(type: "status"), many: [[Int]] @dict(type: "status"),
       text: String @dict(type: "status", separator: ","), node: Node`,
      `input Node { children: [Node!] status: Int @dict(type: "status") odd: Odd }
       input Odd { status: Int = 9 @dict(type: "status") }`,
    );
    const result = await run(`mutation { save(${args}) }`);
    expect([saved.length, faults(result)]).toEqual(runs ? [1, []] : [0, ['save: BAD_USER_INPUT']]);
  });

  it('checks variables and default values, of the schema and of the operation', async () => {
    const { run, saved } = withSave('input: In = { status: 9 }', 'input In { status: Int @dict(type: "status") }');
    const byVariable = 'mutation ($in: In = { status: 2 }) { save(input: $in) }';
    expect(faults(await run('mutation { save }'))).toEqual(['save: BAD_USER_INPUT']);
    expect(faults(await run(byVariable))).toEqual(['save: BAD_USER_INPUT']);
    expect(faults(await run(byVariable, { variableValues: { in: { status: 8 } } }))).toEqual(['save: BAD_USER_INPUT']);
    await run(byVariable, { variableValues: { in: { status: 3 } } });
    expect(saved).toEqual([{ input: { status: 3 } }]);
  });

  it('checks all codes with one load and one find', async () => {
    const source = memorySource({ a: { 1: 'A' }, b: { 1: 'B' } });
    const user = memoryLookup(status);
    const { run, saved } = withSave(
      'a: ID @dict(type: "a"), b: ID @dict(type: "b"), users: [ID] @dict(type: "user")',
      '',
      { sources: [source], lookups: { user } },
    );
    await run('mutation { save(a: 1, b: 1, users: [1, 3, 1]) }');
    expect([saved.length, source.calls, user.calls]).toEqual([1, [['a', 'b']], [['1', '3']]]);
  });

  it('refuses input that it cannot check', async () => {
    const source = Object.assign(memorySource({ a: { 1: 'A' } }), { fails: true });
    const { run, saved } = withSave('a: ID @dict(type: "a")', '', { sources: [source] });
    expect([faults(await run('mutation { save(a: 1) }')), saved]).toEqual([['save: DICT_UNAVAILABLE'], []]);
  });

  it("holds on an interface's argument", async () => {
    const { run } = build(
      `interface Has { count(status: Int @dict(type: "status")): Int }
       type Query implements Has { count(status: Int): Int }`,
      { Query: { count: () => 5 } },
      { dictionaries: { status } },
    );
    const result = await run('{ good: count(status: 1) bad: count(status: 9) }');
    expect([result.data, faults(result)]).toEqual([{ good: 5, bad: null }, ['bad: BAD_USER_INPUT']]);
  });

  it("is applied before a subscription's subscribe", async () => {
    const subscribed = [];
    async function* subscribe(_, args) {
      subscribed.push(args.status);
      yield { changed: args.status };
    }
    const { listen } = build(
      'type Query { ok: Int } type Subscription { changed(status: Int @dict(type: "status")): Int }',
      { Subscription: { changed: { subscribe } } },
      { dictionaries: { status } },
    );
    expect(faults(await listen('subscription { changed(status: 9) }'))).toEqual(['changed: BAD_USER_INPUT']);
    const events = await listen('subscription { changed(status: 1) }');
    expect([plain((await events.next()).value), subscribed]).toEqual([{ data: { changed: 1 } }, [1]]);
  });

  it('lets a mutation show the edit that it made to the item that it was given', async () => {
    const source = memorySource({ a: { 1: 'Old' } });
    const rename = async () => {
      source.data.a[1] = 'New';
      await codebook.invalidate('a');
      return { a: 1 };
    };
    const { run, codebook } = build(
      'type Query { ok: Int } type Mutation { rename(a: ID @dict(type: "a")): Row } type Row { a: ID @dict(type: "a") }',
      { Mutation: { rename } },
      { sources: [source] },
    );
    expect(await run('mutation { rename(a: 1) { aLabel } }')).toEqual({ data: { rename: { aLabel: 'New' } } });
  });
});

describe('the echo guard', () => {
  it('refuses a masked value, at any depth, and does not quote it', async () => {
    const { run, saved } = withSave('people: [Person]', 'input Person { phones: [String] @mask(func: PHONE) }');
    const result = await run('mutation { save(people: [{ phones: ["13900001111", "138****5678"] }]) }');
    expect(result.errors).toMatchObject([
      {
        message: 'Person.phones looks like a masked value. Send the real value, or leave it out.',
        extensions: { code: 'BAD_USER_INPUT' },
      },
    ]);
    expect(saved).toEqual([]);
  });

  it('with IGNORE drops it as if it were not sent, and passes real values and null', async () => {
    const { run, saved } = withSave(
      'phone: String @mask(func: PHONE, echo: IGNORE), input: In',
      `input In { name: String @mask(func: NAME, echo: IGNORE) pin: String! = "0000" @mask(echo: IGNORE) age: Int }`,
    );
    await run('mutation { save(phone: "138****5678", input: { name: "张**", pin: "****", age: 9 }) }');
    await run('mutation { save(phone: "13812345678", input: { name: null, pin: "12*4" }) }');
    expect(saved).toEqual([
      { input: { pin: '0000', age: 9 } },
      { phone: '13812345678', input: { name: null, pin: '12*4' } },
    ]);
  });

  it('leaves a variable as it was for the next field that uses it', async () => {
    const seen = [];
    const { run } = build(
      `type Query { save(input: In): Int } input In { phone: String @mask(func: PHONE, echo: IGNORE) }`,
      {
        Query: {
          save: (_, { input }, __, info) =>
            seen.push(plain([input, (info.variableValues.coerced ?? info.variableValues).in])),
        },
      },
    );
    await run('query ($in: In) { save(input: $in) }', { variableValues: { in: { phone: '138****5678' } } });
    expect(seen).toEqual([[{}, { phone: '138****5678' }]]);
  });

  it('tells a masked value from a real one where the mask character is a separator too', async () => {
    const { run, saved } = withSave('phone: String @mask(func: PHONE, char: "-")');
    const result = await run('mutation { a: save(phone: "138------5678") b: save(phone: "138-1234-5678") }');
    expect([faults(result), saved]).toEqual([['a: BAD_USER_INPUT'], [{ phone: '138-1234-5678' }]]);
  });

  it('knows what a custom mask gives', async () => {
    const masks = { HASHED: (value) => value.replace(/\d/g, '#') };
    const { run, saved } = withSave('id: String @mask(func: HASHED)', '', { masks });
    expect(faults(await run('mutation { save(id: "AB-###") }'))).toEqual(['save: BAD_USER_INPUT']);
    await run('mutation { a: save(id: "AB-123") b: save(id: "AB") }');
    expect(saved).toEqual([{ id: 'AB-123' }, { id: 'AB' }]);
  });
});
