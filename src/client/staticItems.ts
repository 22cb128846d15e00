import type { DictItem, StaticDictionary, StaticItem } from './types.js';

const LAST = Number.MAX_SAFE_INTEGER;

/** Orders and translates a static dictionary as the server would. */
export function staticItems(dictionary: StaticDictionary, locale = ''): DictItem[] {
  const items: StaticItem[] = Array.isArray(dictionary)
    ? [...dictionary]
    : Object.entries(dictionary).map(([code, label]) => ({ code, label }));
  return items
    .sort((a, b) => (a.sort ?? LAST) - (b.sort ?? LAST))
    .map((item) => ({
      code: String(item.code),
      value: String(item.code),
      label: closest(item.labels, locale) ?? item.label,
      enabled: item.enabled ?? true,
      isDefault: item.isDefault ?? false,
      color: item.color,
      parent: item.parent?.toString(),
    }));
}

const asPrefix = (tag: string) => `${tag.toLowerCase().replaceAll('_', '-')}-`;

function closest(labels: StaticItem['labels'], locale: string): string | undefined {
  return Object.entries(labels ?? {})
    .filter(([tag]) => asPrefix(locale).startsWith(asPrefix(tag)))
    .sort(([a], [b]) => b.length - a.length)[0]?.[1];
}
