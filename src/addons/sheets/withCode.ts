import { labelOf } from '../../addonApi.js';
import type { CheckedItem } from '../../index.js';

/** `Chaoyang [110105]` says which item a label means. */
export const WITH_CODE = /^(.*\S) ?\[([^[\]]*)\]$/s;

/** What to write for an item whose label alone is ambiguous. */
export function withCode(item: CheckedItem, locales: readonly string[]): string {
  return `${labelOf(item, locales)} [${item.code}]`;
}

/** The items that an import would weigh for a label: those that have it, and the one that has it as its code. */
export interface Namesakes {
  labelled: readonly CheckedItem[];
  coded?: CheckedItem;
}

/** The item's label, with its code if an import would not otherwise take it for this item alone. */
export function clearLabel(
  item: CheckedItem,
  locales: readonly string[],
  { labelled, coded }: Namesakes,
  allowDisabled: boolean | undefined,
): string {
  const rivals = [...labelled.filter(({ enabled }) => enabled || allowDisabled), coded ?? item];
  return rivals.every(({ code }) => code === item.code) ? labelOf(item, locales) : withCode(item, locales);
}
