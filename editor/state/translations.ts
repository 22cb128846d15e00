import { canonicalLocale, localeChain, nearestLocales } from '../../src/shared/locale.js';
import type { Dictionary, Item } from './Dictionary.js';

/** The locales that any of the items has a label in. */
export const localesOf = (items: Dictionary['items']): string[] =>
  [...new Set([...items.values()].flatMap(({ labels }) => Object.keys(labels).map(canonicalLocale)))].sort();

/** `zh-CN` is a translation in `zh`, but `zh` is only a fallback for `zh-Hant`. */
export function lacks({ labels }: Item, locale: string): boolean {
  const fallbacks = localeChain(locale).slice(1);
  return nearestLocales(locale, Object.keys(labels)).every((tag) => fallbacks.includes(canonicalLocale(tag)));
}
