import { createCodebook } from 'graphql-codebook';
import { describe, expect, it, vi } from 'vitest';
import { memoryLookup, memorySource } from '../support/build.js';

const region = [
  { code: 1, label: 'North', labels: { de: 'Norden' }, sort: 1 },
  { code: 11, label: 'Zell', parent: 1, sort: 2, enabled: false },
  { code: 111, label: 'Old town', labels: { de: 'Ältere Stadt' }, parent: 11, sort: 3 },
  { code: 12, label: 'New town', labels: { de: 'Neue Stadt' }, parent: 1, sort: 4 },
  { code: 2, label: 'South town', sort: 5 },
];

const childrenIn = (items) => (parents) => items.filter(({ parent }) => parents.includes(String(parent)));
const searchIn =
  (items) =>
  ({ search = '', parent, limit, offset, locale }) =>
    (parent === undefined ? items : childrenIn(items)([parent]))
      .filter(({ label, labels }) => `${label} ${labels?.[locale] ?? ''}`.toLowerCase().includes(search))
      .slice(offset, offset + limit);
const withLookup = (items, methods, options = {}) =>
  createCodebook({ lookups: { region: memoryLookup(items, methods) }, ...options });

describe.each([
  ['a dictionary', () => createCodebook({ dictionaries: { region } })],
  ['a lookup', () => withLookup(region, { search: searchIn(region), children: childrenIn(region) })],
  ['a lookup that has only search', () => withLookup(region, { search: searchIn(region) })],
])('codebook.codes on %s', (_, create) => {
  it.each([
    [undefined, '1 11 111 12 2'],
    [{ search: '', under: null, byLabel: null }, '1 11 111 12 2'],
    [{ search: 'stadt' }, '111 12'],
    [{ search: 'nowhere' }, ''],
    [{ under: 1 }, '1 11 111 12'],
    [{ under: '11' }, '11 111'],
    [{ under: '2' }, '2'],
    [{ under: '9' }, ''],
    [{ under: '' }, ''],
    [{ under: '1', search: 'town' }, '111 12'],
    [{ byLabel: true }, '111 12 1 2 11'],
    [{ byLabel: true, under: '1' }, '111 12 1 11'],
    [{ byLabel: true, search: 'n' }, '111 12 1 2'],
  ])('answers %j', async (query, codes) => {
    expect((await create().codes('region', query, { locale: 'de' })).join(' ')).toBe(codes);
  });
});

describe('codebook.codes', () => {
  const many = Array.from({ length: 12_000 }, (_, code) => ({ code, label: 'x', parent: code ? 0 : undefined }));
  const methods = { search: searchIn(many), children: childrenIn(many) };

  it.each([{}, { search: 'x' }, { under: 0 }])(
    'gives more codes than an option list may have, for %j',
    async (query) => {
      expect(await createCodebook({ dictionaries: { region: many } }).codes('region', query)).toHaveLength(12_000);
      const quick = { ...methods, children: (parents) => (parents.includes('0') ? many.slice(1) : []) };
      expect(await withLookup(many, quick).codes('region', query)).toHaveLength(12_000);
    },
  );

  it.each([{}, { under: 0 }])('rejects rather than read a lookup without end, for %j', async (query) => {
    await expect(withLookup(many, methods, { limits: { items: 100 } }).codes('region', query)).rejects.toThrow(
      'over its limit of 100 items',
    );
  });

  it('asks a lookup once for each level, and ends in a cycle', async () => {
    const items = [{ ...region[0], parent: 111 }, ...region.slice(1)];
    const children = vi.fn(childrenIn(items));
    expect(await withLookup(items, { children }).codes('region', { under: 1 })).toEqual(['1', '11', '111', '12']);
    expect(children.mock.calls.map(([parents]) => parents)).toEqual([['1'], ['11', '12'], ['111']]);
  });

  it("reads the scope's tenant", async () => {
    const codebook = createCodebook({ sources: [memorySource(({ tenant }) => ({ t: { [tenant]: 'Own' } }))] });
    expect(await codebook.codes('t', { search: 'own' }, { tenant: 'b' })).toEqual(['b']);
  });

  it('rejects an unknown type, and a condition that it would not apply', async () => {
    const codebook = createCodebook({ dictionaries: { region } });
    await expect(codebook.codes('regoin')).rejects.toMatchObject({ code: 'DICT_NOT_FOUND' });
    for (const query of [{ parent: '1' }, { tenant: 'a' }, 'town', 1, { search: 1 }]) {
      await expect(codebook.codes('region', query)).rejects.toThrow('codes takes { search, under, byLabel }');
    }
  });
});
