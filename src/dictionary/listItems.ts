import { didYouMean } from '../shared/didYouMean.js';
import { CodebookError } from '../shared/errors.js';
import { andThen, isPromise, type MaybePromise, mapAll } from '../shared/maybePromise.js';
import { runAtOnce } from '../shared/runInSlices.js';
import type { Budget } from './Budget.js';
import { findItem } from './findItem.js';
import { bySort } from './itemValues.js';
import { Listing } from './Listing.js';
import type { LookupReader } from './LookupReader.js';
import { LIMITS } from './limits.js';
import type { CheckedItem } from './readItem.js';
import { SearchIndex } from './SearchIndex.js';
import type { Snapshot } from './Snapshot.js';
import { LOOKUPS } from './SourceGuard.js';
import { sortByLabel } from './sortByLabel.js';

export interface ListQuery {
  search?: string | null;
  bestFirst?: boolean | null;
  byLabel?: boolean | null;
  codes?: readonly string[] | null;
  parent?: string | null;
  rootsOnly?: boolean | null;
  includeDisabled?: boolean | null;
  /** Pairs of a name and a value. */
  filters?: readonly (readonly string[])[] | null;
  source?: string | null;
  locale?: string | null;
  limit?: number | null;
  offset?: number | null;
}

/** What `byLabel` on a lookup costs, in items. The database may sort far more rows than the page that it returns. */
const LOOKUP_SORT_COST = 25_000;

/** Builds an option list. With a budget, asynchronous searches queue in `Budget.search`. */
export function listItems(
  snapshot: Snapshot,
  type: string,
  query: ListQuery,
  budget?: Budget,
): MaybePromise<CheckedItem[]> {
  const reader = snapshot.lookup(type);
  const locales = snapshot.locales(query.locale);
  const filters = readFilters(type, query, reader?.lookup.filters ?? []);
  if (reader && query.source != null && query.source !== LOOKUPS) throw notInSource(type);

  let page: MaybePromise<CheckedItem[]>;
  if (!reader) page = fromDictionary(snapshot, type, query, locales, budget);
  else if (query.codes) page = fromCodes(reader, query.codes, query, locales);
  else {
    if (query.byLabel) budget?.sort(LOOKUP_SORT_COST);
    page = inTurn(() => fromSearch(reader, query, locales, filters), budget);
  }
  return andThen(page, (items) => checkLength(type, items));
}

/** The enabled items directly below a code. */
export function listChildren(
  snapshot: Snapshot,
  type: string,
  parent: string,
  budget: Budget,
): MaybePromise<CheckedItem[]> {
  const reader = snapshot.lookup(type);
  if (!reader?.lookup.has('children')) return listItems(snapshot, type, { parent }, budget);
  return andThen(reader.list('children', parent), (items) => checkLength(type, pageOf(items, {}, isEnabled)));
}

/** A list that is too long is an error, never a silent cut. */
export function checkLength<List extends readonly unknown[]>(type: string, items: List): List {
  if (items.length <= LIMITS.items) return items;
  throw new CodebookError(
    'BAD_USER_INPUT',
    `The list of "${type}" is longer than 10,000 items. Page through dict with limit and offset, or narrow it.`,
  );
}

/** A filter that nothing would apply is refused, since the list would be longer than the caller believes. */
function readFilters(
  type: string,
  { filters, codes }: ListQuery,
  declared: readonly string[],
): Record<string, string> | undefined {
  if (!filters?.length) return undefined;
  const refusal = (message: string) => new CodebookError('BAD_USER_INPUT', message);
  const values = new Map<string, string>();
  for (const [name, value, more] of filters) {
    if (name === undefined || value === undefined || more !== undefined)
      throw refusal('Each filter is a pair of a name and a value, such as [["subject", "math"]].');
    const shown = name.slice(0, LIMITS.text);
    if (!declared.includes(name)) {
      const remedy = didYouMean(shown, declared) || ' Only a lookup that declares a filter takes it.';
      throw refusal(`"${type}" has no filter ${JSON.stringify(shown)}.${remedy}`);
    }
    if (values.has(name)) throw refusal(`The filter "${name}" is given twice. Give it one value.`);
    if (value.length > LIMITS.text) throw refusal(`The filter "${name}" is over its limit of 200 characters.`);
    values.set(name, value);
  }
  if (codes) throw refusal('"filters" cannot narrow "codes". Leave one of them out.');
  return Object.fromEntries(values);
}

