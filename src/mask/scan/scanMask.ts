import { leftoverOf } from '../echo.js';
import { KEEP_ENDS } from '../keepEnds.js';
import { mapStrings } from '../mapStrings.js';
import { emailMask } from '../shapedMasks.js';
import type { MaskMaker, MaskSettings } from '../types.js';
import { findIbans } from './findIbans.js';
import { type Found, findDottedPhones, findNumbers } from './findNumbers.js';

// Every repeat is bounded, and a match starts at the `@` and looks back, so that the time is linear.
const LETTER = String.raw`\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{M}`;
const LOCAL_PART = String.raw`[${LETTER}\d_][${LETTER}\d_.%+'-]{0,63}|\p{L}{1,4}`;
const DOMAIN = String.raw`(?:[${LETTER}\d_-]{1,63}\.){1,8}[a-zA-Z]{2,24}`;
const EMAIL = new RegExp(`@(?<=(${LOCAL_PART})@)${DOMAIN}`, 'gu');

const MAY_HOLD_ANY = /[\d@０-９＠]/;

/** Masks the mobile numbers, emails, ID cards, bank cards and IBANs in free text, each as its own mask would. */
export const scanMask: MaskMaker = ({ char, length }) => {
  const settings = { char, length };
  const masks = {
    PHONE: KEEP_ENDS.PHONE(settings),
    ID_CARD: KEEP_ENDS.ID_CARD(settings),
    BANK_CARD: KEEP_ENDS.BANK_CARD(settings),
    IBAN: KEEP_ENDS.BANK_CARD({ ...settings, keepStart: 4 }),
    EMAIL: emailMask(settings),
  };

  function hide(value: string): string {
    if (!MAY_HOLD_ANY.test(value)) return value;
    const text = toAscii(value);
    const found = [...findEmails(text), ...findNumbers(text), ...findDottedPhones(text), ...findIbans(text)];
    found.sort((a, b) => a.start - b.start || b.end - a.end);
    let output = '';
    let done = 0;
    for (const { kind, start, end } of found) {
      if (end <= done) continue;
      // EMAIL would not know a full-width `@`.
      const source = kind === 'EMAIL' ? text : value;
      output += value.slice(done, start) + masks[kind].hide(source.slice(Math.max(start, done), end));
      done = end;
    }
    return output + value.slice(done);
  }

  const holdsMasked = maskedFinder(settings);
  const holdsEdited = editedFinder(settings);
  return {
    hide,
    hideJson: (value) => mapStrings(value, hide),
    isEcho: (value) => holdsMasked(value) && hide(value) === value,
    isHalfEdited: (value) => holdsMasked(value) || holdsEdited(value),
  };
};

function findEmails(text: string): Found<'EMAIL'>[] {
  if (!text.includes('@')) return [];
  return Array.from(text.matchAll(EMAIL), ({ 0: domain, 1: local = '', index }) => ({
    kind: 'EMAIL',
    start: index - local.length,
    end: index + domain.length,
  }));
}

/** Full-width forms, and other spaces and dashes, as ASCII. Each character keeps its position. */
function toAscii(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u00a0\u2000-\u200b\u202f\u3000]/g, ' ')
    .replace(/[\u2010-\u2015\u2212]/g, '-');
}

/** Tells whether text holds a masked number or email, as `139****1111` is and `*** urgent ***` is not. */
function maskedFinder({ char, length }: MaskSettings): (value: string) => boolean {
  const hidden = (least: number, most: number): string => `\0{${length ?? least},${length ?? most}}`;
  // A row of stars that is longer than any card is a rule across the page.
  const card = length ? hidden(length, length) : `(?<!\0)${hidden(10, 20)}`;
  // Masks pass over ASCII separators, but count a full-width one, so it may be among the kept characters.
  const iban = String.raw`[a-z]{2}\d\d${hidden(7, 40)}[a-z\d-]{4}`;
  const number = new RegExp(String.raw`(?:\d[\d().-]${hidden(4, 20)}|${card})[\d().-]{3}[\dx]|${iban}`, 'i');
  const email = new RegExp(`${hidden(4, 4)}@${DOMAIN}`, 'u');
  return (value) => {
    if (!value.includes(char)) return false;
    const marked = value.replaceAll(char, '\0');
    return email.test(toAscii(marked)) || number.test(toAscii(marked.replace(/[^\S\n]|[().-]/g, '')));
  };
}

/** Tells whether text holds what an edit left of a masked number or email. Sums and Markdown do not look so. */
function editedFinder({ char, length = 4 }: MaskSettings): (value: string) => boolean {
  // Ordinary text has rows of dashes, dots and the like between its numbers.
  if (!leftoverOf(char, 1)(char)) return () => false;
  const row = `\0{${Math.max(2, Math.min(length, 4))}}`;
  const shapes = [
    String.raw`\d\0{3,40}\d`, // 139****111
    String.raw`\d{3}[ -]?${row}[\0 -]{0,40}\d`, // 139 **** 111
    String.raw`(?<![\d\0])1[3-9]\d[ -]?(?:\0{4}|\0{2,3}[ -]?\d{4})`, // 139****, 139**1111
    String.raw`(?<!\0)(?:\0{4}[ -]?){3,4}\0{0,3}\d{3}`, // **** **** **** 111
    String.raw`\b[A-Z]{2}\d\d[ -]?\0{4}`, // DE89 ****
    String.raw`[\p{L}\d]\0{2,40}@${DOMAIN}|\0{4}@\w`, // a***@x.com, ****@x
  ];
  const edited = new RegExp(shapes.join('|'), 'u');
  return (value) => value.includes(char) && edited.test(toAscii(value.replaceAll(char, '\0')));
}
