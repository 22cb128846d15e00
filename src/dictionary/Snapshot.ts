import { CodebookError } from '../diagnostics/errors.js';
import { andThen, isPromise, type MaybePromise } from '../utils/maybePromise.js';
import { Batcher } from './Batcher.js';
import type { Catalog, Merged, TypeListing } from './Catalog.js';
import type { CodeMap } from './CodeMap.js';
import type { CodeKind } from './code.js';
import { findItem } from './findItem.js';
import { LookupReader } from './LookupReader.js';
import { localeChain } from './locale.js';
import type { CheckedItem } from './readItem.js';
import { readTenant, type Scope, type Tenant } from './scope.js';
import type { SearchQuery } from './types.js';

export function typeNotFound(type: string): CodebookError {
  return new CodebookError(
    'DICT_NOT_FOUND',
    `There is no dictionary of the type ${JSON.stringify(type.slice(0, 200))}.`,
  );
}

/** The dictionaries to load along with the first one that is not in memory. */
export interface Expected {
  types(): Iterable<string>;
  /** The operation may edit them before it reads them, so loading one does not yet fix its version. */
  mayChange: boolean;
}

/** What one execution, or one call from server code, reads. It sees one version of each dictionary. */
export class Snapshot {
  readonly catalog: Catalog;
  readonly tenant: Tenant | undefined;
  readonly #scopeLocales: readonly string[];
  readonly #chains = new Map<string, readonly string[]>();
  readonly #dictionaries: Batcher<Merged>;
  readonly #lookups = new Map<string, LookupReader>();
  readonly #atHand: (CodeMap<CheckedItem> | undefined)[] = [];
  #expected?: Expected;
  #types?: Promise<TypeListing[]>;

  constructor(catalog: Catalog, scope: Scope | null | undefined, expected?: Expected) {
    const tenant = readTenant(scope?.tenant);
    this.catalog = catalog;
    this.tenant = tenant;
    this.#scopeLocales = localeChain(typeof scope?.locale === 'string' ? scope.locale : undefined);
    this.#expected = expected;
    this.#dictionaries = new Batcher({
      peek: (type) => catalog.peek(type, tenant),
      fetch: (types) => catalog.fetch(types, tenant),
    });
  }

  /** The chain of locales for a field's `locale` argument. */
  locales(locale?: unknown): readonly string[] {
    if (typeof locale !== 'string' || locale === '') return this.#scopeLocales;
    let chain = this.#chains.get(locale);
    if (!chain) {
      chain = localeChain(locale);
      this.#chains.set(locale, chain);
    }
    return chain;
  }

  isLookup(type: string): boolean {
    return this.catalog.lookups.has(type);
  }

  /** Null if nothing provides the type. */
  findDictionary(type: string): MaybePromise<Merged | null> {
    this.prepare(type);
    return this.#dictionaries.get(type);
  }

  /** Those that are no lookup and that nothing provides. Loads the rest, and rejects if a source cannot say. */
  async missingTypes(types: readonly string[]): Promise<string[]> {
    const found = await Promise.all(types.map(async (type) => this.isLookup(type) || this.findDictionary(type)));
    return types.filter((_, index) => found[index] === null);
  }

  dictionary(type: string): MaybePromise<Merged> {
    return andThen(this.findDictionary(type), (merged) => {
      if (!merged) throw typeNotFound(type);
      return merged;
    });
  }

  /** Undefined if the type is no lookup. */
  lookup(type: string): LookupReader | undefined {
    let reader = this.#lookups.get(type);
    const lookup = reader ? undefined : this.catalog.lookups.get(type);
    if (lookup) {
      reader = new LookupReader(this.catalog, lookup, this.tenant);
      this.#lookups.set(type, reader);
      this.#keepAtHand(type, reader.byCode);
    }
    return reader;
  }

  /** Null if the type lacks the code in every spelling of its kind. */
  item(type: string, code: string, kind: CodeKind = 'text'): MaybePromise<CheckedItem | null> {
    const reader = this.lookup(type);
    if (reader) return reader.item(code, kind);
    return andThen(this.dictionary(type), ({ dictionary }) => {
      this.#keepAtHand(type, dictionary.byCode);
      return findItem(dictionary, code, kind);
    });
  }

  /** The items of a slot by their exact codes, once `item` has been asked for its type. It stays the same map. */
  itemsAtHand(slot: number): CodeMap<CheckedItem> | undefined {
    return this.#atHand[slot];
  }

  /** Starts to load a dictionary. A promise, which never rejects, means that it is not there yet. */
  prepare(type: string): ReturnType<Batcher<Merged>['outcome']> {
    const outcome = this.#dictionaries.outcome(type);
    if (this.#expected && isPromise(outcome)) {
      const { types, mayChange } = this.#expected;
      this.#expected = undefined;
      for (const other of types()) {
        if (this.isLookup(other)) continue;
        if (mayChange) this.#dictionaries.hint(other);
        else this.#dictionaries.outcome(other);
      }
    }
    return outcome;
  }

  /** Loads what `item` will need for these codes, with one promise for all. A failure is left for `item` to throw. */
  load(type: string, codes: readonly string[]): MaybePromise<unknown> {
    const reader = this.lookup(type);
    return reader ? reader.load(codes) : this.prepare(type);
  }

  /** Whether this snapshot has settled on a version of the dictionary, or on its failure. */
  isPrepared(type: string): boolean {
    return this.#dictionaries.isSettled(type);
  }

  /** The type must be a lookup. */
  search(type: string, query: SearchQuery): Promise<CheckedItem[]> {
    return (this.lookup(type) as LookupReader).search(query);
  }

  types(): Promise<TypeListing[]> {
    this.#types ??= this.catalog.list(this.tenant);
    return this.#types;
  }

  #keepAtHand(type: string, items: CodeMap<CheckedItem>): void {
    const slot = this.catalog.slotOf(type);
    if (slot !== undefined) this.#atHand[slot] = items;
  }
}
