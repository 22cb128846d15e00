import { groupBy } from '../shared/groupBy.js';
import { nearestLocales } from '../shared/locale.js';
import { andThen, type MaybePromise } from '../shared/maybePromise.js';
import { followedBy, SharedWork } from '../shared/runInSlices.js';
import type { Budget } from './Budget.js';
import { indexWatchers, sizeOfIndex } from './heapSize.js';
import type { IndexedDictionary } from './IndexedDictionary.js';
import type { CheckedItem } from './readItem.js';
import { SearchIndex } from './SearchIndex.js';
import { collationOf, sortByLabel } from './sortByLabel.js';

/** How many label orders each dictionary keeps. Clients choose the locale, so the least recently used is dropped. */
const labelOrdersKept = ({ items }: IndexedDictionary) => (items.length > 20_000 ? 4 : 16);

interface Listings {
  own: Listing;
  byLabel: Map<string, SharedWork<Listing>>;
  /** The locales that any item has a label in. */
  locales?: Set<string>;
}

const kept = new WeakMap<IndexedDictionary, Listings>();

/** A dictionary's items in one order, with what option lists need of that order, each part made on first use. */
export class Listing {
  readonly items: readonly CheckedItem[];
  readonly #dictionary: IndexedDictionary;
  readonly #searches = new Map<string, SharedWork<SearchIndex>>();
  #positions?: Map<CheckedItem, number>;
  #children?: Map<CheckedItem | undefined, CheckedItem[]>;

  constructor(dictionary: IndexedDictionary, items: readonly CheckedItem[]) {
    this.#dictionary = dictionary;
    this.items = items;
  }

  /** In the dictionary's own order. */
  static of(dictionary: IndexedDictionary): Listing {
    if (!kept.has(dictionary)) Listing.#reportSize(dictionary);
    return listingsOf(dictionary).own;
  }

  /** Sorts once for each version of a dictionary and each way to sort it. Only a new sort costs the budget anything. */
  static byLabel(dictionary: IndexedDictionary, chain: readonly string[], budget?: Budget): MaybePromise<Listing> {
    const { byLabel } = listingsOf(dictionary);
    const key = JSON.stringify([collationOf(chain).locale, localesIn(dictionary, chain)]);
    let sorting = byLabel.get(key);
    if (!sorting) {
      budget?.sort(dictionary.items.length);
      const sorted = sortByLabel(dictionary.items, chain);
      sorting = new SharedWork(followedBy(sorted, (items) => new Listing(dictionary, items)));
    }
    byLabel.delete(key);
    if (byLabel.size >= labelOrdersKept(dictionary)) byLabel.delete(byLabel.keys().next().value as string);
    byLabel.set(key, sorting);
    return Listing.#finish(sorting, dictionary);
  }

  /** Finishes an order or a search index of the dictionary, and has the cache count its size. */
  static #finish<T>(work: SharedWork<T>, dictionary: IndexedDictionary): MaybePromise<T> {
    return (
      work.result ??
      andThen(work.finish(), (result) => {
        Listing.#reportSize(dictionary);
        return result;
      })
    );
  }

  /** Reports the size of the dictionary's listings to the cache, which counts it towards `maxBytes`. */
  static #reportSize(dictionary: IndexedDictionary): void {
    const { own, byLabel } = listingsOf(dictionary);
    let bytes = 0;
    for (const listing of [own, ...[...byLabel.values()].flatMap(({ result }) => result ?? [])]) {
      bytes += sizeOfIndex(dictionary);
      for (const { result } of listing.#searches.values()) bytes += result?.bytes ?? 0;
    }
    indexWatchers.get(dictionary)?.(bytes);
  }

  /** With no item, the roots. */
  childrenOf(item: CheckedItem | undefined): readonly CheckedItem[] {
    const dictionary = this.#dictionary;
    if (this.items === dictionary.items) return dictionary.childrenOf(item);
    this.#children ??= groupBy(this.items, (child) => dictionary.parentOf(child));
    return this.#children.get(item) ?? [];
  }

  /** Puts some of the items in this order, in place. */
  arrange(some: CheckedItem[]): CheckedItem[] {
    if (some.length < 2) return some;
    this.#positions ??= new Map(this.items.map((item, index) => [item, index]));
    const positions = this.#positions;
    return some.sort((a, b) => (positions.get(a) as number) - (positions.get(b) as number));
  }

  searchIndex(chain: readonly string[]): MaybePromise<SearchIndex> {
    const key = JSON.stringify(localesIn(this.#dictionary, chain));
    const indexing = this.#searches.get(key) ?? new SharedWork(SearchIndex.build(this.items, chain));
    this.#searches.set(key, indexing);
    return Listing.#finish(indexing, this.#dictionary);
  }
}

function listingsOf(dictionary: IndexedDictionary): Listings {
  const listings = kept.get(dictionary) ?? { own: new Listing(dictionary, dictionary.items), byLabel: new Map() };
  kept.set(dictionary, listings);
  return listings;
}

/** The dictionary's own tags that serve a locale. As a cache key, they keep invented locales from causing new work. */
function localesIn(dictionary: IndexedDictionary, chain: readonly string[]): string[] {
  const listings = listingsOf(dictionary);
  if (chain[0] === undefined) return [];
  listings.locales ??= new Set(dictionary.items.flatMap(({ labels }) => (labels ? Object.keys(labels) : [])));
  return nearestLocales(chain[0], listings.locales);
}
