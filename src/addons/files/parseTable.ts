import { checkEntryRow } from '../tables/checkEntryRow.js';
import { FileFault, quote } from '../tables/FileFault.js';
import { countKnownHeaders, matchColumns } from '../tables/matchColumns.js';
import { type Entry, readEntry } from '../tables/readEntry.js';
import { readTable } from '../tables/readTable.js';
import type { FileSourceOptions } from './options.js';

/** Gives each item of a workbook's bytes, or of delimited text. */
export async function parseTable(
  file: Uint8Array | string,
  options: FileSourceOptions,
  add: (entry: Entry) => void,
): Promise<void> {
  const { columns = {}, sheet } = options;
  const countHeaders = (cells: string[]) => countKnownHeaders(cells, columns);
  const { header, rows, delimiter } = await readTable(file, { countHeaders, sheet });
  if (header.cells.length === 0) return;
  const layout = matchColumns(header.cells, columns, header.line);

  for await (const row of rows) {
    const { cells, line } = row;
    // In a text file that someone typed, `#N/A` may be meant.
    if (delimiter) for (const index of row.flaws?.keys() ?? []) if (cells[index] === '#N/A') row.flaws?.delete(index);
    checkEntryRow(row, layout);
    const extra = cells.slice(header.cells.length).find(Boolean);
    if (extra !== undefined) {
      const remedy = delimiter ? `Put quotes around a cell that holds ${quote(delimiter)}, or add` : 'Add';
      throw new FileFault(`${quote(extra)} is beyond the last header. ${remedy} a header.`, line);
    }
    add(readEntry(cells, layout, columns, line));
  }
}
