import { FileFault } from './FileFault.js';

/** The rows that a spreadsheet can show, the header among them. */
export const SHEET_ROWS = 1_048_576;
/** How far down a header may be. */
export const HEADER_ROWS = 50;
export const MAX_COLUMNS = 1000;
/** A workbook is held in memory whole. */
export const WORKBOOK_ROWS = 100_000;
export const UNPACKED_BYTES = 128 * 2 ** 20;

export function tooManyRows(maxRows: number): FileFault {
  return new FileFault(`The file has more than ${maxRows.toLocaleString('en')} rows. Split it into several files.`);
}
