import type { JsonValue } from '../shared/JsonValue.js';
import { nearestTag } from './nearestTag.js';
import type { CheckedItem } from './readItem.js';

const OWN_PROPERTIES = new Set(['code', 'label', 'sort', 'enabled', 'isDefault', 'parent', 'color']);

/** The nearest translation for a chain from `localeChain` or, if none serves, the plain label. */
export function labelOf({ label, labels }: Pick<CheckedItem, 'label' | 'labels'>, locales: readonly string[]): string {
  const locale = locales[0];
  if (labels === undefined || locale === undefined) return label;
  const exact = labels[locale];
  if (typeof exact === 'string') return exact;
  const tag = nearestTag(labels, locale);
  return tag === undefined ? label : (labels[tag] as string);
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
