import type { Found } from './findNumbers.js';

/** The countries of the IBAN registry, by the length of their IBANs. */
const COUNTRIES = {
  15: 'NO',
  16: 'BE',
  18: 'DK FI FK FO GL NL SD',
  19: 'MK SI',
  20: 'AT BA EE KZ LT LU MN XK',
  21: 'CH HR LI LV',
  22: 'BG BH CR DE GB GE IE ME RS VA',
  23: 'AE GI IL IQ OM SO TL',
  24: 'AD CZ ES MD PK RO SA SE SK TN VG',
  25: 'LY PT ST',
  26: 'IS TR',
  27: 'BI DJ FR GR IT MC MR SM',
  28: 'AL AZ BY CY DO GT HN HU LB NI PL SV',
  29: 'BR EG PS QA UA',
  30: 'JO KW MU YE',
  31: 'MT SC',
  32: 'LC',
  33: 'RU',
};

const SHAPES = Object.entries(COUNTRIES).map(
  ([length, codes]) => String.raw`(?:${codes.replaceAll(' ', '|')}) ?\d\d(?:[ -]?[a-z\d]){${Number(length) - 4}}`,
);
// Matching only the start lets an IBAN begin inside a near miss. The last look ahead rules out the start of a UUID.
const IBAN = new RegExp(String.raw`(?=[a-z]{2} ?\d\d)(?<=^|[^a-z\d]|iban)(?=(${SHAPES.join('|')})(?!-?[a-z\d]))`, 'gi');
/** Such as `is 12 days late`. */
const PROSE = /^.[a-z] /;

/** The IBANs with right check digits, in text whose letters, digits and separators are ASCII. */
export function findIbans(text: string): Found<'IBAN'>[] {
  return Array.from(text.matchAll(IBAN)).flatMap(({ 1: iban = '', index: start }) =>
    !PROSE.test(iban) && hasRightCheckDigits(iban.replace(/[ -]/g, ''))
      ? { kind: 'IBAN', start, end: start + iban.length }
      : [],
  );
}

/** ISO 7064, MOD 97-10, with the first four characters moved to the end, and A to Z as 10 to 35. */
function hasRightCheckDigits(iban: string): boolean {
  let rest = 0;
  for (const character of iban.slice(4) + iban.slice(0, 4)) {
    const worth = Number.parseInt(character, 36);
    rest = (rest * (worth > 9 ? 100 : 10) + worth) % 97;
  }
  return rest === 1;
}
