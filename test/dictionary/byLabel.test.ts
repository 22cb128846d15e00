import { describe, expect, it } from 'vitest';
import { IndexedDictionary } from '../../src/dictionary/IndexedDictionary.js';
import { Listing } from '../../src/dictionary/Listing.js';
import { build, memoryLookup, memorySource } from '../support/build.js';

const country = [
  { code: 'AT', label: 'Austria', labels: { de: 'Österreich', sv: 'Österrike', zh: '奥地利' } },
  { code: 'EG', label: 'Egypt', labels: { de: 'Ägypten', sv: 'Egypten', zh: '埃及' } },
  { code: 'ZM', label: 'Zambia', labels: { de: 'Sambia', zh: '赞比亚' } },
  { code: 'DE', label: 'Germany', labels: { de: 'Deutschland', sv: 'Tyskland', zh: '德国' } },
];

function lister(options) {
  const { run, codebook } = build('type Query { a: Int }', {}, { access: { t: true }, ...options });
  async function list(args) {
    const { data, errors } = await run(`{ dict(type: "t", byLabel: true, ${args}) { code } }`);
    return errors ? errors[0] : data.dict.map(({ code }) => code).join(' ');
  }
  return { list, run, codebook };
}

const many = Array.from({ length: 3000 }, (_, code) => ({ code, label: `${'äzAö'[code % 4]}${(code * 7919) % 500}` }));

describe('dict(byLabel:)', () => {
  it.each([
    ['de', 'EG DE AT ZM'],
    ['de_AT', 'EG DE AT ZM'],
    ['sv', 'EG DE ZM AT'],
    ['zh-CN', 'EG AT DE ZM'],
    ['', 'AT EG DE ZM'],
    ['no such tag!', 'AT EG DE ZM'],
    ['sv-!', 'EG DE ZM AT'],
  ])('orders as the locale "%s" does', async (locale, codes) => {
    expect(await lister({ dictionaries: { t: country } }).list(`locale: "${locale}"`)).toBe(codes);
  });

  it("takes the request's locale, also for labels that have no translation", async () => {
    const dictionaries = { t: { o: 'Ö', z: 'Z' } };
    expect(await lister({ dictionaries, scope: () => ({ locale: 'sv' }) }).list('')).toBe('z o');
    expect(await lister({ dictionaries, scope: () => ({ locale: 'de' }) }).list('')).toBe('o z');
  });

  it('orders a search, its ranks, some codes and a level of a tree', async () => {
    const t = [
      { code: 'p', label: 'Pear' },
      { code: 'n', label: 'Nut' },
      { code: 'w', label: 'Walnut', parent: 'n' },
      { code: 'm', label: 'Nutmeg', parent: 'n' },
      { code: 'c', label: 'Chestnut', parent: 'n' },
      { code: 'b', label: 'Beechnut', parent: 'n', enabled: false },
    ];
    const { list } = lister({ dictionaries: { t } });
    expect(await list('search: "nut", offset: 1, limit: 2')).toBe('n m');
    expect(await list('search: "nut", bestFirst: true')).toBe('n m c w');
    expect(await list('codes: ["p", "w", "c"]')).toBe('c p w');
    expect(await list('parent: "n", includeDisabled: true')).toBe('b c m w');
    expect(await list('rootsOnly: true')).toBe('n p');
  });

  it('pages through equal labels without a gap or a repeat', async () => {
    const { list } = lister({ dictionaries: { t: many } });
    const pages = await Promise.all(
      [0, 1, 2, 3, 4].map((page) => list(`locale: "sv", limit: 700, offset: ${page * 700}`)),
    );
    const { compare } = new Intl.Collator('sv');
    const expected = many.toSorted((a, b) => compare(a.label, b.label));
    expect(pages.join(' ')).toBe(expected.map(({ code }) => code).join(' '));
  });

  it('follows an edited label', async () => {
    const source = memorySource({ t: { a: 'A', b: 'B' } });
    const { list, codebook } = lister({ sources: [source] });
    expect(await list('')).toBe('a b');
    source.data.t.a = 'C';
    await codebook.invalidate('t');
    expect(await list('')).toBe('b a');
  });

  const locales = 'af ar az bg ca cs cy da el es et fa fi fr ga he hr hu is it'.split(' ');

  it('sorts once for locales that sort alike, and keeps only the orders in use', () => {
    const dictionary = new IndexedDictionary('t', undefined, country);
    const order = (...chain) => Listing.byLabel(dictionary, chain);
    const [german, swedish] = [order('de'), order('sv')];
    for (const locale of locales) {
      order(locale);
      expect(order(`de-x-${locale}`, 'de')).toBe(german);
    }
    expect(order('sv')).not.toBe(swedish);
  });

  it('refuses a request that has a dictionary sorted for one locale after another', async () => {
    const { run } = lister({ dictionaries: { t: many }, limits: { items: 1000 } });
    const fields = locales.map((tag) => `_${tag}: dict(type: "t", byLabel: true, locale: "${tag}", limit: 1) { code }`);
    const { errors } = await run(`{ ${fields.join(' ')} }`);
    expect(errors).toHaveLength(locales.length - 2);
    expect(errors[0].message).toContain('over its limit of 5,000 items to sort');
  });

  it('is refused by a lookup that does not declare it, except among given codes', async () => {
    const { list } = lister({ lookups: { t: memoryLookup(country, { search: () => country }) } });
    expect(await list('')).toMatchObject({
      message: expect.stringContaining('The lookup "t" cannot order by label.'),
      extensions: { code: 'BAD_USER_INPUT' },
    });
    expect(await list('codes: ["AT", "DE", "EG"], locale: "de"')).toBe('EG DE AT');
  });

  it('is passed to a lookup that declares it', async () => {
    const search = ({ byLabel, locale }) => [{ code: `${byLabel}-${locale}`, label: '' }];
    const { list } = lister({ lookups: { t: memoryLookup([], { search, byLabel: true }) } });
    expect(await list('locale: "de"')).toBe('true-de');
  });
});
