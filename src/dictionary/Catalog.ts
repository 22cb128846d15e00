import { LRUCache } from 'lru-cache';
import { Cache } from '../cache/Cache.js';
import type { CacheSettings, KeyvStore, Outcome } from '../cache/types.js';
import type { Emit } from '../diagnostics/events.js';
import { andThen, isPromise, type MaybePromise } from '../utils/maybePromise.js';
import { runInSlices } from '../utils/runInSlices.js';
import { GuardedLookup } from './GuardedLookup.js';
import { IndexedDictionary } from './IndexedDictionary.js';
import { LookupOrigin } from './LookupOrigin.js';
import type { CheckedItem } from './readItem.js';
import { DICTIONARIES, LOOKUPS, SourceGuard } from './SourceGuard.js';
import { SourceOrigin } from './SourceOrigin.js';
import type { Tenant } from './scope.js';
import type { Lookup, Source } from './types.js';

export interface CatalogOptions {
  dictionaries: Map<string, IndexedDictionary>;
  sources: readonly Source[];
  lookups: Map<string, Lookup>;
  store: KeyvStore | undefined;
  settings: CacheSettings;
  emit: Emit;
}

/** One type as one tenant sees it. */
export interface Merged {
  dictionary: IndexedDictionary;
  /** What `dictionaries` and each source hold, in the order of `Catalog.layerNames`. */
  layers: readonly (IndexedDictionary | null)[];
}

/** A large merge takes several turns of the event loop. */
interface Merge {
  layers: Merged['layers'];
  result: MaybePromise<Merged>;
}

export interface TypeListing {
  type: string;
  name?: string;
  sources: string[];
}

/** Everything that provides items, and the cache in front of it. It outlives requests. */
export class Catalog {
  readonly cache: Cache;
  readonly emit: Emit;
  readonly lookups: Map<string, GuardedLookup>;
  readonly layerNames: readonly string[];
  readonly #written: Map<string, IndexedDictionary>;
  readonly #standIns = new Map<string, IndexedDictionary>();
  readonly #sources: SourceOrigin[];
  readonly #cachedLookups = new Map<GuardedLookup, LookupOrigin>();
  readonly #merges: LRUCache<string, Merge>;
  readonly #slots = new Map<string, number>();
  readonly #inspected = new WeakSet<IndexedDictionary>();

  constructor({ dictionaries, sources, lookups, store, settings, emit }: CatalogOptions) {
    const guard = new SourceGuard(settings.loadTimeout, emit);
    this.cache = new Cache(store, settings, (error) => emit({ kind: 'storeFault', error }));
    this.emit = emit;
    this.lookups = new Map([...lookups].map(([type, lookup]) => [type, new GuardedLookup(type, lookup, guard)]));
    for (const lookup of this.lookups.values()) {
      if (lookup.ttl > 0) this.#cachedLookups.set(lookup, new LookupOrigin(lookup, emit));
    }
    this.layerNames = [DICTIONARIES, ...sources.map(({ name }) => name)];
    this.#written = dictionaries;
    this.#sources = sources.map((source) => new SourceOrigin(source, settings.ttl, guard));
    this.#merges = new LRUCache({ maxSize: settings.maxItems });
    for (const flaw of [...dictionaries.values()].flatMap((dictionary) => dictionary.duplicateFlaws())) {
      emit({ kind: 'flaw', ...flaw });
    }
  }

  /** A schema's enum stands in for a type that `dictionaries` lacks. */
  addStandIn(dictionary: IndexedDictionary): void {
    if (!this.lookups.has(dictionary.type)) this.#standIns.set(dictionary.type, dictionary);
  }

  /** Numbers a type that a schema uses, so that its fields can find its items in a snapshot without a search by name. */
  reserveSlot(type: string): number {
    const slot = this.#slots.get(type) ?? this.#slots.size;
    this.#slots.set(type, slot);
    return slot;
  }

  slotOf(type: string): number | undefined {
    return this.#slots.get(type);
  }

  /** From memory alone: null if nothing provides the type, undefined if it must be fetched. */
  peek(type: string, tenant: Tenant | undefined): Merged | null | undefined {
    const parts: (IndexedDictionary | null)[] = [];
    for (const source of this.#sources) {
      const part = this.cache.peek<IndexedDictionary>(source.keyOf(type, tenant, false).id);
      if (part === undefined) return undefined;
      parts.push(part);
    }
    const merged = this.#merge(type, tenant, parts);
    return isPromise(merged) ? undefined : merged;
  }

