import type { Item } from '../../dictionary/types.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { flagWord, yesOrNo } from '../../tables/yesOrNo.js';
import { asText } from '../../utils/asText.js';
import type { JsonValue } from '../../utils/JsonValue.js';
import type { Field, Layout } from './matchColumns.js';
import type { Columns } from './options.js';

/** An item, and what its place in the file says about it. */
export interface Entry {
  line: number;
  layout: Layout;
  item: Item & { code: string };
  /** Empty where the file has a type column and this row leaves it blank. */
  type?: string;
  typeName?: string;
}

function readFlag(field: 'enabled' | 'isDefault', text: string, columns: Columns, line: number): boolean {
  const column = columns[field];
  const flag = typeof column === 'object' ? flagWord(text) === flagWord(column.yes) : yesOrNo(text);
  if (flag !== undefined) return flag;
  throw new FileFault(
    `${quote(text)} is not a yes or no for ${field}. Write true or false, or set \`columns.${field}\` to { header, yes }.`,
    line,
  );
}

function readSort(text: string, line: number): number {
  // 1,000 and 1.000 are left out: each is a thousand in one country and one in another.
  const sort = Number(/^[+-]?\d+(?=(?:[.,]00?)?$)|^-?\d(?:\.\d+)?E\+\d+$/i.exec(text.normalize('NFKC'))?.[0]);
  if (sort === (sort | 0)) return sort | 0;
  throw new FileFault(`The sort ${quote(text)} is not a 32-bit whole number. Write plain digits, such as 1000.`, line);
}

/** A JSON list, or one cell with commas or semicolons between its keywords. */
function readKeywords(cell: JsonValue | undefined): string[] {
  const parts = typeof cell === 'string' ? cell.split(/[,;，；、\n]/) : [cell].flat();
  return parts.flatMap((part) => asText(part)?.trim() || []);
}

/** Reads one row of a table, or the values of one JSON object. An empty cell is an absent field. */
export function readEntry(cells: (JsonValue | undefined)[], layout: Layout, columns: Columns, line: number): Entry {
  const textAt = (index: number | undefined, what: string): string | undefined => {
    const cell = index === undefined ? undefined : cells[index];
    if (cell === undefined || cell === null) return undefined;
    if (typeof cell === 'object') throw new FileFault(`The ${what} is a list or an object. Write it as text.`, line);
    return String(cell).trim();
  };
  const text = (field: Field) => textAt(layout.fields[field], field);

  const code = text('code');
  if (code === undefined) throw new FileFault('This item has no code. Give it one, or remove it.', line);
  const labels = layout.labels.flatMap(([locale, index]) => {
    const label = textAt(index, 'label');
    return label ? [[locale, label] as const] : [];
  });
  const label = text('label') || labels[0]?.[1];
  if (!label) throw new FileFault(`Code ${quote(code)} has no label. Give it one, or remove it.`, line);

  const item: Entry['item'] = { code, label };
  if (labels.length > 0) item.labels = Object.fromEntries(labels);
  for (const field of ['sort', 'enabled', 'isDefault', 'parent', 'color'] as const) {
    const value = text(field);
    if (!value) continue;
    if (field === 'sort') item.sort = readSort(value, line);
    else if (field === 'parent' || field === 'color') item[field] = value;
    else item[field] = readFlag(field, value, columns, line);
  }
  const keywords = layout.keywords?.flatMap((index) => readKeywords(cells[index]));
  if (keywords?.length) item.keywords = keywords;
  const attrs = layout.attrs.flatMap(([name, index]) => {
    const cell = cells[index] ?? '';
    return cell === '' ? [] : [[name, cell] as const];
  });
  if (attrs.length > 0) item.attrs = Object.fromEntries(attrs);

  const type = layout.fields.type === undefined ? undefined : (text('type')?.normalize() ?? '');
  return { line, layout, item, type, typeName: text('typeName') || undefined };
}
