import { describe, expect, it } from 'vitest';
import { build, buildRows, faults, gender, memoryLookup, memorySource } from '../support/build.js';

const status = [
  { code: 'c', label: 'Closed 100%', sort: 2, labels: { zh: '关闭' } },
  { code: 'x', label: "Someone's", enabled: false, sort: 0 },
  { code: 'n', label: 'un_sorted' },
  { code: 'b', label: 'Blocked', sort: 2 },
  { code: 'a', label: 'Active', sort: 1, isDefault: true },
];
const region = [
  { code: 11, label: 'Beijing', parent: 0 },
  { code: 1101, label: 'City', parent: 11 },
  { code: 110108, label: 'Haidian', parent: 1101 },
  { code: 110109, label: 'Gone', parent: 1101, enabled: false },
  { code: 31, label: 'Shanghai' },
];

const serve = (options) => build('type Query { ok: Int }', {}, options);
const codesOf = (items) => items.map(({ code }) => code).join(' ');

describe('dict', () => {
  const { run } = serve({ dictionaries: { status, region } });

  it.each([
    ['type: "status"', 'a c b n'],
    ['type: "status", includeDisabled: true', 'x a c b n'],
    ['type: "status", search: "CKED"', 'b'],
    ['type: "status", search: "B"', 'b'],
    ['type: "status", search: "%"', 'c'],
    ['type: "status", search: "_"', 'n'],
    ['type: "status", search: "\'", includeDisabled: true', 'x'],
    ['type: "status", search: ".*"', ''],
    ['type: "status", search: "关", locale: "zh-CN"', 'c'],
    ['type: "status", codes: ["n", "a", "x", "none"]', 'a n'],
    ['type: "status", codes: []', ''],
    ['type: "status", limit: 2, offset: 1', 'c b'],
    ['type: "status", limit: 0', ''],
    ['type: "status", offset: 9', ''],
    ['type: "region", rootsOnly: true', '11 31'],
    ['type: "region", parent: "1101"', '110108'],
    ['type: "region", parent: "0"', '11'],
    ['type: "region", parent: "none"', ''],
  ])('(%s) lists "%s"', async (args, codes) => {
    const { data, errors } = await run(`{ dict(${args}) { code } }`);
    expect([codesOf(data.dict), errors]).toEqual([codes, undefined]);
  });

  it('walks a tree up and down', async () => {
    const { data } = await run(
      '{ dict(type: "region", codes: ["1101"]) { parent { label parent { label } } children { label } path { label } } }',
    );
    expect(data.dict).toEqual([
      {
        parent: { label: 'Beijing', parent: null },
        children: [{ label: 'Haidian' }],
        path: [{ label: 'Beijing' }, { label: 'City' }],
      },
    ]);
  });

  it('is added to a query root of any name', async () => {
    const { run } = build('schema { query: Root } type Root { ok: Int }', {}, { dictionaries: { gender } });
    expect(await run('{ __typename dict(type: "gender") { label } }')).toEqual({
      data: { __typename: 'Root', dict: [{ label: 'Female' }, { label: 'Male' }] },
    });
  });
});

describe('parents that form a cycle', () => {
  const ring = [
    { code: 'a', label: 'A', parent: 'b' },
    { code: 'b', label: 'B', parent: 'a' },
    { code: 'self', label: 'Self', parent: 'self' },
  ];

  it.each([
    ['dictionary', { dictionaries: { ring } }, ['a', 'a b', 'self']],
    ['lookup', { lookups: { ring: memoryLookup(ring) } }, ['b a', 'a b', 'self']],
  ])('are reported, and end the path of a %s', async (_, options, paths) => {
    const rows = ring.map(({ code }) => ({ at: code }));
    const { run, eventsOf } = buildRows('at: ID @dict(type: "ring")', rows, options);
    const { data } = await run('{ rows { atItem { path { code } } } }');
    expect(data.rows.map(({ atItem }) => codesOf(atItem.path))).toEqual(paths);
    expect(eventsOf('flaw')[0]).toMatchObject({ flaw: 'cycle', type: 'ring' });
  });
});

