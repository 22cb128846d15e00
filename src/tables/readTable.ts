import { createPace } from '../utils/createPace.js';
import { decodeFile } from './decodeFile.js';
import { FileFault } from './FileFault.js';
import { MAX_COLUMNS, SHEET_ROWS, tooManyRows } from './limits.js';
import { readCsv } from './readCsv.js';
import { readWorkbook } from './readWorkbook.js';
import type { ReadOptions, Row, Table } from './types.js';

export function isWorkbook(bytes: Uint8Array): boolean {
  return bytes[0] === 0x50 && bytes[1] === 0x4b && bytes[2] === 3 && bytes[3] === 4;
}

/** Reads an xlsx or CSV file, or text that is already decoded, as people save them. Throws a `FileFault`. */
export async function readTable(file: Uint8Array | string, options: ReadOptions): Promise<Table> {
  const { rows, delimiter } =
    typeof file !== 'string' && isWorkbook(file)
      ? { rows: await readWorkbook(file, options), delimiter: undefined }
      : readCsv(typeof file === 'string' ? file : await decodeFile(file, options.encoding), options);
  const iterator = rows[Symbol.asyncIterator]();
  const first = await iterator.next();
  const header: Row = first.done ? { number: 1, line: 1, cells: [] } : first.value;
  header.cells.length = header.cells.findLastIndex(Boolean) + 1;
  if (header.cells.length > MAX_COLUMNS) {
    throw new FileFault(`There are more than ${MAX_COLUMNS} columns. Put each item on a row of its own.`, header.line);
  }
  return { header, delimiter, rows: filledRows({ [Symbol.asyncIterator]: () => iterator }, header, options) };
}

/** Paces its reader too, since each row's work happens between two of its steps. */
async function* filledRows(rows: AsyncIterable<Row>, header: Row, { maxRows = Infinity }: ReadOptions) {
  const pace = createPace();
  let count = 0;
  for await (const row of rows) {
    await pace();
    if (row.number > maxRows + SHEET_ROWS) throw tooManyRows(maxRows);
    if (!row.flaws && !row.cells.some(Boolean)) continue;
    // Joined exports repeat their header.
    if (header.cells.length > 1 && header.cells.every((name, index) => name === row.cells[index])) continue;
    if (++count > maxRows) throw tooManyRows(maxRows);
    yield row;
  }
}
