import { toItem } from './toItem.js';
import type { DictItem, StaticDictionary, StaticItem } from './types.js';

const LAST = 2 ** 53;

/** Orders and translates a static dictionary as the server would. */
export function staticItems(dictionary: StaticDictionary, locale = ''): DictItem[] {
  const items: StaticItem[] = Array.isArray(dictionary)
    ? [...dictionary]
    : Object.entries(dictionary).map(([code, label]) => ({ code, label }));
  return items
    .sort((a, b) => (a.sort ?? LAST) - (b.sort ?? LAST))
    .map((item) => toItem({ ...item, label: closest(item.labels, locale) ?? item.label }));
}

const asPrefix = (tag: string) => `${tag.toLowerCase().replaceAll('_', '-')}-`;

function closest(labels: StaticItem['labels'], locale: string): string | undefined {
  return Object.entries(labels ?? {})
    .filter(([tag]) => asPrefix(locale).startsWith(asPrefix(tag)))
    .sort(([a], [b]) => b.length - a.length)[0]?.[1];
}
