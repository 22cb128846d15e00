import { describe, expect, it, vi } from 'vitest';
import { build, buildRows, faults, memoryLookup } from '../support/build.js';

const tree = Array.from({ length: 10 }, (_, code) => ({ code, label: `Item ${code}`, parent: code ? 0 : undefined }));
const repeat = (count, field) => Array.from({ length: count }, (_, index) => `a${index}: ${field}`).join(' ');

describe('the limit on items', () => {
  const create = () => {
    const search = vi.fn(async () => tree);
    const children = async (parents) => tree.filter(({ parent }) => parents.includes(String(parent)));
    const lookups = { table: memoryLookup(tree, { search, children }) };
    const options = { dictionaries: { t: tree }, lookups, access: { table: true }, limits: { items: 30 } };
    const rows = Array(50).fill({ at: 1 });
    return { search, ...buildRows('at: ID @dict(type: "t")', rows, options) };
  };

  it('is reached exactly, and starts afresh with each execution', async () => {
    const { run } = create();
    const query = `{ ${repeat(3, 'dict(type: "t") { code label parent { code } }')} }`;
    expect([faults(await run(query)), faults(await run(query))]).toEqual([[], []]);
  });

  it.each([
    ['aliases of dict', repeat(4, 'dict(type: "t") { code }')],
    ['repeated types', 'dicts(types: ["t", "t", "t", "t"]) { items { code } }'],
    ['aliases of items', `dicts(types: ["t"]) { ${repeat(4, 'items { code }')} }`],
    ['nesting', 'dict(type: "t") { parent { children { code } } }'],
    ["a lookup's nesting", 'dict(type: "table") { parent { children { code } } }'],
    ["a lookup's versions", 'dicts(types: ["table", "table", "table", "table"]) { version }'],
    ['paths', 'dict(type: "t") { a: path { code } b: path { code } }'],
    ["a label's children", 'rows { atItem { parent { children { code } } } }'],
    ['aliases of a field', `dict(type: "t") { ...{ ${repeat(50, 'label')} } }`],
    ['aliases of a parent', `dict(type: "t") { ${repeat(17, 'parent { code }')} }`],
    ['aliases of dictTypes', repeat(16, 'dictTypes { type }')],
  ])('holds over %s', async (_, fields) => {
    const { errors } = await create().run(`{ ${fields} }`);
    expect(errors[0]).toMatchObject({
      message: 'This request is over its limit of 30 items. Split it, or raise limits.items on the server.',
      extensions: { code: 'BAD_USER_INPUT' },
    });
  });

  it('leaves out labels, their items and the way up from them', async () => {
    const result = await create().run('{ rows { atLabel atItem { path { label } parent { parent { code } } } } }');
    expect([result.data.rows.length, faults(result)]).toEqual([50, []]);
  });

  it("stops a lookup's searches before they are made", async () => {
    const { run, search } = create();
    const fields = Array.from({ length: 200 }, (_, n) => `a${n}: dict(type: "table", offset: ${n}) { code }`);
    const { data } = await run(`{ ${fields.join(' ')} }`);
    expect(Object.values(data).filter(Boolean).length).toBeLessThanOrEqual(3);
    expect(search.mock.calls.length).toBeLessThan(20);
  });

  it('bounds the slots of dicts', async () => {
    const query = `query ($types: [String!]!) { ${repeat(6, 'dicts(types: $types) { type }')} }`;
    const { errors } = await create().run(query, { variableValues: { types: Array(1000).fill('t') } });
    expect(errors[0].message).toContain('over its limit of 5,000 dictionaries');
  });
});

describe('the limit on codes', () => {
  const create = () => {
    const table = memoryLookup(tree);
    const sdl = `type Query { has(ids: [ID] @dict(type: "table"), text: String @dict(type: "table", separator: ",")): Int }`;
    const options = { lookups: { table }, access: { table: true }, limits: { codes: 4 } };
    return { table, ...build(sdl, { Query: { has: () => 1 } }, options) };
  };

  it.each([
    ['has(ids: [1, 2, 3, 4])', []],
    ['has(text: "1,2,3,4")', []],
    ['has(ids: [1, 2], text: "3,4,5")', ['has: BAD_USER_INPUT']],
    ['a: has(ids: [1, 2, 3]) b: has(ids: [1, 2])', ['b: BAD_USER_INPUT']],
    ['has(ids: [1, 2, 3]) dict(type: "table", codes: ["1", "2"]) { code }', ['dict: BAD_USER_INPUT']],
  ])('{ %s } has the faults %j', async (fields, expected) => {
    expect(faults(await create().run(`{ ${fields} }`))).toEqual(expected);
  });

  it('refuses before the lookup is asked', async () => {
    const { run, table } = create();
    const { errors } = await run('{ has(ids: [1, 2, 3, 4, 5]) }');
    expect([errors[0].message, table.calls]).toEqual([
      'This request is over its limit of 4 codes. Split it, or raise limits.codes on the server.',
      [],
    ]);
  });
});
