import { unguardText } from './csvText.js';
import { FileFault, quote } from './FileFault.js';
import { HEADER_ROWS, UNPACKED_BYTES, WORKBOOK_ROWS } from './limits.js';
import { missingPeer } from './missingPeer.js';
import { dateText } from './numberFormat.js';
import { type Note, type SheetSurvey, surveyWorkbook } from './surveyWorkbook.js';
import type { Flaw, ReadOptions, Row } from './types.js';

/** A spreadsheet keeps 15 digits of a number. */
const FIRST_LONG_NUMBER = 1e15;

interface Sheet extends SheetSurvey {
  name: string;
  data: unknown[][];
}

/** The rows of a workbook's table, from its header on. */
export async function readWorkbook(bytes: Uint8Array, options: ReadOptions): Promise<AsyncIterable<Row>> {
  const { sheet, index } = chooseSheet(await readSheets(bytes, options), options);
  return (async function* () {
    for (let at = index; at < sheet.data.length; at++) {
      yield toRow(sheet, at, options.guarded);
      // Frees the row, as the caller's result grows.
      sheet.data[at] = [];
    }
  })();
}

async function loadReader() {
  try {
    const { default: read, InvalidSpreadsheetError } = await import('read-excel-file/universal');
    if (!InvalidSpreadsheetError) throw new Error('An earlier version is installed.');
    return read;
  } catch (cause) {
    throw missingPeer('read-excel-file', 9, cause);
  }
}

async function readSheets(bytes: Uint8Array, options: ReadOptions): Promise<Sheet[]> {
  const { maxRows = WORKBOOK_ROWS, maxUnpackedBytes = UNPACKED_BYTES } = options;
  const read = await loadReader();
  try {
    const surveys = await surveyWorkbook(bytes, maxRows, maxUnpackedBytes);
    const sheets = await read(new Blob([bytes as Uint8Array<ArrayBuffer>]));
    return sheets.map(({ sheet, data }, index) => ({ ...(surveys[index] as SheetSurvey), name: sheet, data }));
  } catch (error) {
    if (error instanceof FileFault) throw error;
    throw new FileFault('This is no xlsx workbook, or it is damaged. Save the sheet as CSV, or again as xlsx.');
  }
}

function chooseSheet(sheets: Sheet[], { sheet: name, countHeaders }: ReadOptions): { sheet: Sheet; index: number } {
  const names = (list: Sheet[]) => list.map((sheet) => quote(sheet.name)).join(', ');
  const found = sheets
    .filter((sheet) => (name === undefined ? !sheet.hidden : sheet.name === name))
    .map((sheet) => findHeader(sheet, countHeaders));
  const tables = found.filter(({ score, index, sheet }) => score >= 2 && sheet.data.length > index + 1);
  if (tables.length > 1) {
    const rivals = names(tables.map(({ sheet }) => sheet));
    throw new FileFault(`The sheets ${rivals} each hold such a table. Join them, or hide all but one.`);
  }
  const best = tables[0] ?? found.sort((a, b) => b.score - a.score)[0];
  if (!best) throw new FileFault(`There is no sheet ${name ? quote(name) : 'to be seen'}. Found ${names(sheets)}.`);
  return best;
}

/** The first row with two known headers; failing that, the likeliest. */
function findHeader(sheet: Sheet, countHeaders: ReadOptions['countHeaders']) {
  let best = { sheet, index: 0, score: 0 };
  for (let index = 0; index < Math.min(sheet.data.length, HEADER_ROWS) && best.score < 2; index++) {
    const cells = toRow(sheet, index).cells.filter(Boolean);
    const score = countHeaders(cells) + Math.min(cells.length, 2) / 3;
    if (score > best.score) best = { sheet, index, score };
  }
  return best;
}

function toRow({ data, notes, textColumns }: Sheet, index: number, guarded = false): Row {
  const number = index + 1;
  const noted = notes.get(number);
  let flaws: Map<number, Flaw> | undefined;
  const cells = (data[index] ?? []).map((value, column) => {
    const note = noted?.get(column);
    const isLong = typeof value === 'number' && Math.abs(value) >= FIRST_LONG_NUMBER;
    if (isLong || note === 'formula') flaws = (flaws ?? new Map()).set(column, isLong ? 'long' : note);
    const text = textOf(value, note);
    // CSV that was saved again as a workbook keeps its apostrophes. An export as xlsx has none, and formats its text as such.
    return guarded && !textColumns.has(column) ? unguardText(text, true) : text;
  });
  return { number, line: number, cells, flaws };
}

function textOf(value: unknown, note: Note | undefined): string {
  if (value == null) return '';
  if (value instanceof Date) return dateText(value);
  if (typeof note === 'function' && typeof value === 'number') return note(value);
  return typeof value === 'string' ? value.replace(/\r\n?/g, '\n') : String(value);
}
