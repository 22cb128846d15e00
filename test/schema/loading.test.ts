import { describe, expect, it } from 'vitest';
import { build, buildRows, deferred, faults, gender, memoryLookup, memorySource, tick } from '../support/build.js';

const grade = { 1: 'First' };
const people = [1, 2, 3, 4, 5].map((code) => ({ code, label: `Person ${code}` }));

describe('a cold request', () => {
  const create = () => {
    const sources = [memorySource({ gender, city: { 1: 'Rome' } }), memorySource({ grade }, { name: 'file' })];
    const built = build(
      `type Query { rows: [Row] }
       type Row { gender: Int @dict(type: "gender") unused: Int @dict(type: "unused") later: Row any: Any }
       union Any = Class | Row
       type Class { grade: Int @dict(type: "grade") }`,
      {
        Query: { rows: () => [0, 5, 10].map((ms) => tick(ms).then(() => ({ gender: 1 }))) },
        Row: { later: () => tick(5).then(() => ({ gender: 0 })), any: () => ({ __typename: 'Class', grade: 1 }) },
      },
      { sources },
    );
    return { ...built, sources };
  };

  it('makes one load per source for its whole tree, though parents resolve on different ticks', async () => {
    const { run, sources } = create();
    const query = `query ($type: String!, $no: Boolean = false) {
      rows { genderLabel unusedLabel @include(if: $no) later { unused any { ...C } } }
      dict(type: $type) { label }
    } fragment C on Class { gradeLabel }`;
    const ask = () => run(query, { variableValues: { type: 'city' } });
    const row = { genderLabel: 'Male', later: { unused: null, any: { gradeLabel: 'First' } } };
    expect(await ask()).toEqual({ data: { rows: [row, row, row], dict: [{ label: 'Rome' }] } });
    await ask();
    expect(sources.map(({ calls }) => calls)).toEqual(Array(2).fill([['city', 'gender', 'grade']]));
  });

  it('loads nothing when it selects no label', async () => {
    const { run, sources, events } = create();
    expect((await run('{ rows { gender } }')).data.rows).toHaveLength(3);
    expect([sources[0].calls, events]).toEqual([[], []]);
  });
});

describe('a source that answers badly', () => {
  it.each([
    [
      [
        { code: 1, label: 'A' },
        { code: 'x7', label: 5 },
      ],
      'the item at index 1 (code "x7") is malformed: its label is not a string',
    ],
    [[{ label: 'A' }], 'the item at index 0 is malformed: its code is not'],
    [
      [{ code: 1, label: 'A', enabled: '0' }],
      'the item at index 0 (code "1") is malformed: its enabled is not true or false',
    ],
    [[null], 'the item at index 0 is malformed: it is not an object'],
    [undefined, 'its items are not an array'],
  ])('gets an error naming source, type and item, and fails that type alone (%#)', async (items, problem) => {
    const load = () => [
      { type: 'bad', items },
      { type: 'gender', items: [{ code: 1, label: 'Male' }] },
    ];
    const { run } = buildRows('a: ID @dict(type: "bad") b: ID @dict(type: "gender")', [{ a: 1, b: 1 }], {
      sources: [{ name: 'legacy', load }],
    });
    const result = await run('{ rows { a aLabel bLabel } }');
    expect([result.data.rows, faults(result)]).toEqual([
      [{ a: '1', aLabel: null, bLabel: 'Male' }],
      ['rows.0.aLabel: DICT_UNAVAILABLE'],
    ]);
    expect(result.errors[0].message).toContain(`The source "legacy" gave a bad answer: in "bad", ${problem}`);
  });

  it("keeps a driver's message from the client, and gives it to onEvent", async () => {
    const source = Object.assign(memorySource({ gender }), { fails: true });
    const { run, eventsOf } = buildRows('a: ID @dict(type: "gender")', [{ a: 1 }], { sources: [source] });
    const result = await run('{ rows { aLabel } }');
    expect(result.errors).toMatchObject([{ message: 'The source "db" is unavailable.' }]);
    expect(JSON.stringify(result)).not.toContain('secret_table');
    expect(eventsOf('sourceFault')[0].error.message).toContain('secret_table');
  });
});