describe('several layers', () => {
  const source = (name, items) => ({
    name,
    load: (types) => (types.includes('gender') ? [{ type: 'gender', name: `By ${name}`, items }] : []),
    list: () => [{ type: 'gender', name: `By ${name}` }],
  });
  const { run } = serve({
    dictionaries: { gender },
    sources: [
      source('db', [
        { code: 9, label: 'Other' },
        { code: 0, label: 'Woman' },
      ]),
      source('file', [{ code: '9', label: 'Not stated' }]),
    ],
  });

  it('override one another item by item, and each can be listed alone', async () => {
    expect(
      (await run('{ all: dict(type: "gender") { label } db: dict(type: "gender", source: "db") { label } }')).data,
    ).toEqual({
      all: [{ label: 'Woman' }, { label: 'Male' }, { label: 'Not stated' }],
      db: [{ label: 'Other' }, { label: 'Woman' }],
    });
    expect(faults(await run('{ dict(type: "gender", source: "none") { code } }'))).toEqual(['dict: DICT_NOT_FOUND']);
  });

  it('are named by dictTypes', async () => {
    expect((await run('{ dictTypes { type name sources } }')).data.dictTypes).toEqual([
      { type: 'gender', name: 'By file', sources: ['dictionaries', 'db', 'file'] },
    ]);
  });
});

describe('dicts', () => {
  it('gives one slot per type, from one load, and a bad type fails alone', async () => {
    const source = memorySource({ gender, status });
    const result = await serve({ sources: [source] }).run(
      '{ dicts(types: ["status", "none", "gender"], locale: "zh") { type items { label } } }',
    );
    expect(result.data.dicts.map((slot) => slot?.items[1].label)).toEqual(['关闭', undefined, 'Male']);
    expect(faults(result)).toEqual(['dicts.1: DICT_NOT_FOUND']);
    expect(source.calls).toEqual([['gender', 'none', 'status']]);
  });

  it('has a version that follows the content alone', async () => {
    const versionOf = async (items) =>
      (await serve({ dictionaries: { t: items } }).run('{ dicts(types: ["t"]) { version } }')).data.dicts[0].version;
    expect(await versionOf({ 1: 'One' })).toBe(await versionOf({ 1: 'One' }));
    expect(await versionOf({ 1: 'One' })).not.toBe(await versionOf({ 1: 'Uno' }));
  });
});

describe('access', () => {
  const people = [
    { code: 1, label: 'Ada' },
    { code: 2, label: 'Bo', parent: 1 },
  ];
  const create = () => {
    const source = memorySource({ secret: gender, staff: gender });
    const user = memoryLookup(people, { search: () => people });
    const built = buildRows('user: ID @dict(type: "user") secret: ID @dict(type: "secret")', [{ user: 1, secret: 1 }], {
      dictionaries: { gender, staff: gender },
      sources: [source],
      lookups: { user },
      access: { secret: false, staff: 'hr' },
      can: (context, permission) => context?.role === permission,
    });
    return { ...built, source, user };
  };

  it.each(['secret', 'staff', 'user'])('makes the hidden type %s look unknown, and asks no source', async (type) => {
    const { run, source, user } = create();
    const query = (name) => `{ dict(type: "${name}", codes: ["1"]) { code } dicts(types: ["${name}"]) { type } }`;
    const hidden = await run(query(type));
    expect([source.calls, user.calls]).toEqual([[], []]);
    const shape = ({ data, errors }) => [
      data,
      errors.map(({ message, path, extensions }) => [message, path, extensions]).sort(),
    ];
    expect(JSON.stringify(shape(hidden)).replaceAll(type, 'other')).toBe(
      JSON.stringify(shape(await run(query('other')))),
    );
  });

  it('lists a type to those with its permission', async () => {
    const { run } = create();
    const typesOf = async (contextValue) =>
      (await run('{ dictTypes { type } }', { contextValue })).data.dictTypes.map(({ type }) => type);
    expect([await typesOf({}), await typesOf({ role: 'hr' })]).toEqual([['gender'], ['gender', 'staff']]);
    expect((await run('{ dict(type: "staff") { code } }', { contextValue: { role: 'hr' } })).data.dict).toHaveLength(2);
  });

  it('still translates a hidden type, but does not list it through children', async () => {
    const result = await create().run('{ rows { secretLabel userLabel userItem { children { label } } } }');
    expect(result.data.rows).toEqual([{ secretLabel: 'Male', userLabel: 'Ada', userItem: null }]);
    expect(faults(result)).toEqual(['rows.0.userItem.children: FORBIDDEN']);
  });
});

