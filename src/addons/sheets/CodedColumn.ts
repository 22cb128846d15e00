import { type DictUse, LIMITS } from '../../addonApi.js';
import type { CheckedItem } from '../../index.js';
import { codesIn } from '../../shared/flags.js';
import { cellFaults } from '../messages/cells.js';
import { type Above, CodeFinder, type Holds } from './CodeFinder.js';
import { codeValue } from './codeValue.js';
import type { InputColumn } from './InputColumns.js';
import { splitList } from './listCell.js';
import type { Codes } from './openCodes.js';
import { Problem } from './Problem.js';

const PIECES_IN_LABEL = 4;

/** A cell's text, and what the rest of its row says about it. */
interface CodedCell {
  text: string;
  type: string;
  above?: Above;
}

/** Turns the cells of a column with `@dict` into values. `prepare` asks for many at once, so `read` need not wait. */
export class CodedColumn {
  readonly #column: InputColumn;
  readonly #dict: DictUse;
  readonly #codes: Codes;
  readonly #holds: Holds;
  /** By type. Undefined for one that a row named, and that the caller cannot use. */
  readonly #finders = new Map<string, CodeFinder | undefined>();
  /** Those that were read so far, but for lists: no two rows may share one. */
  readonly #values = new Map<string, unknown>();

  constructor(column: InputColumn, dict: DictUse, codes: Codes, holds: Holds) {
    this.#column = column;
    this.#dict = dict;
    this.#codes = codes;
    this.#holds = holds;
  }

  async prepare(type: string, cells: string[]): Promise<void> {
    if (!this.#finders.has(type)) {
      // Under `typeFrom` the file names the types, and must not decide how many are loaded.
      if (this.#finders.size >= LIMITS.types) return;
      this.#finders.set(type, undefined);
      if (this.#dict.typeFrom !== undefined && !(await this.#codes.mayChoose(type))) return;
      this.#finders.set(type, new CodeFinder(this.#column, type, this.#codes, this.#holds));
    }
    await this.#finders
      .get(type)
      ?.prepare(cells.flatMap((cell) => [...this.#runsOf(cell).flat(), ...this.#bitsOf(cell)]));
  }

  /** The value of a prepared cell, or a `Problem`, or a list of them. */
  read(cell: CodedCell): unknown {
    const { text, type, above } = cell;
    const key =
      this.#column.under || this.#dict.typeFrom !== undefined ? JSON.stringify([text, type, above?.codes]) : text;
    const value = this.#values.get(key) ?? this.#readAnew(cell);
    if (typeof value !== 'object') this.#values.set(key, value);
    return value;
  }

  #readAnew(cell: CodedCell): unknown {
    const { isList, type } = this.#column;
    const { separator, flags } = this.#dict;
    const found = this.#items(cell);
    const problems = found.filter((one) => one instanceof Problem);
    if (problems.length > 0) return problems;
    const codes = (found as CheckedItem[]).map(({ code }) => code);
    if (isList) return codes.map((code) => codeValue(code, type));
    if (flags && /^0+$/.test(cell.text) && codes.length === 0) return codeValue('0', type);
    if (codes.length === 0) return new Problem(cellFaults.EMPTY_LIST());
    if (flags) {
      const sum = codes.every((code) => /^\d+$/.test(code)) && codes.reduce((bits, code) => bits | BigInt(code), 0n);
      return (
        (sum === false ? undefined : codeValue(String(sum), type)) ?? new Problem(cellFaults.UNFIT_CODE(type.name))
      );
    }
    if (separator === undefined) return codeValue(codes[0] as string, type);
    const split = codes.findIndex((code) => code.includes(separator));
    if (split < 0) return codes.join(separator);
    return new Problem(cellFaults.SEPARATOR_IN_CODE(separator), this.#textsOf(cell)?.[split]);
  }

  /** The items that a prepared cell names. */
  #items(cell: CodedCell): (CheckedItem | Problem)[] {
    const finder = this.#finders.get(cell.type);
    if (!finder) {
      const isKnown = this.#finders.has(cell.type);
      return [
        new Problem(isKnown ? cellFaults.UNKNOWN_LABEL(this.#dict.type, {}) : cellFaults.TOO_MANY_TYPES(LIMITS.types)),
      ];
    }
    const texts = this.#textsOf(cell);
    return texts?.map((text) => finder.find(text, cell.above)) ?? [new Problem(cellFaults.AMBIGUOUS_LIST())];
  }

  /** The labels and codes in a cell. Undefined if there are two ways to split it. */
  #textsOf({ text: cell, type }: CodedCell): string[] | undefined {
    if (!holdsSeveral(this.#column)) return [cell];
    const finder = this.#finders.get(type) as CodeFinder;
    if (this.#isSum(cell)) {
      const bits = this.#bitsOf(cell);
      if (!finder.knows(cell) || this.#holds === 'codes') return bits;
      // The label `3` of the bit 4 could also be the sum of 1 and 2.
      const named = finder.find(cell);
      const isOther = !(named instanceof Problem) && named.code !== cell && this.#holds !== 'labels';
      if (isOther && bits.length > 1 && bits.every((bit) => finder.knows(bit))) return undefined;
    }
    const runs = this.#runsOf(cell);
    // For each piece, up to two ways to read the cell from there on.
    const ways: string[][][] = [...runs.map(() => []), [[]]];
    for (let at = runs.length - 1; at >= 0; at--) {
      const from = (text: string, more: number) => ways[at + more + 1]?.map((rest) => [text, ...rest]) ?? [];
      ways[at] = (runs[at] ?? []).flatMap((text, more) => (finder.knows(text) ? from(text, more) : [])).slice(0, 2);
    }
    const [texts = runs.map(([piece]) => piece as string), rival] = ways[0] ?? [];
    return rival ? undefined : texts;
  }

  /** For each piece of a cell, its text and those that end at the next few: a label may hold a comma itself. */
  #runsOf(cell: string): string[][] {
    if (!holdsSeveral(this.#column)) return [[cell]];
    return splitList(cell, this.#dict.separator).map(({ value, start }, at, pieces) => {
      const run = pieces.slice(at, at + PIECES_IN_LABEL);
      const quoted = run.findIndex(({ end }) => end === undefined);
      const later = run.slice(1, quoted < 0 ? undefined : quoted);
      return [value, ...later.map(({ end }) => cell.slice(start, end).trim())];
    });
  }

  /** Under `flags`, an export of the code field holds the stored sum. */
  #isSum(cell: string): boolean {
    return this.#dict.flags === true && /^\d{1,20}$/.test(cell);
  }

  #bitsOf(cell: string): string[] {
    return this.#isSum(cell) ? codesIn(cell, this.#dict) : [];
  }
}

export function holdsSeveral({ isList, dict }: InputColumn): boolean {
  return isList || dict?.separator !== undefined;
}
