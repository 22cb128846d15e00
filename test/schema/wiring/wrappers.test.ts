import { addResolversToSchema, makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { GraphQLObjectType, GraphQLSchema, GraphQLString, graphql, parse, print, subscribe } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { build, buildRows, faults, gender, mistakesOf, plain, tick } from '../../support/build.js';

const PHONE = '13900001111';
const options = { dictionaries: { gender }, encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }] } };
const ask = async (schema, source, args) => plain(await graphql({ schema, source, ...args }));

function wrap(schema, coordinate, make) {
  const [type, name] = coordinate.split('.');
  const field = schema.getType(type).getFields()[name];
  field.resolve = make(field.resolve);
}

describe('a wrapper that is added after apply', () => {
  const create = () => buildRows('phone: String @mask(func: PHONE)', [{ phone: PHONE }, { id: 2 }]);

  it('may reword the masked value, and has its own fallback masked', async () => {
    const { schema, run } = create();
    wrap(
      schema,
      'Row.phone',
      (resolve) =>
        async (...args) =>
          (await resolve(...args))?.concat(' (mobile)') ?? PHONE,
    );
    expect((await run('{ rows { phone } }')).data.rows).toEqual([
      { phone: '139****1111 (mobile)' },
      { phone: '139****1111' },
    ]);
  });

  it("is masked where it calls on, and then gives the row's own value", async () => {
    const { schema, run } = create();
    wrap(
      schema,
      'Row.phone',
      (resolve) =>
        (row, ...rest) =>
          resolve(row, ...rest) && row.phone,
    );
    expect((await run('{ rows { phone } }')).data.rows).toEqual([{ phone: '139****1111' }, { phone: null }]);
  });

  it('is masked where it calls on, and then gives a value that it loaded itself', async () => {
    const { schema, run } = create();
    wrap(
      schema,
      'Row.phone',
      (resolve) =>
        async (...args) =>
          (await resolve(...args)) && '13700002222',
    );
    expect((await run('{ rows { phone } }')).data.rows).toEqual([{ phone: '137****2222' }, { phone: null }]);
  });

  it('is masked row by row where it calls on only for some', async () => {
    const { schema, run } = create();
    wrap(schema, 'Row.phone', (resolve) => async (row, ...rest) => {
      await tick(row.id ? 2 : 0);
      return row.id ? '13700002222' : `${await resolve(row, ...rest)}!`;
    });
    expect((await run('{ rows { phone } }')).data.rows).toEqual([{ phone: '139****1111!' }, { phone: '137****2222' }]);
  });

  it('fails aloud if it edits an encrypted input, and nothing is stored', async () => {
    const stored = [];
    const { schema, run } = build(
      'type Query { save(phone: String @encrypted): Int }',
      { Query: { save: (_, { phone }) => stored.push(phone) } },
      options,
    );
    wrap(
      schema,
      'Query.save',
      (resolve) =>
        (root, { phone }, ...rest) =>
          resolve(root, { phone: phone.replace(/\D/g, '') }, ...rest),
    );
    expect((await run(`{ save(phone: "${PHONE}") }`)).errors[0].message).toMatch(
      /changed an @encrypted input of Query.save/,
    );
    expect(stored).toEqual([]);
  });

  it('may be retried by another, with the input encrypted once each time', async () => {
    const stored = [];
    const { schema, codebook } = build(
      'type Query { save(phone: String @encrypted): Int }',
      { Query: { save: (_, { phone }) => stored.push(phone) } },
      options,
    );
    wrap(
      schema,
      'Query.save',
      (resolve) =>
        async (...args) =>
          resolve(...args),
    );
    const { resolve } = schema.getQueryType().getFields().save;
    const save = async (...args) => (await resolve(...args)) && resolve(...args);
    await ask(addResolversToSchema({ schema, resolvers: { Query: { save } } }), `{ save(phone: "${PHONE}") }`);
    expect(stored.map((value) => codebook.decrypt(value))).toEqual([PHONE, PHONE]);
  });

  it("does not make a client's envelope pass for one that is encrypted already", async () => {
    const { schema, run, codebook } = build(
      'type Query { echo(text: String @encrypted): String @encrypted }',
      { Query: { echo: (_, { text }) => text } },
      options,
    );
    wrap(
      schema,
      'Query.echo',
      (resolve) =>
        (...args) =>
          resolve(...args),
    );
    const envelope = codebook.encrypt(PHONE);
    expect(faults(await run(`{ echo(text: "${envelope}") }`))).toEqual(['echo: BAD_USER_INPUT']);
  });
});

