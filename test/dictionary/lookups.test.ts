import { createCodebook } from 'graphql-codebook';
import { describe, expect, it, vi } from 'vitest';
import { build, faults, memoryLookup } from '../support/build.js';

const serve = (t) => build('type Query { ok: Int }', {}, { lookups: { t }, access: { t: true } });
const codesOf = (items) => items.map(({ code }) => code);

describe('children', () => {
  const tree = Array.from({ length: 1111 }, (_, code) => ({
    code,
    label: `Node ${code}`,
    parent: code === 0 ? undefined : Math.floor((code - 1) / 10),
  }));
  const below = (items) => vi.fn(async (parents) => items.filter((item) => parents.includes(String(item.parent))));
  const count = (nodes = []) => nodes.reduce((sum, node) => sum + 1 + count(node.children), 0);

  it('costs one call for each level of a tree, and none for the way back up', async () => {
    const t = memoryLookup(tree, { children: below(tree), search: vi.fn(() => [tree[0]]) });
    const { data } = await serve(t).run(
      '{ dict(type: "t", rootsOnly: true) { children { children { children { path { code } children { code } } } } } }',
    );
    expect(count(data.dict)).toBe(1111);
    expect(t.children.mock.calls.map(([parents]) => parents.length)).toEqual([1, 10, 100, 1000]);
    expect([t.search.mock.calls.length, t.calls]).toEqual([1, []]);
  });

  it('leaves out disabled items, and keeps to maxBatch', async () => {
    const items = tree.slice(0, 31).map((item) => ({ ...item, enabled: item.code % 10 < 3 }));
    const t = memoryLookup(items, { children: below(items), maxBatch: 2 });
    const { data } = await serve(t).run('{ dict(type: "t", codes: ["0", "1", "2"]) { children { code } } }');
    expect(data.dict.map(({ children }) => codesOf(children).join())).toEqual(['1,2,10', '11,12,20', '21,22,30']);
    expect(t.children).toHaveBeenCalledTimes(2);
  });

  it('fails when an answer does not say whose child it is', async () => {
    const t = memoryLookup(tree, { children: () => [{ code: 1, label: 'Lost' }] });
    const { errors } = await serve(t).run('{ dict(type: "t", codes: ["0"]) { children { code } } }');
    expect(errors[0].message).toBe('The lookup "t" gave a bad answer: an item from children has no parent.');
  });

  it('falls back on one search for each item', async () => {
    const t = memoryLookup(tree, { search: ({ parent }) => tree.filter((item) => String(item.parent) === parent) });
    const { data } = await serve(t).run('{ dict(type: "t", codes: ["0"]) { children { children { code } } } }');
    expect(count(data.dict)).toBe(111);
  });
});

describe('code', () => {
  const items = [
    { code: 's', label: 'Sales', labels: { zh: '销售' } },
    { code: 'old', label: 'Support', enabled: false },
    { code: 'new', label: 'Support' },
    { code: 'gone', label: 'Telex', enabled: false },
    ...Array.from({ length: 200 }, (_, code) => ({ code, label: `Sales team ${code}` })),
  ];
  const create = () => {
    const findByLabel = vi.fn((labels) =>
      items.filter((item) => labels.includes(item.label) || labels.includes(item.labels?.zh)),
    );
    const lookups = { t: memoryLookup(items, { findByLabel }) };
    return { findByLabel, ...createCodebook({ lookups, dictionaries: { d: items } }) };
  };

  it('finds 200 labels with one call', async () => {
    const { code, findByLabel } = create();
    const teams = items.slice(4);
    expect(await Promise.all(teams.map(({ label }) => code('t', label)))).toEqual(codesOf(teams).map(String));
    expect(findByLabel).toHaveBeenCalledOnce();
  });

  it.each(['t', 'd'])('is exact, follows the locale, and prefers the enabled item in "%s"', async (type) => {
    const { code } = create();
    const calls = [
      code(type, 'Sales'),
      code(type, 'sales'),
      code(type, '销售', { locale: 'zh-CN' }),
      code(type, '销售'),
      code(type, 'Support'),
      code(type, 'Telex'),
    ];
    expect(await Promise.all(calls)).toEqual(['s', undefined, 's', undefined, 'new', 'gone']);
  });

  it('rejects when the lookup fails', async () => {
    const t = memoryLookup([], { findByLabel: () => Promise.reject(new Error('down')) });
    const { code } = createCodebook({ lookups: { t }, onEvent: () => {} });
    await expect(code('t', 'Sales')).rejects.toMatchObject({ code: 'DICT_UNAVAILABLE' });
  });
});

describe('a repeated code', () => {
  const rows = Array.from({ length: 50 }, (_, n) => ({ code: n === 5 ? 4 : n, label: `Row ${n}`, enabled: n !== 4 }));
  const create = () => serve(memoryLookup(rows, { search: ({ offset, limit }) => rows.slice(offset, offset + limit) }));

  it('leaves pages full and every item in reach, and is reported', async () => {
    const { run, eventsOf } = create();
    const pages = [];
    for (const offset of [0, 20, 40]) {
      pages.push(codesOf((await run(`{ dict(type: "t", limit: 20, offset: ${offset}) { code } }`)).data.dict));
    }
    expect(pages.map((page) => new Set(page).size)).toEqual([20, 20, 10]);
    expect(new Set(pages.flat()).size).toBe(49);
    expect(eventsOf('flaw')).toMatchObject([{ flaw: 'duplicateCode', type: 't' }]);
  });

  it('gives the enabled item in find, and is reported', async () => {
    const { run, eventsOf } = create();
    const result = await run('{ dict(type: "t", codes: ["4"]) { label } }');
    expect([result.data.dict, faults(result), eventsOf('flaw').length]).toEqual([[{ label: 'Row 5' }], [], 1]);
  });
});
