import { CodebookError } from '../diagnostics/errors.js';
import { findEcho } from '../mask/echo.js';
import { describeFlaw } from '../tables/describeFlaw.js';
import { FileFault, quote } from '../tables/FileFault.js';
import { foldHeader } from '../tables/foldText.js';
import { readTable } from '../tables/readTable.js';
import type { Row, Table } from '../tables/types.js';
import { createPace } from '../utils/createPace.js';
import { CodeFinder } from './CodeFinder.js';
import type { InputColumn, InputColumns } from './InputColumns.js';
import { splitList } from './listCell.js';
import { type Match, matchHeaders } from './matchHeaders.js';
import type { Codes } from './openCodes.js';
import { Problem } from './Problem.js';
import { type Notation, readValue } from './readValue.js';
import type { ImportError, ImportOptions, ImportResult, SheetsOptions } from './types.js';

/** The labels of this many rows are asked for together. */
const BATCH_ROWS = 5000;
const TOTAL = /^(?:(?:grand |sub)?total|[合总小]\s*计)[:：]?$/i;
const MASKED = 'is masked, as in an export. Enter the real value.';

type Settings = ImportOptions & SheetsOptions & { maxBytes: number };

interface Reading extends Match {
  finder?: CodeFinder;
}

export async function importFile(input: InputColumns, codes: Codes, settings: Settings): Promise<ImportResult> {
  const { file, maxBytes } = settings;
  const size = ArrayBuffer.isView(file) ? file.byteLength : file.size;
  if (size > maxBytes) {
    throw new CodebookError('BAD_USER_INPUT', `The file has ${size} bytes; the limit is ${maxBytes}. Split it.`);
  }
  const bytes = ArrayBuffer.isView(file) ? file : new Uint8Array(await file.arrayBuffer());
  const countHeaders = (cells: string[]) =>
    cells.filter((cell) => input.match(cell).length > 0).length * (input.all.length === 1 ? 2 : 1);
  try {
    return await readRows(await readTable(bytes, { ...settings, countHeaders, guarded: true }), input, codes, settings);
  } catch (error) {
    throw error instanceof FileFault ? error.inUpload() : error;
  }
}

async function readRows(table: Table, input: InputColumns, codes: Codes, settings: Settings): Promise<ImportResult> {
  const { matches, errors } = matchHeaders(table.header, input, settings.otherColumns === 'error');
  const hasGoodHeader = errors.length === 0;
  const readings = matches.map((match): Reading => {
    const { dict, labelHeader = '' } = match.column;
    const holdsLabels = foldHeader(match.header) === foldHeader(labelHeader);
    return { ...match, finder: dict && new CodeFinder(match.column, dict, codes, holdsLabels) };
  });
  const reader = { input, readings, header: table.header, delimiter: table.delimiter, utcOffset: settings.utcOffset };
  const rows: ImportResult['rows'] = [];
  const pace = createPace();

  for await (const batch of inBatches(table.rows)) {
    const cellsOf = ({ index, column }: Reading) =>
      batch.flatMap((row) => (row.cells[index] && !screen(row, index, column) ? row.cells[index] : []));
    await Promise.all(readings.map((reading) => reading.finder?.prepare(cellsOf(reading))));
    for (const row of batch) {
      const before = errors.length;
      const value = readRow(row, reader, (column, message) => errors.push({ row: row.number, column, message }));
      if (hasGoodHeader && errors.length === before) rows.push(value);
      await pace();
    }
  }
  return { rows, errors };
}

async function* inBatches(rows: AsyncIterable<Row>): AsyncGenerator<Row[]> {
  const batch: Row[] = [];
  for await (const row of rows) if (batch.push(row) === BATCH_ROWS) yield batch.splice(0);
  yield batch;
}

interface RowReader extends Notation {
  input: InputColumns;
  readings: Reading[];
  header: Row;
}

type Report = (column: ImportError['column'], message: string) => void;

