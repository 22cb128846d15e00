import { canonicalLocale } from '../../dictionary/locale.js';
import { countKnownHeaders, type Layout, matchColumns } from '../../sources/files/matchColumns.js';
import { readEntry } from '../../sources/files/readEntry.js';
import { describeFlaw } from '../../tables/describeFlaw.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { foldHeader, foldText } from '../../tables/foldText.js';
import { readTable } from '../../tables/readTable.js';
import type { Row } from '../../tables/types.js';
import { ATTR_PREFIX, type Cells, LABEL_PREFIX } from '../cells.js';

const MAX_MEGABYTES = 10;
const MAX_ROWS = 50_000;

export interface ImportedRow {
  number: number;
  code: string;
  /** For an item that is new. It is a translation where the file has no plain label. */
  label: string;
  /** As the file has them. */
  written: Cells;
  /** As `cellsOf` would write their values. */
  cells: Cells;
}

export interface RowError {
  row?: number;
  message: string;
}

export interface ImportedFile {
  rows: ImportedRow[];
  errors: RowError[];
}

/** Reads an upload with the headers and words that `fileSource` knows, and gives every row's fault. */
export async function readImport(type: string, base64: string): Promise<ImportedFile> {
  const file: ImportedFile = { rows: [], errors: [] };
  const note = (error: unknown, row?: number): void => {
    if (!(error instanceof FileFault)) throw error;
    // The remedies that name an option of `fileSource` are of no use to someone who uploads.
    file.errors.push({ row: row ?? error.line, message: error.message.replace(/, or set `[^`]*`( to \{.*\})?/, '') });
  };
  try {
    const countHeaders = (cells: string[]) => countKnownHeaders(cells, {});
    const { header, rows } = await readTable(bytesOf(base64), { countHeaders, guarded: true, maxRows: MAX_ROWS });
    const layout = layoutOf(header);
    const columns = columnsOf(layout, header);
    for await (const row of rows) {
      try {
        checkRow(row, header, layout);
        file.rows.push(readRow(type, row, layout, columns));
      } catch (error) {
        note(error, row.number);
      }
    }
    if (file.rows.length + file.errors.length === 0)
      throw new FileFault('The file has no items. Add a row below the header.');
  } catch (error) {
    note(error);
  }
  return file;
}

function bytesOf(base64: string): Uint8Array {
  if (base64.length * 0.75 > MAX_MEGABYTES * 2 ** 20)
    throw new FileFault(`The file is over ${MAX_MEGABYTES} MB. Split it into several files.`);
  if (/[^\w+/=\s-]/.test(base64))
    throw new FileFault('The file is not in base64. Encode its bytes, with no `data:` prefix.');
  return Buffer.from(base64, 'base64');
}

/** The editor's own table heads `enabled` so. `fileSource` leaves such a column to its `columns` option. */
const isStatus = (header = '') => ['status', '状态'].includes(foldHeader(header));

function layoutOf({ cells, number }: Row): Layout {
  const layout = matchColumns(cells, {}, number);
  const status = layout.fields.enabled === undefined ? cells.find((cell) => isStatus(cell)) : undefined;
  return status ? matchColumns(cells, { enabled: status }, number) : layout;
}

/** The index of each of an item's columns that the file has. */
function columnsOf({ fields, labels, attrs, keywords = [] }: Layout, header: Row): Map<string, number> {
  const columns = new Map<string, number>();
  const indexes = new Set(labels.map(([, index]) => index));
  for (const field of ['label', 'parent', 'sort', 'enabled', 'isDefault', 'color'] as const) {
    const index = fields[field];
    if (index !== undefined && !indexes.has(index)) columns.set(field, index);
  }
  if (keywords[0] !== undefined) columns.set('keywords', keywords[0]);
  const others = [
    ...labels.map(([locale, index]) => [LABEL_PREFIX + locale, index] as const),
    ...attrs.filter(([, index]) => !keywords.includes(index)),
  ];
  for (const [name, index] of others) {
    const written = header.cells[index] ?? '';
    const column = columnNamed(written.startsWith(LABEL_PREFIX) ? written : name);
    if (columns.has(column)) throw new FileFault(`Two columns are named ${quote(written)}. Rename one.`, header.number);
    columns.set(column, index);
  }
  return columns;
}

function columnNamed(name: string): string {
  if (name.startsWith(LABEL_PREFIX)) return LABEL_PREFIX + canonicalLocale(name.slice(LABEL_PREFIX.length));
  return name.startsWith(ATTR_PREFIX) ? name : ATTR_PREFIX + name;
}

function checkRow({ cells, flaws }: Row, header: Row, { fields: { enabled = -1 } }: Layout): void {
  const stray = cells.find((cell, index) => cell && !header.cells[index]);
  if (stray)
    throw new FileFault(`${quote(stray)} is under no header. Add one, or put quotes around a cell that holds a comma.`);
  for (const [index, flaw] of flaws ?? []) {
    throw new FileFault(`The cell under ${quote(header.cells[index] ?? '')} ${describeFlaw(flaw)}`);
  }
  if (isStatus(header.cells[enabled]) && /^\d/.test(foldText(cells[enabled] ?? ''))) {
    throw new FileFault(
      'A status of 0 means enabled in RuoYi and disabled elsewhere. Write 正常 or 停用, or head the column "enabled" or "attrs.status".',
    );
  }
}

function readRow(type: string, row: Row, layout: Layout, columns: Map<string, number>): ImportedRow {
  const entry = readEntry(row.cells, layout, {}, row.number);
  if (entry.type && entry.type !== type)
    throw new FileFault(`This row is of the type ${quote(entry.type)}, not ${quote(type)}. Remove it.`);
  const { code, label, sort, enabled = true, isDefault = false, keywords } = entry.item;
  const written = new Map([...columns].map(([column, index]) => [column, row.cells[index] ?? '']));
  const read = new Map(Object.entries({ label, sort, enabled, isDefault, keywords }));
  const cells = new Map(
    [...written].map(([column, cell]) => [column, read.has(column) ? String(read.get(column) ?? '') : cell]),
  );
  return { number: row.number, code, label, written, cells };
}
