import type { Item } from '../../index.js';
import { asText } from '../../shared/asText.js';
import type { JsonValue } from '../../shared/JsonValue.js';
import { files } from '../messages/files.js';
import { FileFault, quote } from './FileFault.js';
import type { Columns, Field, Layout } from './matchColumns.js';
import { flagWord, yesOrNo } from './yesOrNo.js';

/** An item, and what its place in the file says about it. */
export interface Entry {
  line: number;
  layout: Layout;
  item: Item & { code: string };
  /** Empty where the file has a type column and this row leaves it blank. */
  type?: string;
  typeName?: string;
}

function readFlag(
  field: 'enabled' | 'isDefault',
  text: string,
  header: string | undefined,
  columns: Columns,
  line: number,
): boolean {
  const column = columns[field];
  const flag = typeof column === 'object' ? flagWord(text) === flagWord(column.yes) : yesOrNo(text, header);
  if (flag !== undefined) return flag;
  throw new FileFault(files.NOT_A_FLAG(quote(text), field), line, `\`columns.${field}\` to { header, yes }`);
}

function readSort(text: string, line: number): number {
  // 1,000 and 1.000 are left out: each is a thousand in one country and one in another.
  const sort = Number(/^[+-]?\d+(?=(?:[.,]00?)?$)|^-?\d(?:\.\d+)?E\+\d+$/i.exec(text.normalize('NFKC'))?.[0]);
  if (sort === (sort | 0)) return sort | 0;
  throw new FileFault(files.NOT_A_SORT(quote(text)), line);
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
  if (code === undefined) throw new FileFault(files.NO_CODE(), line);
  const labels = layout.labels.flatMap(([locale, index]) => {
    const label = textAt(index, 'label');
    return label ? [[locale, label] as const] : [];
  });
  const label = text('label') || labels[0]?.[1];
  if (!label) throw new FileFault(files.NO_LABEL(quote(code)), line);

  const item: Entry['item'] = { code, label };
  if (labels.length > 0) item.labels = Object.fromEntries(labels);
  for (const field of ['sort', 'enabled', 'isDefault', 'parent', 'color'] as const) {
    const value = text(field);
    if (!value) continue;
    if (field === 'sort') item.sort = readSort(value, line);
    else if (field === 'parent' || field === 'color') item[field] = value;
    else item[field] = readFlag(field, value, layout.headers[layout.fields[field] ?? -1], columns, line);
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
