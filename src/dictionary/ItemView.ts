import type { GraphQLResolveInfo } from 'graphql';
import { labelOf } from './itemValues.js';
import type { CheckedItem } from './readItem.js';

/** The value behind a `DictItem`. A user's own resolver may return a plain item, which has no `origin` and no tree. */
export interface ItemView extends Omit<CheckedItem, 'labels' | 'parent'> {
  /** Set only on a plain item. For an item with an `origin`, `EnumValues` finds the name. */
  enumValue?: string;
  origin?: { type: string; item: CheckedItem; locales: readonly string[]; isListed: boolean };
}

/** The value behind a `Dictionary`. */
export interface DictionaryView {
  type: string;
  name?: string;
  version: string;
  /** Disabled ones included. */
  items: readonly CheckedItem[];
  locales: readonly string[];
  /** Spends the budget for so many items of this field. */
  charge(count: number, info: GraphQLResolveInfo): void;
}

/** `isListed` says that the item, with its parents, has been charged to the budget. A label's item has not. */
export function viewItem(type: string, item: CheckedItem, locales: readonly string[], isListed = false): ItemView {
  const { code, sort, enabled, isDefault, color, attrs } = item;
  return {
    code,
    label: labelOf(item, locales),
    sort,
    enabled,
    isDefault,
    color,
    attrs,
    origin: { type, item, locales, isListed },
  };
}
