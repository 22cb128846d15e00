import { labelOf } from '../dictionary/itemValues.js';
import type { CheckedItem } from '../dictionary/readItem.js';

/** The value behind a `DictItem`. A user's own resolver may return a plain item, which has no `origin` and no tree. */
export interface ItemView extends Omit<CheckedItem, 'labels' | 'parent'> {
  origin?: { type: string; item: CheckedItem; locales: readonly string[] };
}

/** The value behind a `Dictionary`. */
export interface DictionaryView {
  type: string;
  name?: string;
  version: string;
  /** Disabled ones included. */
  items: readonly CheckedItem[];
  locales: readonly string[];
}

export function viewItem(type: string, item: CheckedItem, locales: readonly string[]): ItemView {
  const { code, sort, enabled, isDefault, color, attrs } = item;
  return {
    code,
    label: labelOf(item, locales),
    sort,
    enabled,
    isDefault,
    color,
    attrs,
    origin: { type, item, locales },
  };
}
