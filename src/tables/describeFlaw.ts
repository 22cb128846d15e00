import type { Flaw } from './types.js';

/** The end of a sentence about a cell, with the remedy. */
export function describeFlaw(flaw: Flaw): string {
  return flaw === 'formula'
    ? 'is a formula that gave no value. Mend it, or type the value.'
    : 'is a number that a spreadsheet rounded. Format the column as text and enter it again.';
}
