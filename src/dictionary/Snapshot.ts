import type { Outcome } from '../cache/types.js';
import type { CodeKind } from '../shared/code.js';
import { CodebookError } from '../shared/errors.js';
import { localeChain } from '../shared/locale.js';
import { andThen, isPromise, type MaybePromise } from '../shared/maybePromise.js';
import { Batcher, orThrow } from './Batcher.js';
import type { Catalog, Merged, TypeListing } from './Catalog.js';
import type { CodeMap } from './CodeMap.js';
import { findItem } from './findItem.js';
import { LookupReader } from './LookupReader.js';
import { LIMITS } from './limits.js';
import type { CheckedItem } from './readItem.js';
import { readTenant, type Scope, type Tenant } from './scope.js';
import type { SearchQuery } from './types.js';

export function typeNotFound(type: string): CodebookError {
  return new CodebookError(
    'DICT_NOT_FOUND',
    `There is no dictionary of the type ${JSON.stringify(type.slice(0, LIMITS.text))}.`,
  );
}

/** The dictionaries to load along with the first one that is not in memory. */
export interface Expected {
  types(): Iterable<string>;
  /**
   * True in a mutation, which may edit them before it reads them. They are then loaded, but their versions not pinned.
   */
  mayChange: boolean;
}

/** What one execution, or one call from server code, reads. It sees one version of each dictionary. */
export class Snapshot {
  readonly catalog: Catalog;
  readonly tenant: Tenant | undefined;
  readonly #scopeLocales: readonly string[];
  readonly #dictionaries = new Map<string, Outcome<Merged> | Promise<Outcome<Merged>>>();
  readonly #atHand: (CodeMap<CheckedItem> | undefined)[] = [];
  // Made on first use, since a usual request needs none of them.
  #chains?: Map<string, readonly string[]>;
  #lookups?: Map<string, LookupReader>;
  #batcher?: Batcher<Merged>;
  #expected?: Expected;
  #types?: Promise<TypeListing[]>;

  constructor(catalog: Catalog, scope: Scope | null | undefined, expected?: Expected) {
    const tenant = readTenant(scope?.tenant);
    this.catalog = catalog;
    this.tenant = tenant;
    this.#scopeLocales = localeChain(typeof scope?.locale === 'string' ? scope.locale : undefined);
    this.#expected = expected;
  }

  /** The chain of locales for a field's `locale` argument. */
  locales(locale?: unknown): readonly string[] {
    if (typeof locale !== 'string' || locale === '') return this.#scopeLocales;
    this.#chains ??= new Map();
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
    return andThen(this.prepare(type), orThrow<Merged>);
  }

  /**
   * The types that no source, dictionary or lookup provides. It loads them to find out, and rejects if a source fails.
   */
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
    let reader = this.#lookups?.get(type);
    const lookup = reader ? undefined : this.catalog.lookups.get(type);
    if (lookup) {
      reader = new LookupReader(this.catalog, lookup, this.tenant);
      this.#lookups ??= new Map();
      this.#lookups.set(type, reader);
      this.#keepAtHand(type, reader.byCode);
    }
    return reader;
  }

  /** Null if the type lacks the code in every spelling of its kind. */
  item(type: string, code: string, kind: CodeKind = 'text'): MaybePromise<CheckedItem | null> {
    const reader = this.lookup(type);
    if (reader) return reader.item(code, kind);
    return andThen(this.dictionary(type), ({ dictionary }) => findItem(dictionary, code, kind));
  }

  /** The items of the type in this slot, by exact code. Undefined until the snapshot has that dictionary or lookup. */
  itemsAtHand(slot: number): CodeMap<CheckedItem> | undefined {
    return this.#atHand[slot];
  }

  /**
   * Pins a dictionary's version in this snapshot, loading it if needed. It returns a promise only while it loads, and
   * never rejects.
   */
  prepare(type: string): Outcome<Merged> | Promise<Outcome<Merged>> {
    const known = this.#dictionaries.get(type);
    if (known !== undefined) return known;
    const inMemory = this.catalog.peek(type, this.tenant);
    return inMemory === undefined ? this.#load(type) : this.#settle(type, inMemory);
  }

  /** Loads what `item` will need for these codes, with one promise for all. A failure is left for `item` to throw. */
  load(type: string, codes: readonly string[]): MaybePromise<unknown> {
    const reader = this.lookup(type);
    return reader ? reader.load(codes) : this.prepare(type);
  }

  /** Whether this snapshot has pinned a version of the dictionary, or a failure to load it. */
  isPrepared(type: string): boolean {
    const outcome = this.#dictionaries.get(type);
    return outcome !== undefined && !isPromise(outcome);
  }

  /** The type must be a lookup. */
  search(type: string, query: SearchQuery): Promise<CheckedItem[]> {
    return (this.lookup(type) as LookupReader).search(query);
  }

  types(): Promise<TypeListing[]> {
    this.#types ??= this.catalog.list(this.tenant);
    return this.#types;
  }

  #load(type: string): Promise<Outcome<Merged>> {
    this.#batcher ??= new Batcher({ fetch: (types) => this.catalog.fetch(types, this.tenant) });
    const loading = Promise.resolve(this.#batcher.outcome(type)).then((outcome) => this.#settle(type, outcome));
    this.#dictionaries.set(type, loading);

    const expected = this.#expected;
    this.#expected = undefined;
    for (const other of expected?.types() ?? []) {
      if (this.isLookup(other) || this.#dictionaries.has(other)) continue;
      if (!expected?.mayChange) this.prepare(other);
      else if (this.catalog.peek(other, this.tenant) === undefined) this.#batcher.hint(other);
    }
    return loading;
  }

  #settle(type: string, outcome: Outcome<Merged>): Outcome<Merged> {
    this.#dictionaries.set(type, outcome);
    if (outcome && !(outcome instanceof Error) && !this.isLookup(type))
      this.#keepAtHand(type, outcome.dictionary.byCode);
    return outcome;
  }

  #keepAtHand(type: string, items: CodeMap<CheckedItem>): void {
    const slot = this.catalog.slotOf(type);
    if (slot !== undefined) this.#atHand[slot] = items;
  }
}
