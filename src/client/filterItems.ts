import type { DictItem, SearchPage } from './types.js';

/** The filters of `Query.dict`, for items that are already here. */
export function filterItems(items: DictItem[], text: string, { parent, rootsOnly }: SearchPage): DictItem[] {
  const wanted = text.toLowerCase();
  return items.filter(
    (item) =>
      (parent == null || item.parent === String(parent)) &&
      (!rootsOnly || item.parent == null) &&
      [item.code, item.label].some((own) => own.toLowerCase().includes(wanted)),
  );
}