describe('a label', () => {
  const FIELDS = `gender: Int @dict(type: "gender") name: String @dict(type: "gender", from: "gender")`;

  it('is denied with its code, row by row, in a copy that was never applied again', async () => {
    const { schema } = buildRows(FIELDS, [{ gender: 1 }, { gender: 1, isPrivate: true }], options);
    const guarded = mapSchema(schema, {
      [MapperKind.OBJECT_FIELD]: (field, name) =>
        name === 'gender'
          ? { ...field, resolve: (row, ...rest) => (row.isPrivate ? new Error('Denied') : field.resolve(row, ...rest)) }
          : field,
    });
    const { data, errors } = await ask(guarded, '{ rows { genderLabel genderItem { code } name } }');
    expect(data.rows).toEqual([
      { genderLabel: 'Male', genderItem: { code: '1' }, name: 'Male' },
      { genderLabel: null, genderItem: null, name: null },
    ]);
    expect(errors.map(({ message }) => message)).toEqual(['Denied', 'Denied', 'Denied']);
  });

  it("reads a later resolver's code, which runs once for all its readers", async () => {
    const { schema, run } = buildRows(FIELDS, [{ id: 1 }], options);
    const load = vi.fn(async () => 0);
    wrap(schema, 'Row.gender', () => load);
    expect((await run('{ rows { genderLabel gender name } }')).data.rows).toEqual([
      { genderLabel: 'Female', gender: 0, name: 'Female' },
    ]);
    expect(load).toHaveBeenCalledTimes(1);
  });

  it('that may show a masked code reads it through a wrapper, which sees only the mask', async () => {
    const { schema, run } = buildRows(
      'code: ID @mask name: String @dict(type: "gender", from: "code") @mask(func: NONE)',
      [{ code: 1 }],
      options,
    );
    const seen = [];
    wrap(
      schema,
      'Row.code',
      (resolve) =>
        async (...args) =>
          seen[seen.push(await resolve(...args)) - 1],
    );
    expect((await run('{ rows { name } }')).data.rows).toEqual([{ name: 'Male' }]);
    expect(seen).toEqual(['*']);
  });

  it("is withheld with its masked code, though a resolver takes the label's place", async () => {
    const { schema, run } = buildRows('code: ID @dict(type: "gender") @mask', [{ code: 1 }], options);
    wrap(schema, 'Row.codeLabel', () => () => 'Male');
    expect((await run('{ rows { codeLabel } }')).data.rows).toEqual([{ codeLabel: null }]);
  });
});

it('protects a subscription whose whole field is replaced', async () => {
  const { schema, codebook } = build(
    'type Query { a: ID } type Subscription { calls(to: String @encrypted): String @mask(func: PHONE) }',
    {},
    options,
  );
  const fields = schema.getSubscriptionType().getFields();
  const asked = [];
  async function* listen(_, { to }) {
    asked.push(codebook.decrypt(to));
    yield PHONE;
  }
  fields.calls = { ...fields.calls, subscribe: listen, resolve: (event) => event };
  const events = await subscribe({ schema, document: parse('subscription { calls(to: "Ada") }') });
  expect(plain((await events.next()).value)).toEqual({ data: { calls: '139****1111' } });
  expect(asked).toEqual(['Ada']);
});

