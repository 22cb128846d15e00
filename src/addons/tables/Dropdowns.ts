import { columnName } from './cellXml.js';
import { SHEET_ROWS } from './limits.js';
import type { Cell, Column } from './types.js';

export const LISTS = 'Lists';

/** The dropdowns of a table. Their lists may be of any length, so they are on a sheet of their own. */
export class Dropdowns {
  /** That sheet by columns: one for each of the table's, and then three for each dropdown that depends on another. */
  readonly #lists: Cell[][];
  readonly #rules: string[] = [];

  constructor(columns: Column[]) {
    this.#lists = columns.map(({ choices = [], under }) => [
      ...choices,
      ...[...(under?.choices.values() ?? [])].flat(),
    ]);
    for (const [index, column] of columns.entries()) {
      if (!this.#lists[index]?.length) continue;
      const name = columnName(index);
      // A warning only, since a code may stand in place of its label.
      const kind = `type="list" errorStyle="warning" allowBlank="1" showErrorMessage="${column.isList ? 0 : 1}"`;
      const list = `<formula1>${this.#formula(column, name)}</formula1>`;
      this.#rules.push(`<dataValidation ${kind} sqref="${name}2:${name}${SHEET_ROWS}">${list}</dataValidation>`);
    }
  }

  /** For the table's sheet. Empty where no column has a dropdown. */
  get xml(): string {
    const rules = this.#rules;
    return rules.length > 0 ? `<dataValidations count="${rules.length}">${rules.join('')}</dataValidations>` : '';
  }

  /** The rows of the sheet of lists. */
  *rows(): Generator<Cell[]> {
    const depth = Math.max(...this.#lists.map((list) => list.length));
    for (let at = 0; at < depth; at++) yield this.#lists.map((list) => list[at] ?? null);
  }

  /** A dependent list is a stretch of its column. A table gives the start and the length for each parent. */
  #formula({ choices = [], under }: Column, name: string): string {
    const start = `${LISTS}!$${name}$1`;
    if (!under?.choices.size) return `${start}:$${name}$${choices.length}`;
    const lengths = [...under.choices.values()].map((list) => list.length);
    let end = choices.length;
    const starts = lengths.map((length) => {
      end += length;
      return end - length;
    });
    const last = this.#lists.push([...under.choices.keys()], starts, lengths) - 1;
    const table = `${LISTS}!$${columnName(last - 2)}$1:$${columnName(last)}$${lengths.length}`;
    // A lookup takes `~` for an escape, and labels such as 1~5年 have one.
    const parent = `SUBSTITUTE($${columnName(under.column)}2,"~","~~")`;
    const find = (column: number, otherwise: number) => `IFERROR(VLOOKUP(${parent},${table},${column},0),${otherwise})`;
    return `OFFSET(${start},${find(2, 0)},0,${find(3, choices.length || end)},1)`;
  }
}
