import { files } from '../messages/files.js';
import { damaged } from './Archive.js';
import { roundingOf, withoutNoise } from './cellText.js';
import { unguardText } from './csvText.js';
import { FileFault } from './FileFault.js';
import { dateText, daysOf } from './numberFormat.js';
import type { Sheet, Style, Workbook } from './openWorkbook.js';
import { RichText } from './RichText.js';
import { type Attributes, visitXml, type XmlVisitor } from './readXml.js';
import type { Flaw, Row } from './types.js';

/** A spreadsheet keeps 15 digits of a number. */
const FIRST_LONG_NUMBER = 1e15;
const SHEET_COLUMNS = 16_384;
/** A row is padded up to its last cell. */
const MAX_CELLS = 10_000_000;

/** A sheet's rows that hold anything, a batch for each piece of its XML. */
export async function* readSheet(workbook: Workbook, { path }: Sheet, guarded = false): AsyncGenerator<Row[]> {
  const visitor = new SheetVisitor(workbook, guarded);
  for await (const _ of visitXml(workbook.archive.read(path), visitor)) yield visitor.rows.splice(0);
}

/** The index of the column of an address such as `AB12`. */
export function columnOf(address: string): number {
  let column = 0;
  for (let at = 0; address.charCodeAt(at) > 64; at++) column = column * 26 + (address.charCodeAt(at) & 31);
  if (column < 1 || column > SHEET_COLUMNS) throw damaged();
  return column - 1;
}

export function rowOf(address: string): number {
  const row = Number(/^[A-Z]*(\d{1,9})$/i.exec(address)?.[1]);
  if (!(row > 0)) throw damaged();
  return row;
}

class SheetVisitor implements XmlVisitor {
  readonly rows: Row[] = [];
  readonly #workbook: Workbook;
  readonly #guarded: boolean;
  readonly #value = new RichText();
  #cellCount = 0;
  #number = 0;
  #row: Row | undefined;
  #column = -1;
  #cell: Attributes | undefined;
  #isFormula = false;

  constructor(workbook: Workbook, guarded: boolean) {
    this.#workbook = workbook;
    this.#guarded = guarded;
  }

  open(name: string, attributes: () => Attributes): void {
    if (name === 'c') {
      this.#cell = attributes();
      this.#column = this.#cell.r ? columnOf(this.#cell.r) : this.#column + 1;
      this.#isFormula = false;
    } else if (name === 'row') {
      const { r } = attributes();
      this.#number = r ? rowOf(r) : this.#number + 1;
      this.#column = -1;
    } else if (name === 'f') this.#isFormula = true;
    else if (this.#cell) this.#value.open(name);
  }

  text(text: string): void {
    this.#value.text(text);
  }

  close(name: string): void {
    if (name === 'c' && this.#cell) {
      this.#readCell(this.#cell, this.#value.take());
      this.#cell = undefined;
    } else if (name === 'row' && this.#row) {
      this.rows.push(this.#row);
      this.#row = undefined;
    } else this.#value.close(name);
  }

  #readCell({ t: type = 'n', s }: Attributes, value: string): void {
    const style = this.#workbook.styles[Number(s ?? 0)];
    // A formula that gives empty text says so by its type.
    if (type === 'e' || (this.#isFormula && !value && type !== 'str')) this.#put(value, 'formula');
    else if (!value) return;
    else if (type === 'b') this.#put(String(value === '1' || value === 'true'));
    else if (type === 'd' && !Number.isNaN(daysOf(value))) this.#put(dateText(daysOf(value)));
    else if (type === 'n' && Number.isFinite(Number(value))) this.#readNumber(Number(value), style);
    else this.#readText(type === 's' ? this.#workbook.strings[Number(value)] : value, style);
  }

  #readNumber(stored: number, style: Style): void {
    const number = this.#isFormula ? withoutNoise(stored) : stored;
    const text = typeof style === 'function' ? style(number) : String(number);
    this.#put(text, Math.abs(number) >= FIRST_LONG_NUMBER ? 'long' : undefined);
  }

  #readText(text: string | undefined, style: Style): void {
    if (text === undefined) throw damaged();
    // CSV that was saved again as a workbook keeps its apostrophes and exponents. An export formats its text as such.
    if (style === 'text') this.#put(text);
    else this.#put(this.#guarded ? unguardText(text, true) : text, roundingOf(text));
  }

  #put(text: string, flaw?: Flaw): void {
    if (!text && !flaw) return;
    this.#row ??= this.#startRow();
    const { cells, number } = this.#row;
    this.#cellCount += Math.max(this.#column + 1 - cells.length, 0);
    if (this.#cellCount > MAX_CELLS) throw new FileFault(files.TOO_MANY_CELLS(), number);
    while (cells.length < this.#column) cells.push('');
    cells[this.#column] = text;
    if (flaw) this.#row.flaws = (this.#row.flaws ?? new Map()).set(this.#column, flaw);
  }

  #startRow(): Row {
    // Some writers number their cells, but not their rows.
    if (this.#cell?.r) this.#number = rowOf(this.#cell.r);
    return { number: this.#number, line: this.#number, cells: [], flaws: undefined };
  }
}
