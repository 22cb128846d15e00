import { files } from '../messages/files.js';
import { FileFault } from './FileFault.js';
import type { ReadOptions, Row } from './types.js';

const MOST_SEARCHES = 100;

/**
 * Gives a test, for each row in turn, of whether it is a second header: that of a table which was pasted below, or a
 * translation of the first. It throws if that header puts a column elsewhere, since the rows below would be misread.
 */
export function laterHeaders(header: Row, { columnOf }: ReadOptions): (row: Row) => boolean {
  const columns = header.cells.map((cell) => columnOf?.(cell) ?? cell);
  const byText = new Map(header.cells.map((cell, at) => [cell, columns[at]]));
  let previous = -1;
  let searches = 0;
  return ({ cells, line, number }) => {
    // `columnOf` is slow, so only the first row and those after a gap are searched for other names of the columns.
    const otherName = number !== previous + 1 && searches++ < MOST_SEARCHES ? columnOf : undefined;
    previous = number;
    const named = cells.map((cell) => (cell ? (byText.get(cell) ?? otherName?.(cell)) : undefined));
    const found = named.filter(Boolean);
    const isMost = found.length > 1 && found.length * 2 > cells.filter(Boolean).length;
    if (!isMost || new Set(found).size < found.length) return false;
    if (named.every((column, at) => !column || column === columns[at])) return true;
    throw new FileFault(files.SECOND_HEADER(), line);
  };
}

/** Rows above the header are dropped as titles. They are a table if one has a known header with a value below it. */
export function refuseEarlierTable(titles: Row[], header: Row, known: number[]): void {
  const names = new Set(known.map((index) => header.cells[index]));
  const hasValue = (cell = '') => cell !== '' && !names.has(cell);
  // A form's caption has its value beside it.
  const isHeader = (cell: string) => names.has(cell) && !/[:：]$/.test(cell);
  const isTable = titles.some(({ cells, number }, at) => {
    const next = titles[at + 1];
    return next?.number === number + 1 && cells.some((cell, index) => isHeader(cell) && hasValue(next.cells[index]));
  });
  if (isTable) throw new FileFault(files.SECOND_HEADER(), header.line);
}
