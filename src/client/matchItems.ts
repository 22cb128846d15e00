import { bestMatches, fold, searchableText } from '../shared/search.js';
import type { Dict, DictItem, SearchPage } from './types.js';

/** Searches items that are already here, as `Query.dict` does with `bestFirst`. */
export function matchItems(items: DictItem[], text: string, { parent, rootsOnly }: SearchPage): DictItem[] {
  return bestMatches(
    items.filter((item) => (parent == null || item.parent === String(parent)) && (!rootsOnly || item.parent == null)),
    text,
    ({ code, label }) => fold(searchableText([code, label])),
  );
}

/** The enabled items, in their own order or by label. */
export function offeredItems(dict: Dict, byLabel?: boolean): DictItem[] {
  return byLabel ? dict.options({ byLabel }).map(({ value }) => dict.item(value) as DictItem) : dict.items;
}

/** One page of a search in a static dictionary. */
export function searchPage(dict: Dict, text: string, page: SearchPage): DictItem[] {
  const { limit = 50, offset = 0, byLabel } = page;
  return matchItems(offeredItems(dict, byLabel), text, page).slice(offset, offset + limit);
}
