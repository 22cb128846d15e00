import { CodebookError } from '../diagnostics/errors.js';
import { andThen, type MaybePromise, mapAll } from '../utils/maybePromise.js';
import type { IndexedDictionary } from './IndexedDictionary.js';
import { bySort, labelOf } from './itemValues.js';
import { LIMITS } from './limits.js';
import type { CheckedItem } from './readItem.js';
import type { Snapshot } from './Snapshot.js';
import { LOOKUPS } from './SourceGuard.js';

export interface ListQuery {
  search?: string | null;
  codes?: readonly string[] | null;
  parent?: string | null;
  rootsOnly?: boolean | null;
  includeDisabled?: boolean | null;
  source?: string | null;
  locale?: string | null;
  limit?: number | null;
  offset?: number | null;
}

/** An option list. */
export function listItems(snapshot: Snapshot, type: string, query: ListQuery): MaybePromise<CheckedItem[]> {
  const page = snapshot.isLookup(type) ? fromLookup(snapshot, type, query) : fromDictionary(snapshot, type, query);
  return andThen(page, (items) => checkLength(type, items));
}

/** A list that is too long is an error, never a silent cut. */
export function checkLength<List extends readonly unknown[]>(type: string, items: List): List {
  if (items.length <= LIMITS.items) return items;
  throw new CodebookError(
    'BAD_USER_INPUT',
    `The list of "${type}" is longer than 10,000 items. Page through dict with limit and offset, or narrow it.`,
  );
}

function fromDictionary(snapshot: Snapshot, type: string, query: ListQuery): MaybePromise<CheckedItem[]> {
  return andThen(snapshot.dictionary(type), ({ dictionary: merged, layers }) => {
    const dictionary = query.source == null ? merged : layers[snapshot.catalog.layerNames.indexOf(query.source)];
    if (!dictionary) throw notInSource(type);
    const codes = query.codes && new Set(query.codes);
    const items = candidates(dictionary, query).filter((item) => !codes || codes.has(item.code));
    return filterAndPage(items, snapshot, query);
  });
}

function candidates(dictionary: IndexedDictionary, { parent, rootsOnly }: ListQuery): readonly CheckedItem[] {
  if (parent == null) return rootsOnly ? dictionary.childrenOf(undefined) : dictionary.items;
  const parentItem = dictionary.byCode.get(parent);
  if (parentItem) return rootsOnly ? [] : dictionary.childrenOf(parentItem);
  // Many tables hang their roots under a code that has no row, such as 0.
  return dictionary.childrenOf(undefined).filter((item) => item.parent === parent);
}

function fromLookup(snapshot: Snapshot, type: string, query: ListQuery): MaybePromise<CheckedItem[]> {
  const { search, codes, parent, rootsOnly, source, limit, offset } = query;
  if (source != null && source !== LOOKUPS) throw notInSource(type);
  if (codes) {
    return andThen(
      mapAll([...new Set(codes)], (code) => snapshot.item(type, code)),
      (found) => {
        const items = found
          .filter((item) => item !== null)
          .filter((item) => (parent == null || item.parent === parent) && !(rootsOnly && item.parent !== undefined));
        return filterAndPage(items.sort(bySort), snapshot, query);
      },
    );
  }
  const includeDisabled = query.includeDisabled === true;
  const page = snapshot.search(type, {
    search: search || undefined,
    parent: parent ?? undefined,
    rootsOnly: rootsOnly === true,
    includeDisabled,
    locale: snapshot.locales(query.locale)[0],
    limit: limit ?? LIMITS.items + 1,
    offset: offset ?? 0,
  });
  return page.then((items) =>
    items.length > LIMITS.items ? items : items.filter((i) => includeDisabled || i.enabled),
  );
}

function filterAndPage(items: CheckedItem[], snapshot: Snapshot, query: ListQuery): CheckedItem[] {
  const text = query.search?.toLowerCase();
  const locales = snapshot.locales(query.locale);
  const matches = (item: CheckedItem): boolean =>
    !text || [item.code, item.label, labelOf(item, locales)].some((value) => value.toLowerCase().includes(text));
  const start = query.offset ?? 0;
  return items
    .filter((item) => (query.includeDisabled || item.enabled) && matches(item))
    .slice(start, query.limit == null ? undefined : start + query.limit);
}

function notInSource(type: string): CodebookError {
  return new CodebookError('DICT_NOT_FOUND', `That source has no dictionary of the type "${type}".`);
}
