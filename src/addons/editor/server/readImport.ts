import { importFaults } from '../../messages/edits.js';
import { files } from '../../messages/files.js';
import type { Message } from '../../messages/Message.js';
import { checkEntryRow } from '../../tables/checkEntryRow.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { countKnownHeaders, matchColumns } from '../../tables/matchColumns.js';
import { readEntry } from '../../tables/readEntry.js';
import { readTable } from '../../tables/readTable.js';
import type { Row } from '../../tables/types.js';
import { flagWord, yesOrNo } from '../../tables/yesOrNo.js';
import type { Cells } from '../cells.js';
import { type ImportColumns, importColumns } from './importColumns.js';

const MAX_MEGABYTES = 10;
const MAX_ROWS = 50_000;

export interface Upload {
  /** The dictionary of rows that name none. */
  type?: string | null;
  /** In base64. */
  file: string;
  /** The text was pasted, so it may lack a header. */
  pasted: boolean;
  deleteMissing: boolean;
}

export interface ImportedRow {
  number: number;
  type: string;
  /** What the row says of its dictionary. */
  about: { name?: string; enabled?: boolean };
  /** Absent in a file that lists dictionaries. */
  item?: ImportedItem;
}

export interface ImportedItem {
  code: string;
  /** RuoYi's tables hold the empty code, whereas elsewhere an empty cell is a slip. */
  allowsEmptyCode: boolean;
  /** For an item that is new. It is a translation where the file has no plain label. */
  label: string;
  /** As the file has them. */
  written: Cells;
  /** As `cellsOf` would write their values. */
  cells: Cells;
}

export interface RowError {
  row?: number;
  reason: Message;
}

export interface ImportedFile {
  rows: ImportedRow[];
  errors: RowError[];
}

/** Reads an upload with the headers and words that `fileSource` knows, and gives every row's fault. */
export async function readImport({ type, file: base64, pasted }: Upload): Promise<ImportedFile> {
  const file: ImportedFile = { rows: [], errors: [] };
  let addedRows = 0;
  const note = (error: unknown, row?: number): void => {
    if (!(error instanceof FileFault)) throw error;
    const line = row ?? error.line;
    file.errors.push({ row: line && line - addedRows, reason: error.reason });
  };
  try {
    const bytes = bytesOf(base64);
    const lines = pasted ? withDelimiter(String(bytes)) : '';
    const headerLine = pasted ? missingHeader(lines) : '';
    if (headerLine) addedRows = 1;
    const countHeaders = (cells: string[]) => countKnownHeaders(cells, {});
    const options = { countHeaders, guarded: true, maxRows: MAX_ROWS };
    const { header, rows } = await readTable(pasted ? headerLine + lines : bytes, options);
    const columns = importColumns(header);
    if (!type && !columns.listsTypes && columns.layout.fields.type === undefined)
      throw new FileFault(importFaults.NO_TYPE_COLUMN());
    for await (const row of rows) {
      if (columns.deleted !== undefined && yesOrNo(row.cells[columns.deleted] ?? '')) continue;
      try {
        file.rows.push({ ...readRow(withoutNulls(row, columns), columns, type), number: row.number - addedRows });
      } catch (error) {
        note(error, row.number);
      }
    }
    if (file.rows.length + file.errors.length === 0) throw new FileFault(importFaults.NOTHING_TO_IMPORT());
  } catch (error) {
    note(error);
  }
  return file;
}

function bytesOf(base64: string): Buffer {
  if (base64.length * 0.75 > MAX_MEGABYTES * 2 ** 20) throw new FileFault(importFaults.UPLOAD_TOO_LARGE(MAX_MEGABYTES));
  if (/[^\w+/=\s-]/.test(base64)) throw new FileFault(importFaults.NOT_BASE64());
  return Buffer.from(base64, 'base64');
}

/** Tab leaves a text box, so people who type lines put a space or a full-width comma after the code. */
function withDelimiter(text: string): string {
  if (/[\t,]/.test(text)) return text;
  return text.replace(text.includes('，') ? /^(.*?)，/gm : /^ *(\S+)[ \u3000]/gm, '$1\t');
}

/** Lines whose first is no header are a code and a label. */
function missingHeader(text: string): string {
  const delimiter = text.includes('\t') ? '\t' : ',';
  const [first = ''] = text.trimStart().split(/[\r\n]/, 1);
  try {
    matchColumns(first.split(delimiter), {}, 1);
    return '';
  } catch {
    return `code${delimiter}label\n`;
  }
}

function readRow(row: Row, columns: ImportColumns, ownType: Upload['type']): Omit<ImportedRow, 'number'> {
  const { layout, indexes } = columns;
  checkEntryRow(row, layout);
  // What is stored is text, so no rounded number passes as a quantity.
  const rounded = [...indexes.values()].find((index) => row.flaws?.has(index));
  if (rounded !== undefined) throw new FileFault(files.ROUNDED_NUMBER(quote(layout.headers[rounded] ?? '')));
  const stray = row.cells.find((cell, index) => cell && !layout.headers[index]);
  if (stray) throw new FileFault(importFaults.CELL_WITHOUT_HEADER(quote(stray)));

  const entry = readEntry(withPlainStatus(row.cells, columns), layout, {}, row.number);
  const { code, label, sort, enabled = true, isDefault = false, keywords } = entry.item;
  if (columns.listsTypes) return { type: code, about: { name: label, enabled: entry.item.enabled } };
  const written = new Map([...indexes].map(([column, index]) => [column, row.cells[index] ?? '']));
  const read = new Map(Object.entries({ label, sort, enabled, isDefault, keywords }));
  const cells = new Map(
    [...written].map(([column, cell]) => [column, read.has(column) ? String(read.get(column) ?? '') : cell]),
  );
  return {
    type: entry.type || ownType || '',
    about: { name: entry.typeName },
    item: { code, allowsEmptyCode: columns.isRuoyi, label, written, cells },
  };
}

/** Database tools write a null as `NULL` or `\N`. A code or a label may be that word. */
function withoutNulls(row: Row, { isRuoyi, layout: { fields } }: ImportColumns): Row {
  if (!isRuoyi) return row;
  const isNull = (cell: string, at: number) => /^(?:NULL|\\N)$/.test(cell) && at !== fields.code && at !== fields.label;
  return { ...row, cells: row.cells.map((cell, at) => (isNull(cell, at) ? '' : cell)) };
}

function withPlainStatus(cells: string[], { status = -1, isRuoyi }: ImportColumns): string[] {
  const word = flagWord(cells[status] ?? '');
  if (!/^\d/.test(word)) return cells;
  if (!isRuoyi) throw new FileFault(importFaults.AMBIGUOUS_STATUS());
  return cells.with(status, String(word === '0'));
}
