import type { Cell, Flaw } from './types.js';

/** Spaces, and the direction marks that come along with a phone number that is copied from a chat or a contact. */
const INVISIBLE = /[\s\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]/;

export function trimCell(text: string): string {
  let [start, end] = [0, text.length];
  while (start < end && isInvisible(text, start)) start++;
  while (start < end && isInvisible(text, end - 1)) end--;
  return text.slice(start, end);
}

function isInvisible(text: string, index: number): boolean {
  const code = text.charCodeAt(index);
  return (code <= 0x20 || code >= 0xa0) && INVISIBLE.test(text.charAt(index));
}

/**
 * A spreadsheet shows a number of 12 digits or more with an exponent, and a shorter one if its column is narrow. A
 * program that reads it as a float writes `1.39E10` or `1.39e+10`.
 */
export function roundingOf(text: string): Flaw | undefined {
  if (/^-?\d(?:[.,]\d+)?E\+(?:1[1-9]|[2-9]\d)$/.test(text)) return 'rounded';
  return /^-?\d[.,]\d+E\+?0*(?:[5-9]|[1-9]\d)$/i.test(text) ? 'long' : undefined;
}

/** `=0.1+0.2` is stored as 0.30000000000000004, and shown as 0.3. A third keeps all its digits. */
export function withoutNoise(number: number): number {
  const shown = Number(number.toPrecision(15));
  return shown === Number(number.toPrecision(13)) && !Number.isInteger(number) ? shown : number;
}

/** A cell to write, as a spreadsheet would show it. */
export function plainText(cell: Cell): string {
  if (cell === null) return '';
  if (typeof cell !== 'object') return String(cell);
  return 'date' in cell ? cell.date : cell.text;
}