function fromDictionary(
  snapshot: Snapshot,
  type: string,
  query: ListQuery,
  locales: readonly string[],
  budget: Budget | undefined,
): MaybePromise<CheckedItem[]> {
  return andThen(snapshot.dictionary(type), ({ dictionary: merged, layers }) => {
    const dictionary = query.source == null ? merged : layers[snapshot.catalog.layerNames.indexOf(query.source)];
    if (!dictionary) throw notInSource(type);
    const { search, codes, parent, rootsOnly, includeDisabled } = query;
    const parentItem = parent == null ? undefined : dictionary.byCode.get(parent);
    if (parentItem && rootsOnly) return [];
    const isOneLevel = parent != null || rootsOnly === true;
    const accepts = (item: CheckedItem): boolean =>
      (includeDisabled || item.enabled) &&
      // Many tables hang their roots under a code that has no row, such as 0.
      (!isOneLevel || (dictionary.parentOf(item) === parentItem && (parent == null || item.parent === parent)));

    return andThen(query.byLabel ? Listing.byLabel(dictionary, locales, budget) : Listing.of(dictionary), (listing) => {
      if (codes) {
        const found = distinct(codes.map((code) => findItem(dictionary, code, 'text')));
        return searchAmong(listing.arrange(found), query, locales, accepts);
      }
      if (!search) return pageOf(isOneLevel ? listing.childrenOf(parentItem) : listing.items, query, accepts);
      const index = listing.searchIndex(locales);
      if (!isPromise(index)) return searchPage(index, search, query, accepts);
      return inTurn(async () => searchPage(await index, search, query, accepts), budget);
    });
  });
}

function fromCodes(
  reader: LookupReader,
  codes: readonly string[],
  query: ListQuery,
  locales: readonly string[],
): MaybePromise<CheckedItem[]> {
  const { parent, rootsOnly, includeDisabled } = query;
  const accepts = (item: CheckedItem): boolean =>
    (includeDisabled || item.enabled) && (parent == null || item.parent === parent);
  const find = (code: string) =>
    andThen(reader.item(code, 'text'), (item) => (rootsOnly ? ifRoot(reader, item) : item));
  return andThen(mapAll(codes, find), (found) => {
    const items = distinct(found).sort(bySort);
    return searchAmong(query.byLabel ? runAtOnce(sortByLabel(items, locales)) : items, query, locales, accepts);
  });
}

/** As in a dictionary, an item whose parent is missing is a root. */
function ifRoot(reader: LookupReader, item: CheckedItem | null): MaybePromise<CheckedItem | null> {
  if (item?.parent === undefined) return item;
  return andThen(reader.item(item.parent, 'text'), (parent) => (parent ? null : item));
}

async function fromSearch(
  reader: LookupReader,
  { search, bestFirst, byLabel, parent, rootsOnly, includeDisabled, limit, offset }: ListQuery,
  locales: readonly string[],
  filters: Record<string, string> | undefined,
): Promise<CheckedItem[]> {
  const items = await reader.search({
    search: search || undefined,
    parent: parent ?? undefined,
    rootsOnly: rootsOnly === true,
    includeDisabled: includeDisabled === true,
    locale: locales[0],
    limit: limit ?? LIMITS.items + 1,
    offset: offset ?? 0,
    ...(search && bestFirst ? { bestFirst } : {}),
    ...(byLabel ? { byLabel } : {}),
    ...(filters ? { filters } : {}),
  });
  return includeDisabled || items.length > LIMITS.items ? items : items.filter(isEnabled);
}

function inTurn(search: () => Promise<CheckedItem[]>, budget: Budget | undefined): Promise<CheckedItem[]> {
  return budget ? budget.search(search) : search();
}

type Accepts = (item: CheckedItem) => boolean;

function searchAmong(items: CheckedItem[], query: ListQuery, locales: readonly string[], accepts: Accepts) {
  if (!query.search) return pageOf(items, query, accepts);
  return searchPage(runAtOnce(SearchIndex.build(items, locales)), query.search, query, accepts);
}

function searchPage(index: SearchIndex, search: string, query: ListQuery, accepts: Accepts): CheckedItem[] {
  const found = index.find({ search, bestFirst: query.bestFirst === true, count: endOf(query), accepts });
  return found.slice(query.offset ?? 0);
}

function pageOf(items: readonly CheckedItem[], query: ListQuery, accepts: Accepts): CheckedItem[] {
  const end = endOf(query);
  const found: CheckedItem[] = [];
  for (const item of items) {
    if (found.length >= end) break;
    if (accepts(item)) found.push(item);
  }
  return found.slice(query.offset ?? 0);
}

/**
 * Where the page ends. Without a limit, it takes one item too many, so that `checkLength` notices a list that is too
 * long.
 */
function endOf({ offset, limit }: ListQuery): number {
  return (offset ?? 0) + (limit ?? LIMITS.items + 1);
}

function distinct(found: (CheckedItem | null)[]): CheckedItem[] {
  return [...new Set(found)].filter((item) => item !== null);
}

function isEnabled({ enabled }: CheckedItem): boolean {
  return enabled;
}

function notInSource(type: string): CodebookError {
  return new CodebookError('DICT_NOT_FOUND', `That source has no dictionary of the type "${type}".`);
}
