import { KEEP_ENDS } from '../keepEnds.js';
import { mapStrings } from '../mapStrings.js';
import { emailMask } from '../shapedMasks.js';
import type { MaskMaker, MaskSettings } from '../types.js';
import { type Found, findNumbers } from './findNumbers.js';

// Every repeat is bounded, and a match starts at the `@` and looks back, so that the time is linear.
const LETTER = String.raw`\p{Script=Latin}\p{Script=Cyrillic}\p{Script=Greek}\p{M}`;
const LOCAL_PART = String.raw`[${LETTER}\d_][${LETTER}\d_.%+'-]{0,63}|\p{L}{1,4}`;
const DOMAIN = String.raw`(?:[${LETTER}\d_-]{1,63}\.){1,8}[a-zA-Z]{2,24}`;
const EMAIL = new RegExp(`@(?<=(${LOCAL_PART})@)${DOMAIN}`, 'gu');

const MAY_HOLD_ANY = /[\d@０-９＠]/;

/** Masks the mobile numbers, emails, ID cards and bank cards in free text, each as its own mask would. */
export const scanMask: MaskMaker = ({ char, length }) => {
  const settings = { char, length };
  const masks = {
    PHONE: KEEP_ENDS.PHONE(settings),
    ID_CARD: KEEP_ENDS.ID_CARD(settings),
    BANK_CARD: KEEP_ENDS.BANK_CARD(settings),
    EMAIL: emailMask(settings),
  };

  function hide(value: string): string {
    if (!MAY_HOLD_ANY.test(value)) return value;
    const text = toAscii(value);
    const found = [...findEmails(text), ...findNumbers(text)].sort((a, b) => a.start - b.start || b.end - a.end);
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
  return {
    hide,
    hideJson: (value) => mapStrings(value, hide),
    isEcho: (value) => holdsMasked(value) && hide(value) === value,
    isHalfEdited: holdsMasked,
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
  const number = new RegExp(String.raw`(?:\d[\d().-]${hidden(4, 20)}|${card})[\d().-]{3}[\dxX]`);
  const email = new RegExp(`${hidden(4, 4)}@${DOMAIN}`, 'u');
  return (value) => {
    if (!value.includes(char)) return false;
    const marked = value.replaceAll(char, '\0');
    return email.test(toAscii(marked)) || number.test(toAscii(marked.replace(/[^\S\n]|[().-]/g, '')));
  };
}
