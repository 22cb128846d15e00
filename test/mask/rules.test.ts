import fc from 'fast-check';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, faults } from '../support/build.js';

const { mask } = createCodebook();
const seeded = { seed: 20261221, numRuns: 300 };

const segmenter = new Intl.Segmenter('en', { granularity: 'grapheme' });
const split = (text) => Array.from(segmenter.segment(text), ({ segment }) => segment);
const stars = (count) => '*'.repeat(count);

const awkward = [
  ...'0159aZ@.:-+()· \t\r\n张𠮷１٣',
  '\u0301',
  '\u200d',
  '\ufe0f',
  '👩',
  '🇨',
  '\ud800',
  '\u0600',
  '\u1100',
  '\u1161',
];
const unit = fc.oneof(fc.constantFrom(...awkward), fc.string({ unit: 'grapheme', minLength: 1, maxLength: 1 }));
const text = fc.oneof(
  fc.string({ unit }),
  fc.string({ unit, minLength: 150, maxLength: 300 }),
  fc.string({ unit: 'binary' }),
  fc.string({ unit: fc.constantFrom(...'0123456789 -+ab张三'), maxLength: 24 }),
);

const KEPT = {
  ALL: [0, 0],
  PHONE: [3, 4],
  LANDLINE: [4, 2],
  ID_CARD: [3, 4],
  BANK_CARD: [0, 4],
  PASSPORT: [2, 2],
  CAR_PLATE: [3, 1],
  CREDIT_CODE: [4, 4],
};

/** The rule for kept ends, said the slow way. */
function byRule(func, value, { keepStart = KEPT[func][0], keepEnd = KEPT[func][1] } = {}) {
  const counts = (character) => func === 'ALL' || !/^[\s+\-().·]+$/.test(character);
  const total = split(value).filter(counts).length;
  let [start, end] = [keepStart, keepEnd];
  while (total - start - end < Math.ceil(total / 3)) {
    if (start > 0) start--;
    else end--;
  }
  let seen = 0;
  return split(value)
    .map((character) => (counts(character) && ++seen > start && seen <= total - end ? '*' : character))
    .join('');
}

describe('over any Unicode', () => {
  it.each(Object.keys(KEPT))('%s keeps its ends and hides at least a third', (func) => {
    const options = fc.record({ keepStart: fc.nat(12), keepEnd: fc.nat(12) }, { requiredKeys: [] });
    fc.assert(
      fc.property(
        text,
        options,
        (value, given) => void expect(mask(func, value, given)).toBe(byRule(func, value, given)),
      ),
      seeded,
    );
  });

  it('length fixes the size of the hidden part', () => {
    const property = fc.property(text, fc.integer({ min: 1, max: 9 }), (value, length) => {
      fc.pre(value !== '' && !value.includes('*'));
      expect(mask('ALL', value, { keepStart: 2, keepEnd: 1, length })).toBe(
        byRule('ALL', value, { keepStart: 2, keepEnd: 1 }).replace(/\*+/, stars(length)),
      );
    });
    fc.assert(property, seeded);
  });

  it('NAME keeps the first character of each longer word', () => {
    const property = fc.property(text, (value) => {
      const inWord = split(value).map((character) => !/^\s+$/.test(character));
      const keeps = (index) => !inWord[index] || (!inWord[index - 1] && inWord[index + 1]);
      expect(mask('NAME', value)).toBe(
        split(value)
          .map((character, index) => (keeps(index) ? character : '*'))
          .join(''),
      );
    });
    fc.assert(property, seeded);
  });

  it('EMAIL keeps one character and the domain, and hides all of anything else', () => {
    const property = fc.property(text, fc.domain(), (local, domain) => {
      const chars = split(`${local}@${domain}`);
      fc.pre(local !== '' && chars.at(-domain.length - 1) === '@');
      const first = chars.length - domain.length > 2 ? chars[0] : '';
      expect(mask('EMAIL', `${local}@${domain}`)).toBe(`${first}****@${domain}`);
      const other = local.replaceAll('@', '');
      expect(mask('EMAIL', other)).toBe(stars(split(other).length));
    });
    fc.assert(property, seeded);
  });

  it('ADDRESS keeps at most six characters, at most half, and no digit', () => {
    const property = fc.property(text, (value) => {
      const chars = split(value);
      const keeps = (character, index) => index < 6 && index + 1 <= chars.length / 2 && !/\p{Nd}/u.test(character);
      expect(mask('ADDRESS', value)).toBe(
        chars.map((character, index) => (keeps(character, index) ? character : '*')).join(''),
      );
    });
    fc.assert(property, seeded);
  });

  it('IP keeps two groups, and hides all of anything else', () => {
    const property = fc.property(fc.ipV4(), fc.ipV6(), text, (v4, v6, other) => {
      expect(mask('IP', v4)).toBe(v4.replace(/\d+\.\d+$/, '*.*'));
      expect(mask('IP', v6)).toMatch(/^([0-9a-f]{1,4}:){2}\*(:\*){5}$/);
      expect(mask('IP', `x${other}`)).toBe(stars(split(`x${other}`).length));
    });
    fc.assert(property, seeded);
  });

  it('PASSWORD is always eight characters', () => {
    fc.assert(
      fc.property(text, (value) => mask('PASSWORD', value) === stars(8)),
      seeded,
    );
  });

  it('every code unit between two letters is counted as the segmenter counts it', () => {
    const wrong = [];
    for (let code = 0; code <= 0xffff; code++) {
      const value = `a${String.fromCharCode(code).repeat(2)}a`;
      if (mask('ALL', value).length !== split(value).length) wrong.push(code);
    }
    expect(wrong).toEqual([]);
  });
});