function readRow(row: Row, reader: RowReader, report: Report): Record<string, unknown> {
  const { input, readings, header } = reader;
  const result: Record<string, unknown> = {};
  const filled = new Set<InputColumn>();
  const isFilled = ({ index }: Reading) => Boolean(row.cells[index]) || row.flaws?.has(index);
  const present = readings.filter(isFilled).map(({ column }) => column);
  const isNeeded = ({ requiredWith }: InputColumn) =>
    requiredWith === '' || (requiredWith && present.some(({ path }) => path.startsWith(`${requiredWith}.`)));

  for (const reading of readings) {
    const { index, column } = reading;
    if (!isFilled(reading)) {
      if (isNeeded(column) && !present.includes(column) && !filled.has(column)) {
        report(reading.header, 'This cell is required. Fill it in.');
        filled.add(column);
      }
      continue;
    }
    const value = screen(row, index, column) ?? readCell(row.cells[index] as string, reading, reader);
    const problems = [value].flat().filter((one) => one instanceof Problem);
    for (const { part = row.cells[index], predicate } of problems) {
      report(reading.header, `${column.isPrivate || !part ? 'The value' : quote(part)} ${predicate}`);
    }
    if (problems.length > 0) continue;
    const holder = column.parents.reduce(childOf, result);
    if (filled.has(column) && String(holder[column.name]) !== String(value)) {
      report(reading.header, 'This cell and an earlier one give different values for one field. Empty one.');
    }
    holder[column.name] = value;
    filled.add(column);
  }

  for (const column of input.all) {
    const isLacking = column.requiredWith && isNeeded(column) && !readings.some((one) => one.column === column);
    if (isLacking) report(input.headerOf(column), `This column is required with "${column.requiredWith}". Add it.`);
  }
  for (const path of input.oneOfs) {
    const prefix = path && `${path}.`;
    const inside = present.filter((column) => column.path.startsWith(prefix));
    const fields = new Set(inside.map((column) => column.path.slice(prefix.length).split('.')[0]));
    if (fields.size > 1)
      report(input.headerOf(inside.at(-1) as InputColumn), `Fill in only one of ${[...fields].join(', ')}.`);
  }
  const first = row.cells.findIndex(Boolean);
  // An item may be called so too, but its row would have no gaps.
  if (TOTAL.test(row.cells[first] ?? '') && present.length < readings.length) {
    report(header.cells[first] ?? '', 'This row looks like a total of the others. Remove it, or fill in every cell.');
  } else if (row.cells.findLastIndex(Boolean) >= header.cells.length) {
    const remedy = reader.delimiter ? `Put quotes around a cell that holds ${quote(reader.delimiter)}.` : 'Remove it.';
    report(header.cells.at(-1) ?? '', `There is a cell beyond the last header. ${remedy}`);
  } else if (present.length === 0 && !input.all.some(isNeeded)) {
    report(readings[0]?.header ?? '', 'This row fills no column that is imported. Fill one in, or remove the row.');
  }
  return result;
}

function childOf(object: Record<string, unknown>, key: string): Record<string, unknown> {
  if (!Object.hasOwn(object, key)) object[key] = {};
  return object[key] as Record<string, unknown>;
}

/** What is wrong with a cell whatever its type: a spreadsheet spoiled it, or an export masked it. */
function screen(row: Row, index: number, { masks, type, dict }: InputColumn): Problem | undefined {
  const flaw = row.flaws?.get(index);
  // A Float has no more digits than a workbook keeps.
  if (flaw && !(flaw === 'long' && type.name === 'Float' && !dict)) return new Problem(describeFlaw(flaw));
  if (!masks.some((mask) => findEcho(mask, row.cells[index]))) return undefined;
  return new Problem(MASKED);
}

/** A value or a `Problem`, or a list of either. */
function readCell(text: string, { column, finder }: Reading, notation: Notation): unknown {
  if (finder) return finder.read(text);
  if (!column.isList) return readValue(text, column.type, notation);
  return splitList(text).map(({ value: part }) => {
    const isMasked = column.masks.some((mask) => findEcho(mask, part));
    const value = isMasked ? new Problem(MASKED) : readValue(part, column.type, notation);
    return value instanceof Problem ? new Problem(value.predicate, part) : value;
  });
}