describe('a lookup', () => {
  const rows = [3, 1, 9, 3, null, 5].map((id) => ({ id }));
  const labels = ['Person 3', 'Person 1', null, 'Person 3', null, 'Person 5'];
  const ask = async ({ run }) => (await run('{ rows { idLabel } }')).data.rows.map(({ idLabel }) => idLabel);

  it.each([
    ['a property', {}],
    ['a resolver', { id: async ({ id }) => id }],
  ])('gets the distinct codes from %s once per request, and may answer in any order', async (_, resolvers) => {
    const user = memoryLookup(people);
    const built = buildRows('id: ID @dict(type: "user")', rows, { lookups: { user } }, resolvers);
    expect([await ask(built), await ask(built)]).toEqual([labels, labels]);
    expect(user.calls).toEqual(Array(2).fill(['1', '3', '5', '9']));
  });

  it('gets at most maxBatch codes at a time', async () => {
    const user = memoryLookup(people, { maxBatch: 3 });
    expect(await ask(buildRows('id: ID @dict(type: "user")', rows, { lookups: { user } }))).toEqual(labels);
    expect(user.calls).toEqual([['1', '3', '9'], ['5']]);
  });

  it('is asked once per level', async () => {
    const user = memoryLookup(people);
    const { run } = buildRows(
      'id: ID @dict(type: "user") next: [Row]',
      [{ id: 1 }, { id: 2 }],
      { lookups: { user } },
      {
        next: async ({ id }) => [{ id: id + 2 }, { id: 1 }],
      },
    );
    const { data } = await run('{ rows { idLabel next { idLabel } } }');
    expect(data.rows[1]).toEqual({ idLabel: 'Person 2', next: [{ idLabel: 'Person 4' }, { idLabel: 'Person 1' }] });
    expect(user.calls).toEqual([
      ['1', '2'],
      ['3', '4'],
    ]);
  });

  it('that fails is not asked again by each row, and is retried by the next request', async () => {
    let calls = 0;
    const find = async () => (++calls === 1 ? Promise.reject(new Error('down')) : people);
    const built = buildRows('id: ID @dict(type: "user")', rows, { lookups: { user: { find } } });
    expect(faults(await built.run('{ rows { idLabel } }'))).toEqual(
      [0, 1, 2, 3, 5].map((n) => `rows.${n}.idLabel: DICT_UNAVAILABLE`),
    );
    expect([await ask(built), calls]).toEqual([labels, 2]);
  });
});

describe('one execution', () => {
  it.each([[undefined], [{}]])(
    'sees one version, and the next sees the new one (context: %j)',
    async (contextValue) => {
      const source = memorySource({ gender: { 1: 'Old' } });
      const [reached, go] = [deferred(), deferred()];
      const later = (row) => {
        reached.resolve();
        return go.promise.then(() => row);
      };
      const { run, codebook } = buildRows(
        'a: ID @dict(type: "gender") later: Row',
        [{ a: 1 }],
        { sources: [source] },
        { later },
      );
      const running = run('{ rows { aLabel later { aLabel } } }', { contextValue });
      await reached.promise;
      await tick();
      source.data.gender[1] = 'New';
      await codebook.invalidate('gender');
      expect((await run('{ rows { aLabel } }', { contextValue })).data.rows).toEqual([{ aLabel: 'New' }]);
      go.resolve();
      expect((await running).data.rows).toEqual([{ aLabel: 'Old', later: { aLabel: 'Old' } }]);
    },
  );

  it('is each event of a subscription', async () => {
    const source = memorySource({ gender: { 1: 'Old' } });
    const user = memoryLookup([{ code: 1, label: 'Ada' }]);
    const row = { a: 1, b: 1 };
    async function* subscribe() {
      yield* [{ row }, { row }];
    }
    const { listen, codebook } = build(
      'type Query { ok: Int } type Subscription { row: Row } type Row { a: ID @dict(type: "gender") b: ID @dict(type: "user") }',
      { Subscription: { row: { subscribe } } },
      { sources: [source], lookups: { user } },
    );
    const events = await listen('subscription { row { aLabel bLabel } }', { contextValue: {} });
    const next = async () => ({ ...(await events.next()).value.data.row });
    expect(await next()).toEqual({ aLabel: 'Old', bLabel: 'Ada' });
    source.data.gender[1] = 'New';
    user.items = [{ code: 1, label: 'Bo' }];
    await codebook.invalidate();
    expect(await next()).toEqual({ aLabel: 'New', bLabel: 'Bo' });
  });
});

it.each([
  ['throws', () => Promise.reject(new Error('no session'))],
  ['gives an object as the tenant', () => ({ tenant: { id: 1 } })],
])('fails the labels, and loads nothing, when scope %s', async (_, scope) => {
  const source = memorySource({ gender });
  const { run, eventsOf } = buildRows('a: ID @dict(type: "gender")', [{ a: 1 }], { sources: [source], scope });
  const result = await run('{ rows { a aLabel } }');
  expect([result.data.rows, faults(result)]).toEqual([[{ a: '1', aLabel: null }], ['rows.0.aLabel: DICT_UNAVAILABLE']]);
  expect([source.calls, eventsOf('callbackFault').length]).toEqual([[], 1]);
});
