import type { Message } from '../messages/Message.js';
import type { Merges } from './Merges.js';

export type Format = 'xlsx' | 'csv';

/** A value to write. A string stays text, whatever it looks like. */
export type Cell = string | number | boolean | null | DateCell | FlawedCell;

/** `2024-03-01` or `2024-03-01 08:30:00`, with no zone. A workbook gets a real date. */
export interface DateCell {
  date: string;
}

/** A cell that is handed back, and must be refused again until someone types it anew. */
export interface FlawedCell {
  flaw: Flaw;
  text: string;
}

/** A column to write. */
export interface Column {
  header: string;
  required?: boolean;
  /** What is typed into it stays text. */
  isText?: boolean;
  /** A dropdown. */
  choices?: string[];
  /** A dropdown for each text that the row may hold in the column of this index. For other text it is `choices`. */
  under?: { column: number; choices: Map<string, string[]> };
  /** A cell may hold several choices, so one that is not in the list draws no warning. */
  isList?: boolean;
}

export type Pages = AsyncIterable<Cell[][]> | Iterable<Cell[][]>;

/**
 * Why a cell's text may not be what its author meant: it is a number too `long` to be sure of every digit, though good
 * as a quantity; a spreadsheet `rounded` it on saving as CSV; or it is a `formula` that gave no value.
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
  /** The row looks like a total or a note. Its reader reports this, in place of reading it. */
  aside?: Message;
}

/** A sheet or a text, once its header is found. */
export interface Grid {
  /** The rows before the header. */
  above: Row[];
  /** From the header on, with a turn of the event loop after each batch. */
  batches: AsyncGenerator<Row[]>;
  merges?: Merges;
  delimiter?: string;
}

export interface Table {
  /** A header of several rows is joined into one. */
  header: Row;
  /** Those below the header that hold anything, with a merged cell's text in each of its rows. They can be read once. */
  rows: AsyncIterable<Row>;
  /** Absent in a workbook. */
  delimiter?: string;
}

export interface ReadOptions {
  /** How many of these cells name a column that the reader knows, which tells a header from a title or a row. */
  countHeaders(cells: string[]): number;
  /** The column that a header means, if the reader knows it. Left out where a row may well hold such words. */
  columnOf?(header: string): object | undefined;
  encoding?: string;
  /** The name of a workbook's sheet. Default: the one visible sheet that has the headers. */
  sheet?: string;
  /** Drops the apostrophe with which an export keeps CSV text such as `=1+1` from becoming a formula. */
  guarded?: boolean;
  maxRows?: number;
  maxUnpackedBytes?: number;
}
