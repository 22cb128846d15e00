import { files } from '../messages/files.js';
import { Asides } from './Asides.js';
import { decodeFile } from './decodeFile.js';
import { FileFault } from './FileFault.js';
import { SHEET_ROWS, WORKBOOK_ROWS } from './limits.js';
import { laterHeaders, refuseEarlierTable } from './otherHeaders.js';
import { readCsv } from './readCsv.js';
import { LOWER_ROWS, readHeader } from './readHeader.js';
import { readWorkbook } from './readWorkbook.js';
import type { Grid, ReadOptions, Row, Table } from './types.js';

/** The line that Markdown or psql draws below a header. */
const RULER = /^[:+]*---[-:+]*$/;

export function isWorkbook(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** Reads an xlsx or CSV file, or text that is already decoded, as people save them. Throws a `FileFault`. */
export async function readTable(file: Uint8Array | string, options: ReadOptions): Promise<Table> {
  if (typeof file !== 'string' && isWorkbook(file)) {
    return tableOf(await readWorkbook(file, options), options, options.maxRows ?? WORKBOOK_ROWS);
  }
  const text = typeof file === 'string' ? file : await decodeFile(file, options.encoding);
  return tableOf(readCsv(text, options), options, options.maxRows ?? Infinity);
}

async function tableOf(grid: Grid, options: ReadOptions, maxRows: number): Promise<Table> {
  const { batches, merges, delimiter } = grid;
  const first: Row[] = [];
  while (first.length <= LOWER_ROWS) {
    const batch = await batches.next();
    if (batch.done) break;
    first.push(...batch.value);
  }
  const { header, parts } = readHeader(first, grid, options);
  const known = header.cells.flatMap((cell, index) => (cell && options.countHeaders([cell]) > 0 ? [index] : []));
  const titles = grid.above.filter((row) => !parts.includes(row));
  refuseEarlierTable(titles, header, known);
  const asides = new Asides(known, merges);
  const isHeader = laterHeaders(header, options);
  const isRuler = (row: Row) => delimiter === '|' && row.number === header.number + 1 && RULER.test(row.cells.join(''));
  // Joined exports repeat their header.
  const repeats = (row: Row) =>
    header.cells.length > 1 &&
    parts.some(({ cells }) => header.cells.every((_, index) => (cells[index] ?? '') === (row.cells[index] ?? '')));

  function finish(row: Row, next?: Row): Row {
    row.aside = isHeader(row) ? files.NOTE_ROW() : asides.of(row, next);
    merges?.fill(row);
    // A workbook leaves out a row's last cells if they are empty, and an empty cell may be the code "".
    while (!delimiter && row.cells.length <= (known.at(-1) ?? -1)) row.cells.push('');
    return row;
  }

  async function* all(): AsyncGenerator<Row[]> {
    yield first.splice(0);
    yield* batches;
  }

  async function* rows(): AsyncGenerator<Row> {
    let count = 0;
    let last: Row | undefined;
    for await (const batch of all()) {
      for (const row of batch) {
        const isData = (row.flaws || row.cells.some(Boolean)) && !repeats(row) && !isRuler(row);
        if ((isData && ++count > maxRows) || row.number > maxRows + SHEET_ROWS) {
          throw new FileFault(files.TOO_MANY_ROWS(maxRows));
        }
        if (!isData) continue;
        if (last) yield finish(last, row);
        last = row;
      }
    }
    if (last) yield finish(last);
  }

  return { header, delimiter, rows: rows() };
}
