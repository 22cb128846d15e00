import type { JsonValue } from '../utils/JsonValue.js';
import type { CheckedItem } from './readItem.js';

const OWN_PROPERTIES = new Set(['code', 'label', 'sort', 'enabled', 'isDefault', 'parent', 'color']);

/** `locales` is a chain from `localeChain`. */
export function labelOf({ label, labels }: CheckedItem, locales: readonly string[]): string {
  if (labels === undefined) return label;
  for (const locale of locales) if (Object.hasOwn(labels, locale)) return labels[locale] as string;
  return label;
}

export function attrOf({ attrs }: Pick<CheckedItem, 'attrs'>, name: string): JsonValue | undefined {
  return attrs !== undefined && Object.hasOwn(attrs, name) ? attrs[name] : undefined;
}

/** What `pick` yields: the attribute of that name or, failing that, the item's own property. */
export function pickOf(item: CheckedItem, name: string): JsonValue {
  const attr = attrOf(item, name);
  if (attr !== undefined) return attr;
  return OWN_PROPERTIES.has(name) ? ((item[name as keyof CheckedItem] as JsonValue | undefined) ?? null) : null;
}

/** The names that `pick` finds on these items. */
export function pickNames(items: Iterable<CheckedItem>): Set<string> {
  const names = new Set(OWN_PROPERTIES);
  for (const { attrs } of items) for (const name in attrs) names.add(name);
  return names;
}

/** Items with no `sort` come last. */
export function bySort(a: CheckedItem, b: CheckedItem): number {
  return (a.sort ?? Number.MAX_SAFE_INTEGER) - (b.sort ?? Number.MAX_SAFE_INTEGER);
}
