export type Format = 'xlsx' | 'csv';

/** A value to write. A string stays text, whatever it looks like. */
export type Cell = string | number | boolean | null;

export type Pages = AsyncIterable<Cell[][]> | Iterable<Cell[][]>;

/**
 * Why a cell's text may not be what its author meant: a workbook holds it as a number too `long` to keep every digit, a
 * spreadsheet `rounded` it on saving as CSV, or it is a `formula` that gave no value.
 */
export type Flaw = 'long' | 'rounded' | 'formula';

export interface Row {
  /** As a spreadsheet shows it. */
  number: number;
  /** As a text editor shows it. In a workbook, the same as `number`. */
  line: number;
  /** Trimmed. A workbook's numbers are written out, and its dates are `2024-03-01` or `2024-03-01 08:30:00`. */
  cells: string[];
  /** By index into `cells`. */
  flaws?: Map<number, Flaw>;
}

export interface Table {
  header: Row;
  /** Those below the header that hold anything. They can be read once. */
  rows: AsyncIterable<Row>;
  /** Absent in a workbook. */
  delimiter?: string;
}

export interface ReadOptions {
  /** How many of these cells name a column that the reader knows, which tells a header from a title or a row. */
  countHeaders(cells: string[]): number;
  encoding?: string;
  /** The name of a workbook's sheet. Default: the one visible sheet that has the headers. */
  sheet?: string;
  /** Drops the apostrophe with which an export keeps CSV text such as `=1+1` from becoming a formula. */
  guarded?: boolean;
  maxRows?: number;
  maxUnpackedBytes?: number;
}