describe('an exposed lookup', () => {
  it('gets the search and the page, with the tenant', async () => {
    const asked = [];
    const search = (query, scope) => {
      asked.push([query, scope]);
      return [{ code: 7, label: 'Ada' }];
    };
    const { run } = serve({
      lookups: { user: memoryLookup([], { search }) },
      access: { user: true },
      scope: () => ({ tenant: 'acme', locale: 'zh_cn' }),
    });
    expect((await run('{ dict(type: "user", search: "a%", limit: 5, offset: 10) { code label } }')).data).toEqual({
      dict: [{ code: '7', label: 'Ada' }],
    });
    const query = { search: 'a%', rootsOnly: false, includeDisabled: false, locale: 'zh-CN', limit: 5, offset: 10 };
    expect(asked).toEqual([[query, { tenant: 'acme' }]]);
  });

  it('with no search answers by code only', async () => {
    const { run } = serve({ lookups: { user: memoryLookup([{ code: 7, label: 'Ada' }]) }, access: { user: true } });
    const result = await run(
      '{ some: dict(type: "user", codes: ["7", "8"]) { label } all: dict(type: "user") { label } }',
    );
    expect([result.data, faults(result)]).toEqual([{ some: [{ label: 'Ada' }], all: null }, ['all: BAD_USER_INPUT']]);
  });
});

describe('limits', () => {
  const many = (count) => Array.from({ length: count }, (_, index) => String(index));
  const big = many(10_001).map((code) => ({ code, label: code }));

  it.each([
    ['dicts(types: $list) { type }', 1000, /"types" is over its limit of 1,000/],
    ['dict(type: "gender", codes: $list) { code }', 5000, /"codes" is over its limit of 5,000/],
  ])('%s takes %i entries, and refuses one more before any load', async (field, most, message) => {
    const source = memorySource(Object.fromEntries([...many(1000), 'gender'].map((type) => [type, gender])));
    const { run } = serve({ sources: [source] });
    const ask = (count) => run(`query ($list: [String!]!) { ${field} }`, { variableValues: { list: many(count) } });
    expect((await ask(most + 1)).errors[0]).toMatchObject({
      message: expect.stringMatching(message),
      extensions: { code: 'BAD_USER_INPUT' },
    });
    expect(source.calls).toEqual([]);
    expect((await ask(most)).errors).toBeUndefined();
  });

  it.each([
    [`dict(type: "big", search: "${'x'.repeat(201)}") { code }`, /"search" is over its limit of 200/],
    ['dict(type: "big", limit: 10001) { code }', /"limit" is over its limit of 10,000/],
    ['dict(type: "big", limit: -1) { code }', /cannot be negative/],
    ['dict(type: "big", offset: -1) { code }', /cannot be negative/],
    ['dict(type: "big") { code }', /longer than 10,000 items/],
    ['dicts(types: ["big"]) { items { code } }', /longer than 10,000 items/],
    ['dict(type: "table") { code }', /longer than 10,000 items/],
  ])('refuses request %#', async (field, message) => {
    const table = memoryLookup([], { search: ({ limit }) => big.slice(0, limit) });
    const { run } = serve({ dictionaries: { big }, lookups: { table }, access: { table: true } });
    const { errors } = await run(`{ ${field} }`);
    expect(errors).toMatchObject([{ message: expect.stringMatching(message), extensions: { code: 'BAD_USER_INPUT' } }]);
  });

  it('pages through a list that is too long for one answer', async () => {
    const { run } = serve({ dictionaries: { big } });
    const { data } = await run(
      '{ a: dict(type: "big", limit: 10000) { code } b: dict(type: "big", offset: 10000) { code } }',
    );
    expect([data.a.length, data.b]).toEqual([10_000, [{ code: '10000' }]]);
  });
});
