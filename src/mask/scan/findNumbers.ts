export type NumberKind = 'PHONE' | 'ID_CARD' | 'BANK_CARD';

export interface Found<Kind> {
  kind: Kind;
  start: number;
  end: number;
}

/** Digits with nothing between them. A run is several groups with only separators between them. */
interface Group {
  digits: string;
  start: number;
  end: number;
}

/** A UUID or a hash is taken whole, so that the digits in it are not read as numbers. */
const TOKEN = /\b(?:[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}|[\da-f]{32}|[\da-f]{40}|[\da-f]{64})\b|(\d+)/gi;
const SEPARATOR = /^[ ()-]{1,3}$/;
const CENTS = /^\.\d\d(?!\d)/;

/** `+1.202.555.0143`, or `+1.2025550143` as WHOIS writes it. A signed amount or a coordinate has one dot and is shorter. */
const DOTTED_PHONE = /(?<=\+)[1-9]\d{0,2}(?:[ .]\d{1,4}(?:\.\d{2,8}){1,5}|\.\d{9,11})(?!\d)/g;

const SHORTEST = 10;
const LONGEST = 19;
const LONGEST_PHONE = 15;

const MOBILE = /^(?:(?:00)?86)?1[3-9]\d{9}$/;
const ID_CARD = /^[1-8]\d{5}(?:19|20)\d\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\d|3[01])\d{3}[\dx]$/i;
/** Visa, Mastercard, UnionPay and its older cards, Discover and JCB; Mastercard's 2-series; Amex; Diners. */
const BANK_CARD = /^(?:(?:[4569]\d|35)\d{14,17}|2[2-7]\d{14}|3[47]\d{13}|3[068]\d{12})$/;

/** The mobile numbers, ID cards and bank cards in text whose digits and separators are ASCII, in order. */
export function findNumbers(text: string): Found<NumberKind>[] {
  const found: Found<NumberKind>[] = [];
  let run: Group[] = [];
  for (const { 1: digits, index: start } of text.matchAll(TOKEN)) {
    if (digits === undefined) continue;
    const last = run.at(-1);
    if (last && !joins(text.slice(last.end, start), digits)) {
      findInRun(text, run, found);
      run = [];
    }
    run.push({ digits, start, end: start + digits.length });
  }
  findInRun(text, run, found);
  return found;
}

/** International phone numbers whose groups are set apart by dots. */
export function findDottedPhones(text: string): Found<'PHONE'>[] {
  if (!text.includes('+')) return [];
  return Array.from(text.matchAll(DOTTED_PHONE)).flatMap(({ 0: phone, index: start }) => {
    const { length } = phone.replace(/\D/g, '');
    return length >= SHORTEST && length <= LONGEST_PHONE ? { kind: 'PHONE', start, end: start + phone.length } : [];
  });
}

/** A dot joins `139.0000.1111`, but not an IP address or an amount. */
function joins(gap: string, next: string): boolean {
  return gap === '.' ? next.length === 4 : SEPARATOR.test(gap);
}

function findInRun(text: string, run: Group[], found: Found<NumberKind>[]): void {
  for (let first = 0; first < run.length; first++) {
    const number = longestFrom(text, run, first);
    if (!number) continue;
    found.push(number);
    while ((run[first + 1]?.start ?? number.end) < number.end) first++;
  }
}

/** A number is whole groups, and at most 19 of them, which keeps the search linear. */
function longestFrom(text: string, run: Group[], first: number): Found<NumberKind> | undefined {
  const { start } = run[first] as Group;
  const hasPlus = text[start - 1] === '+';
  let longest: Found<NumberKind> | undefined;
  let digits = '';
  let hasShortGroup = false;
  for (let last = first; last < run.length; last++) {
    const { digits: more, end } = run[last] as Group;
    digits += more;
    if (digits.length > LONGEST) break;
    // Short groups are dates and lists as a rule, so they count only where they make up the whole run.
    const isWholeRun = first === 0 && last === run.length - 1;
    const mayBeNumber = digits.length >= SHORTEST && (!hasShortGroup || isWholeRun || hasPlus);
    hasShortGroup ||= more.length < 3 && digits !== '86';
    if (!mayBeNumber) {
      if (hasShortGroup && first > 0) break;
      continue;
    }
    if (digits.length === 17 && isIdCard(digits + text[end])) return { kind: 'ID_CARD', start, end: end + 1 };
    const kind = kindOf(digits, hasPlus);
    if (!kind || CENTS.test(text.slice(end, end + 4))) continue;
    longest = { kind, start, end };
    if (MOBILE.test(digits)) break;
  }
  return longest;
}

function kindOf(digits: string, hasPlus: boolean): NumberKind | undefined {
  if (MOBILE.test(digits) || (hasPlus && digits.length <= LONGEST_PHONE && digits[0] !== '0')) return 'PHONE';
  if (isIdCard(digits)) return 'ID_CARD';
  return BANK_CARD.test(digits) && passesLuhn(digits) ? 'BANK_CARD' : undefined;
}

/** The check digit is that of ISO 7064, MOD 11-2, in which X stands for ten. */
function isIdCard(text: string): boolean {
  if (!ID_CARD.test(text)) return false;
  let sum = 0;
  for (const character of text) sum = (sum * 2 + (character > '9' ? 10 : Number(character))) % 11;
  return sum === 1;
}

function passesLuhn(digits: string): boolean {
  let sum = 0;
  for (let index = 0; index < digits.length; index++) {
    const digit = Number(digits[digits.length - 1 - index]) * (1 + (index % 2));
    sum += digit > 9 ? digit - 9 : digit;
  }
  return sum % 10 === 0;
}
