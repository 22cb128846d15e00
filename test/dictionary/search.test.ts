import fc from 'fast-check';
import { describe, expect, it, vi } from 'vitest';
import { build, faults, memoryLookup } from '../support/build.js';

const serve = (options) => build('type Query { ok: Int }', {}, options);
const codesOf = (items) => items.map(({ code }) => code).join(' ');

describe('search', () => {
  const t = [
    { code: 'AU', label: 'Australia' },
    { code: 'CI', label: "Côte d'Ivoire", keywords: ['Ivory Coast'] },
    { code: 'RU', label: 'Russia', labels: { zh: '俄罗斯' }, keywords: ['eluosi', 'els'] },
    { code: 'UM', label: 'US Minor Outlying Islands' },
    { code: 'SU', label: 'USSR', enabled: false },
    { code: 'US', label: 'United States' },
    { code: 'PL', label: 'Łódź Straße', parent: 'RU' },
    { code: 'KR', label: '한국 ガ ΟΔΟΣ' },
  ];
  const { run } = serve({ dictionaries: { t } });

  it.each([
    ['search: "US"', 'AU RU UM US'],
    ['search: "US", bestFirst: true', 'US UM AU RU'],
    ['search: "US", bestFirst: true, limit: 1', 'US'],
    ['search: "US", bestFirst: true, offset: 1, limit: 2', 'UM AU'],
    ['search: "US", bestFirst: true, includeDisabled: true', 'US UM SU AU RU'],
    ['search: "US", bestFirst: true, codes: ["AU", "US", "CI"]', 'US AU'],
    ['search: "ＵＳ", limit: 1', 'AU'],
    ['search: "cote"', 'CI'],
    ['search: "CO\u0302TE"', 'CI'],
    ['search: "lodz strasse"', 'PL'],
    ['search: "οδοσ"', 'KR'],
    ['search: "한"', 'KR'],
    ['search: "하"', ''],
    ['search: "カ"', ''],
    ['search: "ivory"', 'CI'],
    ['search: "els"', 'RU'],
    ['search: "eluosiels"', ''],
    ['search: "\\u0001"', ''],
    ['search: "俄"', ''],
    ['search: "俄", locale: "zh-CN"', 'RU'],
    ['search: "russ", locale: "zh-CN"', 'RU'],
    ['search: "str", parent: "RU"', 'PL'],
    ['search: "str", rootsOnly: true', 'AU'],
    ['bestFirst: true, limit: 2', 'AU CI'],
  ])('(%s) lists "%s"', async (args, codes) => {
    expect(codesOf((await run(`{ dict(type: "t", ${args}) { code } }`)).data.dict)).toBe(codes);
  });

  it('finds items all through a long dictionary, also while its text is being prepared', async () => {
    const long = Array.from({ length: 20_000 }, (_, code) => ({ code, label: `Straße ${code}.` }));
    const fields = [0, 255, 256, 19_999].map((n) => `a${n}: dict(type: "long", search: "sse ${n}.") { code }`);
    const { data } = await serve({ dictionaries: { long } }).run(`{ ${fields.join(' ')} }`);
    expect(Object.values(data).map(codesOf)).toEqual(['0', '255', '256', '19999']);
  });

  it('gives the page that filtering and sorting every item would', async () => {
    const word = (minLength) => fc.string({ unit: fc.constantFrom('a', 'b'), minLength, maxLength: 3 });
    const item = fc.record({ code: word(0), label: word(0), keywords: fc.array(word(1)), enabled: fc.boolean() });
    const items = fc.uniqueArray(item, { selector: ({ code }) => code, size: 'medium', maxLength: 12 });
    let current = [];
    const { run, codebook } = serve({ sources: [{ name: 'db', load: () => [{ type: 't', items: current }] }] });
    const check = async (all, search, bestFirst, offset, limit) => {
      current = all;
      await codebook.invalidate();
      const rankOf = ({ code, label }) =>
        [code, label].includes(search) ? 0 : code.startsWith(search) || label.startsWith(search) ? 1 : 2;
      const expected = all
        .filter((one) => one.enabled && [one.code, one.label, ...one.keywords].some((text) => text.includes(search)))
        .sort((a, b) => (bestFirst ? rankOf(a) - rankOf(b) : 0))
        .slice(offset, offset + limit);
      const args = `search: "${search}", bestFirst: ${bestFirst}, offset: ${offset}, limit: ${limit}`;
      expect((await run(`{ dict(type: "t", ${args}) { code } }`)).data.dict).toEqual(
        expected.map(({ code }) => ({ code })),
      );
    };
    await fc.assert(fc.asyncProperty(items, word(1), fc.boolean(), fc.nat(2), fc.nat(4), check), {
      seed: 1,
      numRuns: 200,
    });
  });
});

describe('filters', () => {
  const create = () => {
    const search = vi.fn(() => [{ code: 1, label: 'Ada' }]);
    const lookups = { teacher: memoryLookup([], { search, filters: ['subject', 'school'] }) };
    return { search, ...serve({ lookups, dictionaries: { gender: { 1: 'Male' } }, access: { teacher: true } }) };
  };

  it('reach a lookup that declares them, as does bestFirst', async () => {
    const { run, search } = create();
    await run(`{ dict(type: "teacher", search: "a", bestFirst: true, filters: [["subject", "' or 1"]]) { code } }`);
    await run('{ dict(type: "teacher", filters: []) { code } }');
    expect(search.mock.calls.map(([{ filters, bestFirst }]) => [filters, bestFirst])).toEqual([
      [{ subject: "' or 1" }, true],
      [undefined, undefined],
    ]);
  });

  it.each([
    ['type: "teacher", filters: [["subjet", "1"]]', '"teacher" has no filter "subjet". Did you mean "subject"?'],
    ['type: "teacher", filters: [["__proto__", "1"]]', 'has no filter'],
    ['type: "gender", filters: [["subject", "1"]]', 'Only a lookup that declares a filter takes it.'],
    ['type: "teacher", filters: ["subject", "1"]', 'a pair of a name and a value'],
    ['type: "teacher", filters: [["subject", "1", "2"]]', 'a pair of a name and a value'],
    ['type: "teacher", filters: [["subject", "1"], ["subject", "2"]]', 'given twice'],
    [`type: "teacher", filters: [["subject", "${'x'.repeat(201)}"]]`, 'over its limit of 200'],
    ['type: "teacher", filters: [["subject", "1"]], codes: ["1"]', 'cannot narrow "codes"'],
  ])('are refused in request %#', async (args, message) => {
    const { run, search } = create();
    const result = await run(`{ dict(${args}) { code } }`);
    expect([faults(result), search.mock.calls]).toEqual([['dict: BAD_USER_INPUT'], []]);
    expect(result.errors[0].message).toContain(message);
  });
});