describe.each([...Object.keys(KEPT), 'NAME', 'EMAIL', 'ADDRESS', 'IP', 'PASSWORD'])('the echo guard of %s', (func) => {
  it.each([{}, { char: '#', length: 3 }, { char: '-' }, { char: '.', length: 2 }, { char: '🙈' }])(
    'catches whatever the mask gives with %j, and passes text without its character',
    async (options) => {
      const args = Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
      const { run } = build(`type Query { save(value: String @mask(func: ${func} ${args.join(' ')})): Int }`);
      const isRefused = async (value) =>
        faults(await run('query ($value: String) { save(value: $value) }', { variableValues: { value } })).length > 0;
      const values = fc.oneof(text, fc.emailAddress(), fc.ipV4(), fc.ipV6());
      const property = fc.asyncProperty(values, async (value) => {
        const masked = mask(func, value, options);
        if (masked !== value) expect(await isRefused(masked)).toBe(true);
        if (!value.includes(options.char ?? '*')) expect(await isRefused(value)).toBe(false);
      });
      await fc.assert(property, { ...seeded, numRuns: 40 });
    },
  );
});

describe.each([...Object.keys(KEPT), 'NAME', 'EMAIL', 'ADDRESS', 'IP', 'PASSWORD', 'SCAN'])(
  'masking twice with %s',
  (func) => {
    const found = fc.constantFrom('139 0000 1111', '+1.202.555.0143', 'ann@x.com', 'DE89370400440532013000', ' ', '1');
    const notes = fc.array(found).map((parts) => parts.join(''));
    const values = fc.oneof(text, fc.emailAddress(), fc.ipV4(), fc.ipV6(), notes);

    it('shows nothing that masking once hid, with any settings', () => {
      const settings = {
        keepStart: fc.nat(12),
        keepEnd: fc.nat(12),
        length: fc.integer({ min: 1, max: 12 }),
        char: fc.constantFrom(...'#-.@ 1x🙈'),
      };
      const property = fc.property(values, fc.record(settings, { requiredKeys: [] }), (value, options) => {
        const shownOf = (masked) => [...masked.replaceAll(options.char ?? '*', '')];
        const once = mask(func, value, options);
        const shown = shownOf(once);
        let next = 0;
        return shownOf(mask(func, once, options)).every((character) => {
          next = shown.indexOf(character, next) + 1;
          return next > 0;
        });
      });
      fc.assert(property, seeded);
    });
  },
);
