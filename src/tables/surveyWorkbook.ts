import { createPace } from '../utils/createPace.js';
import { FileFault } from './FileFault.js';
import { HEADER_ROWS, SHEET_ROWS, tooManyRows, WORKBOOK_ROWS } from './limits.js';
import { unzip } from './unzip.js';

// read-excel-file has no limits, reads `#N/A` as an empty cell, and drops number formats. This looks first.

/** It pads every row to the width of the widest. */
const MAX_CELLS = 10_000_000;

/** A formula that gave no value, or the number of digits that a format such as `000` pads the cell to. */
export type Note = 'formula' | number;

export interface SheetSurvey {
  hidden: boolean;
  /** By row number, then by column index. */
  notes: Map<number, Map<number, Note>>;
}

/** What there is to know of each sheet besides its values, in the workbook's order. Refuses one that is too large. */
export async function surveyWorkbook(bytes: Uint8Array, maxRows: number, maxUnpackedBytes: number) {
  const parts = unzip(bytes, maxUnpackedBytes);
  const read = async (name: string) => (await parts.get(name)?.())?.toString('latin1') ?? '';
  if (!parts.has('xl/workbook.xml')) throw new RangeError('There is no xl/workbook.xml.');

  const paths = new Map<string | undefined, string>();
  for (const link of tags(await read('xl/_rels/workbook.xml.rels'), 'Relationship')) {
    const target = attribute(link, 'Target') ?? '';
    paths.set(attribute(link, 'Id'), target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  }
  const pads = paddedStyles(await read('xl/styles.xml'));
  const unread = new Set(parts.keys());
  const sheets: SheetSurvey[] = [];
  for (const sheet of tags(await read('xl/workbook.xml'), 'sheet')) {
    const path = paths.get(attribute(sheet, '\\w+:id')) ?? '';
    if (!unread.delete(path)) throw new RangeError('A sheet has no part of its own.');
    const hidden = /hidden/i.test(attribute(sheet, 'state') ?? '');
    // A template's lists may be longer than its table may be.
    const most = hidden ? Math.max(maxRows, WORKBOOK_ROWS) : maxRows;
    sheets.push({ hidden, notes: await surveySheet(await read(path), pads, most) });
  }
  for (const name of unread) await parts.get(name)?.();
  return sheets;
}

function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\b[^<]*`, 'g')) ?? [];
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
}

/** For each cell style, the digits that it pads a number to, or 0. */
function paddedStyles(xml: string): number[] {
  const formats = new Map(tags(xml, 'numFmt').map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]));
  return tags(xml.slice(xml.indexOf('cellXfs')), 'xf').map(
    (tag) => /^0{2,40}$/.exec(formats.get(attribute(tag, 'numFmtId')) ?? '')?.[0].length ?? 0,
  );
}

const ROW_OR_CELL = /<(?:\w+:)?(row|c)(\s[^<>]*)>/g;
const ADDRESS = /\sr=["']([A-Z]*)(\d+)/;
const STYLE = /\ss=["'](\d+)/;
const UNCALCULATED =
  /\s*<(?:\w+:)?f\b[^<]*(?:<\/(?:\w+:)?f>)?\s*(?:<(?:\w+:)?v\s*\/>|<(?:\w+:)?v><\/(?:\w+:)?v>)?\s*<\/(?:\w+:)?c>/y;

async function surveySheet(xml: string, pads: number[], maxRows: number): Promise<SheetSurvey['notes']> {
  const notes: SheetSurvey['notes'] = new Map();
  const pace = createPace();
  const hasPads = pads.some(Boolean);
  let [rows, lastRow, width] = [0, 0, 0];
  for (const { 0: tag, 1: name, 2: attributes = '', index } of xml.matchAll(ROW_OR_CELL)) {
    const [, letters = '', digits = '0'] = ADDRESS.exec(attributes) ?? [];
    const row = Number(digits);
    if (row > SHEET_ROWS) throw tooManyRows(maxRows);
    if (name === 'row') await pace();
    if (name === 'row' || tag.endsWith('/>')) continue;

    let column = 0;
    for (const letter of letters) column = column * 26 + letter.charCodeAt(0) - 64;
    if (row !== lastRow && ++rows > maxRows + HEADER_ROWS) throw tooManyRows(maxRows);
    [lastRow, width] = [row, Math.max(width, column)];
    if (row * width > MAX_CELLS) {
      throw new FileFault('A sheet spans over ten million cells. Delete stray cells below and beside the table.', row);
    }

    UNCALCULATED.lastIndex = index + tag.length;
    // A formula that gives empty text says so by its type.
    const failed = /\st=["']e["']/.test(attributes) || (UNCALCULATED.test(xml) && !/\st=["']str/.test(attributes));
    const note = failed ? 'formula' : hasPads && pads[Number(STYLE.exec(attributes)?.[1])];
    if (note) notes.set(row, (notes.get(row) ?? new Map()).set(column - 1, note));
  }
  return notes;
}
