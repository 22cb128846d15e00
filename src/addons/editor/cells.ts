import type { ExtendedItem } from '../../index.js';
import type { JsonValue } from '../../shared/JsonValue.js';
import { canonicalLocale } from '../../shared/locale.js';

// The page's form and a spreadsheet's row both hold an item as text by column. Each applies only the cells that were
// changed, so what text cannot show, such as a keyword with a comma in it, survives an edit of anything else.

export type ItemFields = Omit<ExtendedItem, 'version'>;

/** By column: a field's name, `label.<locale>` or `attrs.<name>`. An absent cell is an empty one. */
export type Cells = ReadonlyMap<string, string>;

export const LABEL_PREFIX = 'label.';
export const ATTR_PREFIX = 'attrs.';
/** An empty cell means no parent, so the empty code needs another way to be written. */
const EMPTY_CODE = '""';

export function blankItem(code: string): ItemFields {
  return { code, label: '', labels: {}, sort: null, enabled: true, isDefault: false, parent: null, color: null };
}

export const parentCell = (code: string | null): string => (code === '' ? EMPTY_CODE : (code ?? ''));
export const parentOfCell = (cell: string): string | null => (cell === EMPTY_CODE ? '' : cell || null);

export function cellsOf(item: ItemFields): Cells {
  return new Map([
    ['label', item.label],
    ...Object.entries(item.labels).map(([tag, label]) => [LABEL_PREFIX + canonicalLocale(tag), label] as const),
    ['parent', parentCell(item.parent)],
    ['sort', String(item.sort ?? '')],
    ['enabled', String(item.enabled)],
    ['isDefault', String(item.isDefault)],
    ['color', item.color ?? ''],
    ['keywords', item.keywords?.join(', ') ?? ''],
    ...Object.entries(item.attrs ?? {}).map(([name, value]) => [ATTR_PREFIX + name, attrCell(value)] as const),
  ]);
}

/** The cells of `after` that differ from those of `before`. */
export function changedCells(before: Cells, after: Cells): Cells {
  const cells = [...before.keys(), ...after.keys()].map((column) => [column, after.get(column) ?? ''] as const);
  return new Map(cells.filter(([column, cell]) => cell !== (before.get(column) ?? '')));
}

export function withCells(item: ItemFields, cells: Cells): ItemFields {
  const next = { ...item };
  for (const [column, cell] of cells) {
    if (column.startsWith(LABEL_PREFIX)) {
      const locale = column.slice(LABEL_PREFIX.length);
      const kept = Object.entries(next.labels).filter(([tag]) => canonicalLocale(tag) !== locale);
      next.labels = Object.fromEntries(cell ? [...kept, [locale, cell]] : kept);
    } else if (column.startsWith(ATTR_PREFIX)) {
      const name = column.slice(ATTR_PREFIX.length);
      next.attrs = { ...next.attrs, [name]: attrOfCell(cell) };
      if (!cell) delete next.attrs[name];
    } else if (column === 'label') next.label = cell;
    else if (column === 'parent') next.parent = parentOfCell(cell);
    else if (column === 'sort') next.sort = cell ? Number(cell) : null;
    else if (column === 'enabled' || column === 'isDefault') next[column] = cell === 'true';
    else if (column === 'color') next.color = cell || null;
    else if (column === 'keywords') next.keywords = cell.split(/[,，]/).flatMap((keyword) => keyword.trim() || []);
  }
  return next;
}

/** Text stands as it is, unless it would be read back as something else: then it is JSON, like any other value. */
function attrCell(value: JsonValue): string {
  return typeof value === 'string' && value !== '' && attrOfCell(value) === value ? value : JSON.stringify(value);
}

/** JSON where that loses nothing, so `2` is a number, but `007`, `1.50` and an 18-digit ID are text. */
function attrOfCell(cell: string): JsonValue {
  try {
    const value = JSON.parse(cell);
    const isExact = JSON.stringify(value) === cell && !/^-?\d{16,}$/.test(cell);
    return typeof value !== 'number' || isExact ? value : cell;
  } catch {
    return cell;
  }
}