  /** One promise per type, which never rejects. A type fails if any source fails for it: a part is never the whole. */
  fetch(types: readonly string[], tenant: Tenant | undefined): Promise<Outcome<Merged>>[] {
    const count = this.#sources.length;
    const outcomes = this.cache.fetch(
      types.flatMap((type) => this.#sources.map((source) => source.keyOf(type, tenant, this.#base(type) !== null))),
    );
    return types.map(async (type, index) => {
      const parts = await Promise.all(outcomes.slice(index * count, (index + 1) * count));
      const failure = parts.find((part) => part instanceof Error);
      return failure ?? this.#merge(type, tenant, parts as (IndexedDictionary | null)[]);
    });
  }

  /** A lookup's item from memory alone; undefined if it must be fetched. */
  peekItem(lookup: GuardedLookup, code: string, tenant: Tenant | undefined): CheckedItem | null | undefined {
    const origin = this.#cachedLookups.get(lookup);
    return origin && this.cache.peek<CheckedItem>(origin.keyOf(code, tenant).id);
  }

  /** One outcome per code, through the cache if the lookup has a `ttl`. Never rejects. */
  fetchItems(
    lookup: GuardedLookup,
    codes: readonly string[],
    tenant: Tenant | undefined,
  ): MaybePromise<MaybePromise<Outcome<CheckedItem>>[]> {
    const origin = this.#cachedLookups.get(lookup);
    return origin ? this.cache.fetch(codes.map((code) => origin.keyOf(code, tenant))) : lookup.find(codes, tenant);
  }

  /** Every type that can be named without loading it. Sources are asked each time. */
  async list(tenant: Tenant | undefined): Promise<TypeListing[]> {
    const listed = await Promise.all(this.#sources.map((source) => source.list(tenant)));
    const layers = [[...this.#written.values(), ...this.#standIns.values()], ...listed];
    const listings = new Map<string, TypeListing>();
    for (const [index, layer] of layers.entries()) {
      for (const { type, name } of layer) {
        const earlier = listings.get(type);
        const sources = [...new Set([...(earlier?.sources ?? []), this.layerNames[index] as string])];
        listings.set(type, { type, name: name ?? earlier?.name, sources });
      }
    }
    for (const type of this.lookups.keys()) listings.set(type, { type, sources: [LOOKUPS] });
    return [...listings.values()];
  }

  close(): void {
    this.cache.close();
    this.#merges.clear();
  }

  #base(type: string): IndexedDictionary | null {
    return this.#written.get(type) ?? this.#standIns.get(type) ?? null;
  }

  #merge(type: string, tenant: Tenant | undefined, parts: (IndexedDictionary | null)[]): MaybePromise<Merged> | null {
    const layers = [this.#base(type), ...parts];
    const present = layers.filter((layer) => layer !== null);
    const [first] = present;
    if (!first) return null;
    if (present.length === 1) return { dictionary: this.#inspect(first), layers };

    // Tenants that add nothing of their own share one merge.
    const isOwn = parts.some((part, index) => part !== null && !this.#sources[index]?.source.shared);
    const key = JSON.stringify([type, isOwn ? tenant?.toString() : undefined]);
    const earlier = this.#merges.get(key);
    if (earlier?.layers.every((layer, index) => layer === layers[index])) return earlier.result;
    const previous = earlier && !isPromise(earlier.result) ? earlier.result.dictionary : undefined;
    const keep = (result: MaybePromise<Merged>, size: number) =>
      this.#merges.set(key, { layers, result }, { size: size || 1 });
    const result = andThen(runInSlices(IndexedDictionary.merge(type, present, previous)), (dictionary) => {
      const merged = { dictionary: this.#inspect(dictionary), layers };
      keep(merged, dictionary.byCode.size);
      return merged;
    });
    if (isPromise(result)) keep(result, 1);
    return result;
  }

  #inspect(dictionary: IndexedDictionary): IndexedDictionary {
    if (this.#inspected.has(dictionary)) return dictionary;
    this.#inspected.add(dictionary);
    for (const flaw of dictionary.treeFlaws()) this.emit({ kind: 'flaw', ...flaw });
    return dictionary;
  }
}
