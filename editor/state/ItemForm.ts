import {
  ATTR_PREFIX,
  type Cells,
  cellsOf,
  changedCells,
  type ItemFields,
  LABEL_PREFIX,
  withCells,
} from '../../src/addons/editor/cells.js';
import { canonicalLocale } from '../../src/shared/locale.js';

export type Pair = [name: string, value: string];

/** An item as it is typed. Translations and attributes are rows, which may be half filled or repeat a name. */
export interface ItemForm {
  code: string;
  fields: Record<string, string>;
  labels: Pair[];
  attrs: Pair[];
}

/** It has a row for each of `locales`, translated or not. */
export function formOf(item: ItemFields, locales: string[]): ItemForm {
  const cells = [...new Map([...locales.map((locale): Pair => [LABEL_PREFIX + locale, '']), ...cellsOf(item)])];
  const rows = (prefix: string) =>
    cells.flatMap(([column, cell]): Pair[] => (column.startsWith(prefix) ? [[column.slice(prefix.length), cell]] : []));
  const fields = Object.fromEntries(cells.filter(([column]) => !column.includes('.')));
  return { code: item.code, fields, labels: rows(LABEL_PREFIX), attrs: rows(ATTR_PREFIX) };
}

function entriesOf({ fields, labels, attrs }: ItemForm): Pair[] {
  const isFilled = ([, value]: Pair) => value !== '';
  return [
    ...Object.entries(fields),
    ...labels.filter(isFilled).map(([locale, label]): Pair => [LABEL_PREFIX + canonicalLocale(locale), label]),
    ...attrs.filter(isFilled).map(([name, value]): Pair => [ATTR_PREFIX + name.trim(), value]),
  ];
}

export function editedCells(base: ItemFields, form: ItemForm): Cells {
  return changedCells(cellsOf(base), new Map(entriesOf(form)));
}

export function holds(item: ItemFields, edited: Cells): boolean {
  return changedCells(cellsOf(item), cellsOf(withCells(item, edited))).size === 0;
}

/** A column that two rows name, of which saving would keep only one. */
export function repeatedColumn(form: ItemForm): string | undefined {
  return entriesOf(form)
    .map(([column]) => column)
    .find((column, index, all) => all.indexOf(column) < index);
}