it('gives ciphertext to a resolver that reads its arguments from info, beside a value that has no literal', async () => {
  const printed = [];
  const { run } = build(
    'scalar JSON input In { phone: String @encrypted extra: JSON } type Query { save(input: [In], n: Int): Int }',
    { Query: { save: (_, __, ___, info) => printed.push(print(info.fieldNodes[0])) } },
    options,
  );
  await run('query ($input: [In]) { save(input: $input, n: 1) }', {
    variableValues: { input: [{ phone: PHONE, extra: { a: 1 } }] },
  });
  expect(printed[0].replace(/\s/g, '')).toMatch(/^save\(input:\[\{phone:"gcb1[^"]+",?extra:\{a:1\}\}\],?n:1\)$/);
});

describe('a copy', () => {
  const create = () =>
    buildRows(
      'phone: String @mask(func: PHONE) name: String gender: ID @dict(type: "gender")',
      [{ phone: PHONE }],
      options,
    );

  it('draws no warning for the resolvers that it only carried over', async () => {
    const { schema, codebook, eventsOf } = create();
    await codebook.verify(mergeSchemas({ schemas: [schema], resolvers: { Row: { name: () => 'Ada' } } }));
    expect(eventsOf('warning')).toEqual([]);
  });

  it('is watched again after apply, though no resolver had changed', async () => {
    const { schema, codebook } = create();
    const again = codebook.apply(addResolversToSchema({ schema, resolvers: {} }));
    wrap(again, 'Row.phone', () => () => PHONE);
    expect((await ask(again, '{ rows { phone } }')).data.rows).toEqual([{ phone: '139****1111' }]);
  });

  it('is refused if it puts a mask on a field that is built already', () => {
    const { schema, codebook } = create();
    const masked = mapSchema(schema, {
      [MapperKind.OBJECT_FIELD]: (field, name) =>
        name === 'gender' ? { ...field, extensions: { ...field.extensions, directives: { mask: {} } } } : field,
    });
    expect(mistakesOf(() => codebook.apply(masked))).toEqual([
      expect.stringContaining('Row.gender: It gained a @mask'),
    ]);
  });
});

describe('a codebook whose typeDefs were used', () => {
  afterEach(() => {
    vi.useRealTimers();
    vi.restoreAllMocks();
  });

  function linesAfter(use) {
    vi.useFakeTimers();
    const log = vi.spyOn(console, 'error').mockImplementation(() => {});
    use(createCodebook({ onEvent() {} }), 'type Query { phone: String @mask }');
    vi.advanceTimersByTime(5000);
    return log.mock.calls.flat();
  }

  it('says so once on standard error, if nothing is applied', () => {
    const lines = linesAfter((codebook, sdl) =>
      makeExecutableSchema({ typeDefs: [codebook.typeDefs, codebook.typeDefs, sdl] }),
    );
    expect(lines).toEqual([expect.stringContaining('nothing was applied')]);
  });

  it('keeps no process alive for that', () => {
    const timers = () => process.getActiveResourcesInfo().filter((name) => name === 'Timeout');
    const codebook = createCodebook();
    const before = timers();
    expect(codebook.typeDefs).toContain('@mask');
    expect(timers()).toEqual(before);
    return codebook.close();
  });

  it.each([
    ['applied', (codebook, sdl) => codebook.apply(makeExecutableSchema({ typeDefs: [codebook.typeDefs, sdl] }))],
    ['made by createSchema', (codebook, typeDefs) => codebook.createSchema({ typeDefs })],
  ])('is silent once a schema is %s', (_, use) => {
    expect(linesAfter(use)).toEqual([]);
  });
});

it("createSchema takes makeExecutableSchema's options, with or without the codebook's typeDefs", async () => {
  const codebook = createCodebook(options);
  const sdl = parse(
    'interface Person { phone: String @mask(func: PHONE) } type Query implements Person { phone: String }',
  );
  for (const typeDefs of [sdl, [codebook.typeDefs, () => sdl]]) {
    const resolvers = { Person: { phone: () => PHONE } };
    const schema = codebook.createSchema({ typeDefs, resolvers, inheritResolversFromInterfaces: true });
    expect(await ask(schema, '{ phone }')).toEqual({ data: { phone: '139****1111' } });
  }
});

it.each([
  [{ directives: { masks: {} } }, '@masks is no directive of this schema, and has no effect. Did you mean "mask"?'],
  [
    { directives: [{ name: 'encrypt' }] },
    '@encrypt is no directive of this schema, and has no effect. Did you mean "encrypted"?',
  ],
  [{ mask: { func: 'PHONE' } }, 'extensions.mask has no effect. Did you mean extensions.directives.mask?'],
  [{ directives: { auth: {} }, complexity: 1 }, undefined],
])('warns once of what was meant for it in a code-first schema: %j', (extensions, message) => {
  const events = [];
  const codebook = createCodebook({ onEvent: (event) => events.push(event) });
  const query = new GraphQLObjectType({ name: 'Query', fields: { phone: { type: GraphQLString, extensions } } });
  codebook.apply(codebook.apply(new GraphQLSchema({ query })));
  expect(events).toEqual(message ? [{ kind: 'warning', coordinate: 'Query.phone', message }] : []);
});

describe('a from that names no field', () => {
  const FIELDS = 'teacherId: ID name: String @dict(type: "gender", from: "teachrId")';

  it('is a fault once the rows show no such property', async () => {
    const { run, eventsOf } = buildRows(FIELDS, [{ teacherId: 1 }, { teacherId: 0 }], options);
    expect(faults(await run('{ rows { name } }'))).toEqual([]);
    expect(eventsOf('fieldFault')).toEqual([
      expect.objectContaining({
        field: 'Row.name',
        message: expect.stringMatching(/"teachrId".*Did you mean "teacherId"/),
      }),
    ]);
  });

  it('is none while some row has it', async () => {
    const { run, eventsOf } = buildRows(FIELDS, [{}, { teachrId: null }], options);
    await run('{ rows { name } }');
    expect(eventsOf('fieldFault')).toEqual([]);
  });
});
