import { runInSlices, visitEach } from '../utils/runInSlices.js';
import { FileFault } from './FileFault.js';
import { HEADER_ROWS, SHEET_ROWS, tooManyRows, WORKBOOK_ROWS } from './limits.js';
import { type NumberFormat, numberFormat } from './numberFormat.js';
import { unzip } from './unzip.js';

// read-excel-file has no limits, reads `#N/A` as an empty cell, and drops number formats. This looks first.

/** It pads every row to the width of the widest. */
const MAX_CELLS = 10_000_000;
const LONGEST_CELL = 2 ** 20;
const LONGEST_FORMAT = 255;

type Part = AsyncIterable<Buffer> | Buffer[];

/** A formula that gave no value, or the format of the cell's number. */
export type Note = 'formula' | NumberFormat;

type Style = 'text' | NumberFormat | undefined;

export interface SheetSurvey {
  hidden: boolean;
  /** By row number, then by column index. */
  notes: Map<number, Map<number, Note>>;
  /** The indexes of the columns in which some cell has the format Text. */
  textColumns: Set<number>;
}

/** What there is to know of each sheet besides its values, in the workbook's order. Refuses one that is too large. */
export async function surveyWorkbook(bytes: Uint8Array, maxRows: number, maxUnpackedBytes: number) {
  const parts = unzip(bytes, maxUnpackedBytes);
  const take = (name: string) => {
    const part = parts.get(name) ?? [];
    parts.delete(name);
    return part;
  };
  const read = async (name: string) => {
    let text = '';
    for await (const piece of take(name)) text += piece.toString('latin1');
    return text;
  };
  if (!parts.has('xl/workbook.xml')) throw new RangeError('There is no xl/workbook.xml.');

  const paths = new Map<string | undefined, string>();
  for (const link of tags(await read('xl/_rels/workbook.xml.rels'), 'Relationship')) {
    const target = attribute(link, 'Target') ?? '';
    paths.set(attribute(link, 'Id'), target.startsWith('/') ? target.slice(1) : `xl/${target}`);
  }
  const workbook = await read('xl/workbook.xml');
  const styles = readStyles(await read('xl/styles.xml'), /\sdate1904=["'](?:1|true)/.test(workbook));
  const sheets: SheetSurvey[] = [];
  for (const sheet of tags(workbook, 'sheet')) {
    const path = paths.get(attribute(sheet, '\\w+:id')) ?? '';
    if (!parts.has(path)) throw new RangeError('A sheet has no part of its own.');
    const hidden = /hidden/i.test(attribute(sheet, 'state') ?? '');
    // A template's lists may be longer than its table may be.
    const most = hidden ? Math.max(maxRows, WORKBOOK_ROWS) : maxRows;
    sheets.push({ hidden, ...(await surveySheet(take(path), styles, most)) });
  }
  // Unpacking the rest shows that they are no larger than they say.
  for (const part of parts.values()) for await (const _ of part);
  return sheets;
}

function tags(xml: string, name: string): string[] {
  return xml.match(new RegExp(`<(?:\\w+:)?${name}\\b[^<]*`, 'g')) ?? [];
}

function attribute(tag: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`).exec(tag)?.[2];
}

const BUILT_IN_TEXT = '49';

/** The cell styles, by the index that a cell gives. */
function readStyles(xml: string, countsFrom1904: boolean): Style[] {
  const codes = new Map(tags(xml, 'numFmt').map((tag) => [attribute(tag, 'numFmtId'), attribute(tag, 'formatCode')]));
  return tags(xml.slice(xml.indexOf('cellXfs')), 'xf').map((tag) => {
    const id = attribute(tag, 'numFmtId') ?? '';
    const code = codes.get(id)?.slice(0, LONGEST_FORMAT) ?? '';
    return id === BUILT_IN_TEXT || code === '@' ? 'text' : numberFormat(id, code, countsFrom1904);
  });
}

/** A tag that is not well formed matches too, without its attributes. */
const ROW_OR_CELL = /<(?:[^\s<>:/]*:)?(row|c)(?=[\s/>])(?:((?:\s+[\w:]+=(?:"[^"<]*"|'[^'<]*'))*)\s*\/?>)?/g;
const ADDRESS = /[\s:]r=["']([A-Z]{0,3})(\d+)["']/;
const STYLE = /\ss=["'](\d+)/;
const UNCALCULATED =
  /\s*<(?:\w+:)?f\b[^<]*(?:<\/(?:\w+:)?f>)?\s*(?:<(?:\w+:)?v\s*\/>|<(?:\w+:)?v><\/(?:\w+:)?v>)?\s*<\/(?:\w+:)?c>/y;

/** A sheet's XML in pieces that cut no tag, and no cell of an ordinary size. */
async function* wholeCells(part: Part): AsyncGenerator<string> {
  let rest = '';
  for await (const piece of part) {
    const xml = rest + piece.toString('latin1');
    const lastTag = Math.max(xml.lastIndexOf('<'), 0);
    const end = xml.length > LONGEST_CELL ? lastTag : Math.max(xml.lastIndexOf('<c '), xml.lastIndexOf('<x:c '), 0);
    yield xml.slice(0, end);
    rest = xml.slice(end);
    if (rest.length > LONGEST_CELL) throw new RangeError('A cell is longer than any spreadsheet writes.');
  }
  yield rest;
}

async function surveySheet(part: Part, styles: Style[], maxRows: number): Promise<Omit<SheetSurvey, 'hidden'>> {
  const notes: SheetSurvey['notes'] = new Map();
  const textColumns = new Set<number>();
  let [rows, lastRow, width] = [0, 0, 0];

  function visit({ 0: tag, 1: name, 2: attributes, index, input: xml }: RegExpExecArray): void {
    const [address = '', letters = '', digits = '0'] = ADDRESS.exec(attributes ?? '') ?? [];
    if (attributes === undefined || /[\s:]r=/.test(attributes.replace(address, '')))
      throw new RangeError('A tag has no clear address.');
    const row = Number(digits);
    if (row > SHEET_ROWS) throw tooManyRows(maxRows);
    if (name === 'row' || tag.endsWith('/>')) return;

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
    const note = failed ? 'formula' : styles[Number(STYLE.exec(attributes)?.[1])];
    if (note === 'text') textColumns.add(column - 1);
    else if (note) notes.set(row, (notes.get(row) ?? new Map()).set(column - 1, note));
  }

  for await (const xml of wholeCells(part)) await runInSlices(visitEach(xml.matchAll(ROW_OR_CELL), visit));
  return { notes, textColumns };
}
