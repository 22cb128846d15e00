import { andThen, type MaybePromise, mapAll } from '../shared/maybePromise.js';
import { runInSlices } from '../shared/runInSlices.js';
import type { Budget } from './Budget.js';
import { bySort } from './itemValues.js';
import { Listing } from './Listing.js';
import { LIMITS } from './limits.js';
import { type ListQuery, listItems } from './listItems.js';
import type { CheckedItem } from './readItem.js';
import { SearchIndex } from './SearchIndex.js';
import type { Snapshot } from './Snapshot.js';
import { sortByLabel } from './sortByLabel.js';

type Items = readonly CheckedItem[];

/** `top` is the item whose branch to keep. */
type Wanted = Pick<ListQuery, 'search' | 'byLabel' | 'locale'> & { top?: CheckedItem };

/** All the codes that match, in order, disabled ones too. The budget bounds what is read of a lookup. */
export async function listCodes(snapshot: Snapshot, type: string, wanted: Wanted, budget: Budget): Promise<string[]> {
  const items = await (snapshot.isLookup(type) ? fromLookup : fromDictionary)(snapshot, type, wanted, budget);
  return items.map(({ code }) => code);
}

async function fromDictionary(snapshot: Snapshot, type: string, { search, top, byLabel, locale }: Wanted) {
  const locales = snapshot.locales(locale);
  const { dictionary } = await snapshot.dictionary(type);
  const listing = await (byLabel ? Listing.byLabel(dictionary, locales) : Listing.of(dictionary));
  if (!top) return search ? matchesIn(await listing.searchIndex(locales), search) : listing.items;
  return matchesAmong(listing.arrange(await branchOf(top, (item) => dictionary.childrenOf(item))), search, locales);
}

/** The whole answer is in memory, so the lookup need not be one that can order by label. */
async function fromLookup(snapshot: Snapshot, type: string, { search, top, byLabel, locale }: Wanted, budget: Budget) {
  async function readAll(query: ListQuery): Promise<Items> {
    const found = new Set<CheckedItem>();
    for (let offset = 0; ; offset += LIMITS.items) {
      const paged = { ...query, locale, includeDisabled: true, limit: LIMITS.items, offset };
      const page = await listItems(snapshot, type, paged, budget);
      for (const item of page) found.add(item);
      if (page.length < LIMITS.items) return [...found];
    }
  }

  function childrenOf({ code }: CheckedItem): MaybePromise<Items> {
    const reader = snapshot.lookup(type);
    if (!reader?.lookup.has('children')) return readAll({ parent: code });
    return andThen(reader.list('children', code), (children) => {
      budget.spend('fetched', children.length);
      return children;
    });
  }

  const locales = snapshot.locales(locale);
  const items = await (top
    ? matchesAmong((await branchOf(top, childrenOf)).sort(bySort), search, locales)
    : readAll({ search }));
  return byLabel ? runInSlices(sortByLabel(items, locales)) : items;
}

/** The item and all below it, each once even in a cycle. A level is asked for together, so a lookup gets one call. */
async function branchOf(top: CheckedItem, childrenOf: (item: CheckedItem) => MaybePromise<Items>) {
  const branch = new Set([top]);
  for (let level = [top]; level.length > 0; ) {
    level = (await mapAll(level, childrenOf)).flat().filter((child) => !branch.has(child));
    for (const child of level) branch.add(child);
  }
  return [...branch];
}

async function matchesAmong(items: Items, search: Wanted['search'], locales: readonly string[]): Promise<Items> {
  return search ? matchesIn(await runInSlices(SearchIndex.build(items, locales)), search) : items;
}

function matchesIn(index: SearchIndex, search: string): Items {
  return index.find({ search, bestFirst: false, count: Number.POSITIVE_INFINITY, accepts: () => true });
}
