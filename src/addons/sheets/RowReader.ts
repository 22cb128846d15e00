import { type DictUse, findEcho, typeFor } from '../../addonApi.js';
import { asText } from '../../shared/asText.js';
import { codesIn } from '../../shared/flags.js';
import { aboutCell, cellFaults, sheetFaults, sheetWords } from '../messages/cells.js';
import type { Message } from '../messages/Message.js';
import { foldHeader } from '../tables/foldText.js';
import type { Row, Table } from '../tables/types.js';
import { CodedColumn } from './CodedColumn.js';
import type { Above, Holds } from './CodeFinder.js';
import { checkFields } from './checkFields.js';
import { storedCode } from './codeValue.js';
import type { InputColumn, InputColumns } from './InputColumns.js';
import { splitList } from './listCell.js';
import type { Match } from './matchHeaders.js';
import type { Codes } from './openCodes.js';
import { type Fault, Problem } from './Problem.js';
import { type Notation, readValue } from './readValue.js';
import type { ImportOptions, SheetsOptions } from './types.js';

interface Reading extends Match {
  coded?: CodedColumn;
  notation: Notation;
}

type Settings = Pick<ImportOptions, 'otherColumns' | 'masked'> & Pick<SheetsOptions, 'utcOffset'>;

/** Reads the rows of one table as values of the input type. `prepare` asks for many rows' codes at once. */
export class RowReader {
  readonly #header: Row;
  readonly #input: InputColumns;
  readonly #readings: Reading[];
  readonly #delimiter: string | undefined;
  readonly #settings: Settings;

