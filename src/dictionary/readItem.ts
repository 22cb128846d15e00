import { codeText } from '../shared/code.js';
import { isRecord } from '../shared/isRecord.js';
import type { JsonValue } from '../shared/JsonValue.js';
import { canonicalLocale } from '../shared/locale.js';
import { runAtOnce, STEPS_PER_YIELD, type Work } from '../shared/runInSlices.js';
import type { Item } from './types.js';

/** An item that has been checked: plain JSON, with its codes as text. */
export interface CheckedItem extends Item {
  code: string;
  enabled: boolean;
  isDefault: boolean;
  parent?: string;
}

/** Gives a checked copy of the item, or what is wrong with it. That never quotes a value, which may be private. */
export function readItem(raw: unknown): CheckedItem | string {
  if (!isRecord(raw)) return 'it is not an object';
  const { label, labels, sort, enabled, isDefault, color, attrs, keywords } = raw;
  const code = codeText(raw.code);
  if (code === undefined) return 'its code is not a string, number, boolean or bigint';
  if (typeof label !== 'string') return 'its label is not a string';
  if (enabled != null && typeof enabled !== 'boolean') return 'its enabled is not true or false';
  if (isDefault != null && typeof isDefault !== 'boolean') return 'its isDefault is not true or false';
  const item: CheckedItem = { code, label, enabled: enabled ?? true, isDefault: isDefault ?? false };

  if (sort != null) {
    if (typeof sort !== 'number' || (sort | 0) !== sort) return 'its sort is not a 32-bit whole number';
    item.sort = sort;
  }
  if (raw.parent != null) {
    item.parent = codeText(raw.parent);
    if (item.parent === undefined) return 'its parent is not a code';
  }
  if (color != null) {
    if (typeof color !== 'string') return 'its color is not a string';
    item.color = color;
  }
  if (labels != null) {
    const pairs = isPlainObject(labels) ? Object.entries(labels).filter(([, text]) => text != null) : undefined;
    if (!pairs?.every(([, text]) => typeof text === 'string')) return 'its labels are not { locale: string }';
    item.labels = Object.fromEntries(pairs.map(([locale, text]) => [canonicalLocale(locale), text as string]));
  }
  if (attrs != null) {
    item.attrs = isPlainObject(attrs) ? copyJson(attrs) : undefined;
    if (!item.attrs) return 'its attrs are not plain JSON';
  }
  if (keywords != null) {
    // A row that is passed on as it is may hold one text, or an empty column.
    const texts = [keywords].flat().filter((text) => text != null && text !== '');
    if (!texts.every((text) => typeof text === 'string')) return 'its keywords are not a list of strings';
    if (texts.length > 0) item.keywords = texts;
  }
  return item;
}

/** Gives checked copies of the items, or a sentence about the first bad one. */
export function readItems(raw: unknown, options?: { quotesCodes?: boolean }): CheckedItem[] | string {
  const items: CheckedItem[] = [];
  return runAtOnce(readItemsInSteps(raw, (item) => items.push(item), options)) ?? items;
}

/** Hands a checked copy of each item to `take`. Returns a sentence about the first bad one, if any. */
export function* readItemsInSteps(
  raw: unknown,
  take: (item: CheckedItem) => void,
  { quotesCodes = true } = {},
): Work<string | undefined> {
  if (!Array.isArray(raw)) return 'its items are not an array';
  // A copy, since the source may change its array during a pause.
  const values = raw.slice();
  for (let index = 0; index < values.length; index++) {
    const value = values[index];
    const item = readItem(value);
    if (typeof item === 'string') {
      const code = quotesCodes && isRecord(value) ? codeText(value.code) : undefined;
      const name = code === undefined ? '' : ` (code ${JSON.stringify(code)})`;
      return `the item at index ${index}${name} is malformed: ${item}`;
    }
    take(item);
    if ((index + 1) % STEPS_PER_YIELD === 0) yield;
  }
  return undefined;
}

function isPlainObject(value: unknown): value is Record<string, unknown> {
  return isRecord(value) && !(Symbol.iterator in value);
}

/** What the shared store would give back, so that every instance sees the same attributes. */
function copyJson(attrs: Record<string, unknown>): Record<string, JsonValue> | undefined {
  if (Object.values(attrs).every(isJsonLeaf)) return { ...attrs } as Record<string, JsonValue>;
  try {
    return JSON.parse(
      JSON.stringify(attrs, (_, value) => {
        if (value instanceof Map || value instanceof Set) throw new TypeError('JSON would lose its contents.');
        return typeof value === 'bigint' ? String(value) : value;
      }),
    );
  } catch {
    return undefined;
  }
}

function isJsonLeaf(value: unknown): boolean {
  return value === null || typeof value === 'string' || typeof value === 'boolean' || Number.isFinite(value);
}
