import { describeFlaw } from '../../tables/describeFlaw.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { readTable } from '../../tables/readTable.js';
import { countKnownHeaders, matchColumns } from './matchColumns.js';
import type { FileSourceOptions } from './options.js';
import { type Entry, readEntry } from './readEntry.js';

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
  const { code, parent } = layout.fields;
  const used = [...Object.values(layout.fields), ...layout.labels.map(([, index]) => index)];

  for await (const { cells, flaws, line } of rows) {
    const extra = cells.slice(header.cells.length).find(Boolean);
    if (extra !== undefined) {
      const remedy = delimiter ? `Put quotes around a cell that holds ${quote(delimiter)}, or add` : 'Add';
      throw new FileFault(`${quote(extra)} is beyond the last header. ${remedy} a header.`, line);
    }
    for (const [index, flaw] of flaws ?? []) {
      const text = cells[index] ?? '';
      // A rounded attribute is still a number, and the text "#N/A" may be meant.
      if (flaw === 'formula' ? !text && used.includes(index) : index === code || index === parent) {
        const what = text ? `Code ${quote(text)}` : `The cell under ${quote(header.cells[index] ?? '')}`;
        throw new FileFault(`${what} ${describeFlaw(flaw)}`, line);
      }
    }
    add(readEntry(cells, layout, columns, line));
  }
}
