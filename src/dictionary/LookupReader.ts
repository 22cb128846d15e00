import type { Outcome } from '../cache/types.js';
import { type CodeKind, plainSpelling, spellingsOf } from '../shared/code.js';
import { andThen, type MaybePromise } from '../shared/maybePromise.js';
import { Batcher } from './Batcher.js';
import type { Catalog } from './Catalog.js';
import { CodeMap } from './CodeMap.js';
import type { GuardedLookup } from './GuardedLookup.js';
import type { CheckedItem } from './readItem.js';
import type { Tenant } from './scope.js';
import type { SearchQuery } from './types.js';

/** One lookup as one snapshot reads it: questions asked together share a call, and none is asked twice. */
export class LookupReader {
  readonly lookup: GuardedLookup;
  /** The items that have been read so far. */
  readonly byCode = new CodeMap<CheckedItem>();
  readonly #tenant: Tenant | undefined;
  readonly #items: Batcher<CheckedItem>;
  readonly #lists: Partial<Record<'findByLabel' | 'children', Batcher<CheckedItem[]>>> = {};
  readonly #searches = new Map<string, Promise<CheckedItem[]>>();

  constructor(catalog: Catalog, lookup: GuardedLookup, tenant: Tenant | undefined) {
    this.lookup = lookup;
    this.#tenant = tenant;
    this.#items = new Batcher<CheckedItem>({
      peek: (code) => this.byCode.get(code) ?? catalog.peekItem(lookup, code, tenant),
      fetch: (codes) => catalog.fetchItems(lookup, codes, tenant),
      adopt: (item) => this.#adopt(item),
      maxBatch: lookup.maxBatch,
    });
  }

  /** Other spellings are asked for only after a miss, so a lookup whose codes match the rows' never sees them. */
  item(code: string, kind: CodeKind): MaybePromise<CheckedItem | null> {
    return andThen(this.#items.get(code), (found) => {
      if (found?.code === code) return found;
      const spellings = spellingsOf(code, kind);
      const next = (item: CheckedItem | null, index: number): MaybePromise<CheckedItem | null> => {
        if (item && plainSpelling(item.code, kind) === spellings[0]) return item;
        const spelling = spellings[index];
        return spelling === undefined ? null : andThen(this.#items.get(spelling), (other) => next(other, index + 1));
      };
      return next(found, 0);
    });
  }

  /** Loads the codes with one promise for all, which never rejects. */
  load(codes: readonly string[]): MaybePromise<unknown> {
    return this.#items.settle(codes);
  }

  /** The items that have this label in any locale, or that are directly below this code. Disabled ones too. */
  list(method: 'findByLabel' | 'children', key: string): MaybePromise<CheckedItem[]> {
    this.#lists[method] ??= new Batcher<CheckedItem[]>({
      fetch: (keys): Promise<Outcome<CheckedItem[]>[]> => this.lookup[method](keys, this.#tenant),
      adopt: (items) => items.map((item) => this.#adopt(item)),
      maxBatch: this.lookup.maxBatch,
    });
    return this.#lists[method].get(key) as MaybePromise<CheckedItem[]>;
  }

  search(query: SearchQuery): Promise<CheckedItem[]> {
    const key = JSON.stringify(query);
    const found =
      this.#searches.get(key) ??
      this.lookup.search(query, this.#tenant).then((items) => items.map((item) => this.#adopt(item)));
    this.#searches.set(key, found);
    return found;
  }

  /** Keeps the first item read for each code, so that one response never shows two versions of it. */
  #adopt(item: CheckedItem): CheckedItem {
    const earlier = this.byCode.get(item.code);
    if (!earlier) this.byCode.set(item.code, item);
    return earlier ?? item;
  }
}
