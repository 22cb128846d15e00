import { roundingOf } from './cellText.js';
import type { Cell, Row } from './types.js';

/** A row's cells for writing, such that a spoiled one is refused again. */
export function typedCells({ cells, flaws }: Row): Cell[] {
  return cells.map((text, index) => {
    const flaw = flaws?.get(index);
    if (!flaw) return text;
    if (flaw === 'formula') return { flaw, text: text || '#N/A' };
    // Written out, the digits that a workbook made up would pass for typed ones.
    return { flaw, text: roundingOf(text) ? text : Number.parseFloat(text).toExponential().toUpperCase() };
  });
}
