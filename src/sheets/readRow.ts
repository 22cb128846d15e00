import { findEcho } from '../mask/echo.js';
import { describeFlaw } from '../tables/describeFlaw.js';
import { quote } from '../tables/FileFault.js';
import type { Row } from '../tables/types.js';
import type { CodeFinder } from './CodeFinder.js';
import type { InputColumn, InputColumns } from './InputColumns.js';
import { splitList } from './listCell.js';
import type { Match } from './matchHeaders.js';
import { Problem } from './Problem.js';
import { type Notation, readValue } from './readValue.js';

const TOTAL = /^(?:(?:grand |sub)?total|[合总小共]\s*计)\s*(?:[:：(（]|$)/i;
const MASKED = 'is masked, as in an export. Enter the real value.';

export interface Reading extends Match {
  finder?: CodeFinder;
}

interface RowReader extends Notation {
  input: InputColumns;
  readings: Reading[];
  header: Row;
  /** A column that names no field is an error. */
  refusesOthers: boolean;
}

type Report = (column: string, message: string) => void;

/** One row as a value of the input type, which is whole only if nothing was reported. */
export function readRow(row: Row, reader: RowReader, report: Report): Record<string, unknown> {
  const filled = reader.readings.filter(({ index }) => row.cells[index] || row.flaws?.has(index));
  const present = filled.map(({ column }) => column);
  const holds = (path: string) => path === '' || present.some((column) => column.path.startsWith(`${path}.`));
  checkFields(present, holds, reader, report);

  // Where cells have shifted, a private value may be in any column.
  const mayBePrivate = overflows(row, reader.header) && reader.readings.some(({ column }) => column.isPrivate);
  const result: Record<string, unknown> = {};
  for (const reading of filled) {
    const { index, column, header } = reading;
    const text = row.cells[index] ?? '';
    const value = screen(row, index, column) ?? readCell(text, reading, reader);
    if (value instanceof Problem || (Array.isArray(value) && value.some((one) => one instanceof Problem))) {
      for (const { part = text, predicate } of [value].flat().filter((one) => one instanceof Problem)) {
        report(header, `${column.isPrivate || mayBePrivate || !part ? 'The value' : quote(part)} ${predicate}`);
      }
      continue;
    }
    const holder = column.parents.reduce(childOf, result);
    if (Object.hasOwn(holder, column.name) && String(holder[column.name]) !== String(value)) {
      report(header, 'This cell and an earlier one give different values for one field. Empty one.');
    }
    holder[column.name] = value;
  }
  for (const { path, requiredWith } of reader.input.objects) {
    if (path && requiredWith !== undefined && holds(requiredWith)) path.split('.').reduce(childOf, result);
  }
  checkLayout(row, filled.length, reader, report);
  return result;
}

/** The input type's rules about which fields are there. `holds` tells whether an object has any. */
function checkFields(
  present: InputColumn[],
  holds: (path: string) => boolean,
  reader: RowReader,
  report: Report,
): void {
  const { input, readings } = reader;
  const headerOf = (column: InputColumn) => readings.find((reading) => reading.column === column)?.header;
  for (const column of input.all) {
    const { requiredWith } = column;
    if (requiredWith === undefined || present.includes(column) || !holds(requiredWith)) continue;
    const header = headerOf(column);
    if (header) report(header, 'This cell is required. Fill it in.');
    else if (requiredWith) report(input.headerOf(column), `This column is required with "${requiredWith}". Add it.`);
  }
  for (const { path, isOneOf, requiredWith } of input.objects) {
    if (!isOneOf) continue;
    const prefix = path && `${path}.`;
    const inside = input.all.filter((column) => column.path.startsWith(prefix));
    const fieldsOf = (columns: InputColumn[]) => [
      ...new Set(columns.map((one) => one.path.slice(prefix.length).split('.')[0])),
    ];
    const given = fieldsOf(inside.filter((column) => present.includes(column))).length;
    if (given > 1 || (given === 0 && requiredWith !== undefined && holds(requiredWith))) {
      report(inside.map(headerOf).find(Boolean) ?? path, `Fill in exactly one of ${fieldsOf(inside).join(', ')}.`);
    }
  }
}

/** Signs that the row is no row of data, or that its cells have shifted. */
function checkLayout(row: Row, filled: number, reader: RowReader, report: Report): void {
  const { input, readings, header, delimiter, refusesOthers } = reader;
  const { cells } = row;
  const first = cells.findIndex(Boolean);
  // An item may be called so too, but its row would have no gaps.
  if (TOTAL.test(cells[first] ?? '') && filled < readings.length) {
    report(header.cells[first] ?? '', 'This row looks like a total of the others. Remove it, or fill in every cell.');
  } else if (overflows(row, header)) {
    const remedy = delimiter ? `Put quotes around a cell that holds ${quote(delimiter)}.` : 'Remove it.';
    report(header.cells.at(-1) ?? '', `There is a cell beyond the last header. ${remedy}`);
  } else if (refusesOthers && cells.some((cell, index) => cell && !header.cells[index])) {
    report('', 'There is a cell in a column that has no header. Remove it, or give the column a header.');
  } else if (filled === 0 && !input.all.some(({ requiredWith }) => requiredWith === '')) {
    report(readings[0]?.header ?? '', 'This row fills no column that is imported. Fill one in, or remove the row.');
  }
}

function overflows({ cells }: Row, header: Row): boolean {
  return cells.findLastIndex(Boolean) >= header.cells.length;
}

function childOf(object: Record<string, unknown>, key: string): Record<string, unknown> {
  if (!Object.hasOwn(object, key)) object[key] = {};
  return object[key] as Record<string, unknown>;
}

/** What is wrong with a cell whatever its type: a spreadsheet spoiled it, or an export masked it. */
export function screen(row: Row, index: number, { masks, type, dict }: InputColumn): Problem | undefined {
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
  if (['Int', 'Float'].includes(column.type.name) && /\d,0\d\d\b/.test(text)) {
    return new Problem('could be one number with thousands, or several. Write each with no separator in it.');
  }
  return splitList(text).map(({ value: part }) => {
    const isMasked = column.masks.some((mask) => findEcho(mask, part));
    const value = isMasked ? new Problem(MASKED) : readValue(part, column.type, notation);
    return value instanceof Problem ? new Problem(value.predicate, part) : value;
  });
}