  constructor({ header, delimiter }: Table, input: InputColumns, matches: Match[], codes: Codes, settings: Settings) {
    this.#header = header;
    this.#input = input;
    this.#readings = matches.map((match) => {
      const { dict } = match.column;
      const notation = { delimiter, utcOffset: settings.utcOffset, locale: codes.locale, header: match.header };
      return { ...match, notation, coded: dict && new CodedColumn(match.column, dict, codes, heldBy(match)) };
    });
    this.#delimiter = delimiter;
    this.#settings = { otherColumns: settings.otherColumns, masked: settings.masked };
  }

  async prepare(rows: Row[]): Promise<void> {
    const prepareColumn = ({ index, column, coded }: Reading) => {
      if (!coded) return undefined;
      const texts = new Map<string, Set<string>>();
      for (const row of rows) {
        const text = row.cells[index];
        const type = text && !this.#isSurelyAside(row) && !screen(row, index, column) && this.#typeIn(row, column);
        if (text && typeof type === 'string') texts.set(type, (texts.get(type) ?? new Set<string>()).add(text));
      }
      return Promise.all([...texts].map(([type, some]) => coded.prepare(type, [...some])));
    };
    // A column with `typeFrom` needs its sibling's values, which may depend on further columns.
    for (let waiting = this.#readings; waiting.length > 0; ) {
      const waits = ({ column }: Reading) => waiting.some((other) => dependsOn(column, other.column));
      await Promise.all(waiting.filter((reading) => !waits(reading)).map(prepareColumn));
      waiting = waiting.filter(waits);
    }
  }

  /** The value is whole only if there is no fault. */
  read(row: Row): { value: Record<string, unknown>; faults: Fault[] } {
    const result: Record<string, unknown> = {};
    const faults: Fault[] = [];
    const report = (header: string, message: Message) => void faults.push({ header, message });
    const aside = this.asideOf(row);
    if (aside) {
      report(this.#header.cells[row.cells.findIndex(Boolean)] ?? '', aside);
      return { value: result, faults };
    }

    const filled = this.#readings.filter((reading) => this.#isFilled(row, reading));
    const present = filled.map(({ column }) => column);
    const holds = (path: string) => path === '' || present.some((column) => column.path.startsWith(`${path}.`));
    checkFields(this.#input, this.#readings, present, holds, report);

    const overflows = row.cells.findLastIndex(Boolean) >= this.#header.cells.length;
    // Where cells have shifted, a private value may be in any column.
    const mayBePrivate = overflows && this.#readings.some(({ column }) => column.isPrivate);
    for (const reading of filled) {
      const { index, column, header } = reading;
      const value = unlessForbidden(this.#readCell(row, reading), column);
      if (isProblem(value)) {
        for (const { part = row.cells[index], predicate } of [value].flat().filter((one) => one instanceof Problem)) {
          report(header, aboutCell(column.isPrivate || mayBePrivate ? undefined : part, predicate));
        }
        continue;
      }
      const holder = column.parents.reduce(childOf, result);
      if (Object.hasOwn(holder, column.name) && String(holder[column.name]) !== String(value)) {
        report(header, sheetFaults.CONFLICTING_CELLS());
      }
      holder[column.name] = value;
    }
    for (const { path, requiredWith } of this.#input.objects) {
      if (path && requiredWith !== undefined && holds(requiredWith)) path.split('.').reduce(childOf, result);
    }

    const headers = this.#header.cells;
    if (overflows) report(headers.at(-1) ?? '', sheetFaults.EXTRA_CELL(this.#delimiter));
    else if (this.#settings.otherColumns === 'error' && row.cells.some((cell, index) => cell && !headers[index])) {
      report('', sheetFaults.CELL_WITHOUT_HEADER());
    } else if (filled.length === 0 && !this.#input.all.some(({ requiredWith }) => requiredWith === '')) {
      report(this.#readings[0]?.header ?? '', sheetFaults.EMPTY_ROW());
    }
    return { value: result, faults };
  }

  /** A full row that starts with 合计 is data after all, if that column's dictionary has such an item. */
  asideOf(row: Row): Message | undefined {
    const first = row.aside && this.#readings.find(({ index }) => index === row.cells.findIndex(Boolean));
    return first?.coded && !this.#isSurelyAside(row) && !isProblem(this.#readCell(row, first)) ? undefined : row.aside;
  }

  #isSurelyAside({ aside, cells }: Row): boolean {
    return aside !== undefined && this.#readings.some(({ index }) => !cells[index]);
  }

  #isFilled({ cells, flaws }: Row, { index, column }: Reading): boolean {
    const text = cells[index];
    if (!text) return flaws?.has(index) === true;
    if (this.#settings.masked !== 'skip' || column.requiredWith !== undefined) return true;
    // A cell that someone began to edit is not skipped, since their edit would be lost.
    const parts = column.isList ? splitList(text).map(({ value }) => value) : [text];
    return parts.length === 0 || !parts.every((part) => column.masks.some((mask) => findEcho(mask, part) === 'whole'));
  }

  /** A value or a `Problem`, or a list of either. */
  #readCell(row: Row, { index, column, coded, notation }: Reading): unknown {
    const problem = screen(row, index, column);
    if (problem) return problem;
    const text = row.cells[index] ?? '';
    if (coded) {
      const type = this.#typeIn(row, column);
      return type instanceof Problem ? type : coded.read({ text, type, above: this.#above(row, column) });
    }
    if (!column.isList) return readValue(text, column.type, notation);
    if (isNumeric(column) && /\d,0\d\d\b/.test(text)) return new Problem(cellFaults.AMBIGUOUS_NUMBERS());
    return splitList(text).map(({ value: part }) => {
      const value = findMask(part, column) ?? readValue(part, column.type, notation);
      return value instanceof Problem ? new Problem(value.predicate, part) : value;
    });
  }

  #typeIn(row: Row, column: InputColumn): string | Problem {
    const dict = column.dict as DictUse;
    if (dict.typeFrom === undefined) return dict.type;
    const { header = dict.typeFrom, codes: [code] = [] } = this.#sibling(row, column.typeFrom) ?? {};
    return code === undefined ? new Problem(cellFaults.TYPE_NOT_CHOSEN(header)) : typeFor(dict, code);
  }

  #above(row: Row, { under }: InputColumn): Above | undefined {
    const above = this.#sibling(row, under);
    if (!above?.codes.length) return undefined;
    const { header, codes } = above;
    return under?.dict?.separator === undefined
      ? above
      : { header, codes: codes.flatMap((one) => codesIn(one, under.dict as DictUse)) };
  }

  /** The codes that a mutation would get for this column: none if its cell has a fault, and its default if it is empty. */
  #sibling(row: Row, column: InputColumn | undefined): { header: string; codes: string[] } | undefined {
    if (!column) return undefined;
    const reading = this.#readings.find((one) => one.column === column && this.#isFilled(row, one));
    if (!reading) {
      const header = this.#readings.find((one) => one.column === column)?.header ?? this.#input.headerOf(column);
      return { header, codes: [asText(column.defaultValue) ?? []].flat() };
    }
    const value = this.#readCell(row, reading);
    const values = isProblem(value) ? [] : Array.isArray(value) ? value : [value];
    return { header: reading.header, codes: values.map((one) => storedCode(one, column.type)) };
  }
}

function heldBy({ header, column: { labelHeader = '' } }: Match): Holds {
  const folded = foldHeader(header);
  if (folded === foldHeader(labelHeader)) return 'labels';
  const { en, zh } = sheetWords.CODE_HEADER('');
  return [en, zh].some((remark) => folded.endsWith(foldHeader(remark))) ? 'codes' : undefined;
}

function dependsOn({ under, typeFrom }: InputColumn, other: InputColumn): boolean {
  return other === under || other === typeFrom;
}

function isProblem(value: unknown): boolean {
  return value instanceof Problem || (Array.isArray(value) && value.some((one) => one instanceof Problem));
}

/** The field's own default is no use of it. */
function unlessForbidden(value: unknown, { isForbidden, forbiddenValues, defaultValue, type }: InputColumn): unknown {
  const isUsed = isForbidden || (forbiddenValues.size > 0 && [value].flat().some((one) => forbiddenValues.has(one)));
  const isDefault = () => defaultValue != null && storedCode(value, type) === asText(defaultValue);
  return isUsed && !isDefault() ? new Problem(cellFaults.FORBIDDEN()) : value;
}

function isNumeric({ type, dict }: InputColumn): boolean {
  return !dict && (type.name === 'Int' || type.name === 'Float');
}

function childOf(object: Record<string, unknown>, key: string): Record<string, unknown> {
  if (!Object.hasOwn(object, key)) object[key] = {};
  return object[key] as Record<string, unknown>;
}

/** What is wrong with a cell whatever it is meant to hold: a spreadsheet spoiled it, or an export masked it. */
function screen(row: Row, index: number, column: InputColumn): Problem | undefined {
  const flaw = row.flaws?.get(index);
  if (flaw === 'formula') return new Problem(cellFaults.FORMULA_ERROR());
  // A quantity needs no more digits than a spreadsheet keeps.
  if (flaw && !(flaw === 'long' && isNumeric(column))) return new Problem(cellFaults.ROUNDED_NUMBER());
  return findMask(row.cells[index], column);
}

function findMask(text: string | undefined, { masks }: InputColumn): Problem | undefined {
  return masks.some((mask) => findEcho(mask, text)) ? new Problem(cellFaults.MASKED_VALUE()) : undefined;
}
