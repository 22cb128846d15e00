import { describeFlaw } from '../../tables/describeFlaw.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { readTable } from '../../tables/readTable.js';
import { countKnownHeaders, matchColumns } from './matchColumns.js';
import type { FileSourceOptions } from './options.js';
import { type Entry, readEntry } from './readEntry.js';

/** The items of a workbook's bytes, or of delimited text. */
export async function* parseTable(file: Uint8Array | string, options: FileSourceOptions): AsyncGenerator<Entry> {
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
      // In a text file, "#N/A" may be meant as a label or an attribute.
      const matters = index === code || index === parent || (flaw === 'formula' && !text && used.includes(index));
      const what = text ? `Code ${quote(text)}` : `The cell under ${quote(header.cells[index] ?? '')}`;
      if (matters && !(flaw === 'formula' && text)) throw new FileFault(`${what} ${describeFlaw(flaw)}`, line);
    }
    yield readEntry(cells, layout, columns, line);
  }
}
