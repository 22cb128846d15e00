/** The rows that a spreadsheet can show, the header among them. */
export const SHEET_ROWS = 1_048_576;
/** How far down a header may be. */
export const HEADER_ROWS = 50;
export const MAX_COLUMNS = 1000;
/** A workbook's rows, unless an option says otherwise. */
export const WORKBOOK_ROWS = 100_000;
export const UNPACKED_BYTES = 128 * 2 ** 20;
/** The characters of a line of CSV, or of one piece of text or markup in a workbook. */
export const LONGEST_TEXT = 2 ** 20;
