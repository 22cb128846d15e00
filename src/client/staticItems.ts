import { nearestLocales } from '../shared/locale.js';
import { toItem } from './toItem.js';
import type { DictItem, StaticDictionary, StaticItem } from './types.js';

/** Orders and translates a static dictionary as the server would. */
export function staticItems(dictionary: StaticDictionary, locale = ''): DictItem[] {
  const items: StaticItem[] = Array.isArray(dictionary)
    ? [...dictionary]
    : Object.entries(dictionary).map(([code, label]) => ({ code, label }));
  return items
    .sort((a, b) => (a.sort ?? Infinity) - (b.sort ?? Infinity))
    .map((item) => {
      const [tag] = nearestLocales(locale, Object.keys(item.labels ?? {}));
      return toItem({ ...item, label: (tag && item.labels?.[tag]) ?? item.label });
    });
}
