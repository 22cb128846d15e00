import { Cache } from '../cache/Cache.js';
import type { CacheSettings, KeyvStore, Outcome, Stats } from '../cache/types.js';
import type { Emit } from '../events.js';
import { isPromise, type MaybePromise } from '../shared/maybePromise.js';
import { followedBy, SharedWork } from '../shared/runInSlices.js';
import { GuardedLookup } from './GuardedLookup.js';
import { indexWatchers, sizeOfIndex } from './heapSize.js';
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
  /** A layer is one provider's part of a type: first `dictionaries`, then each source, as in `Catalog.layerNames`. */
  layers: readonly (IndexedDictionary | null)[];
}

/** A merge and the layers that it is made of. A large one takes several turns of the event loop. */
interface Merge {
  layers: Merged['layers'];
  work: SharedWork<Merged>;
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
  readonly #enumDictionaries = new Map<string, IndexedDictionary>();
  readonly #sources: SourceOrigin[];
  readonly #cachedLookups = new Map<GuardedLookup, LookupOrigin>();
  readonly #slots = new Map<string, number>();
  readonly #counts = { loads: 0, faults: 0 };

  constructor({ dictionaries, sources, lookups, store, settings, emit: tell }: CatalogOptions) {
    const emit: Emit = (event) => {
      if (event.kind === 'load' || event.kind === 'find') this.#counts.loads++;
      else if (event.kind === 'sourceFault' || event.kind === 'storeFault') this.#counts.faults++;
      tell(event);
    };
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
    for (const flaw of [...dictionaries.values()].flatMap((dictionary) => dictionary.duplicateFlaws())) {
      emit({ kind: 'flaw', ...flaw });
    }
  }

  /** A schema's enum provides a type that `dictionaries` lacks. */
  addEnumDictionary(dictionary: IndexedDictionary): void {
    if (!this.lookups.has(dictionary.type)) this.#enumDictionaries.set(dictionary.type, dictionary);
  }

  /** Gives a type an array index, so that its fields can find its items in a snapshot without a lookup by name. */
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
    const layers = [this.#base(type)];
    for (const source of this.#sources) {
      const layer = this.cache.peek(source, source.tenantOf(tenant), type);
      if (layer === undefined) return undefined;
      layers.push(layer);
    }
    const merged = this.#merge(type, tenant, layers);
    if (isPromise(merged)) return undefined;
    this.cache.countHits(this.#sources.length);
    return merged;
  }

  /** One promise per type, which never rejects. If any source fails for a type, the whole type fails. */
  fetch(types: readonly string[], tenant: Tenant | undefined): Promise<Outcome<Merged>>[] {
    const count = this.#sources.length;
    const outcomes = this.cache.fetch(
      types.flatMap((type) => this.#sources.map((source) => source.keyOf(type, tenant, this.#base(type) !== null))),
    );
    return types.map(async (type, index) => {
      const parts = await Promise.all(outcomes.slice(index * count, (index + 1) * count));
      const failure = parts.find((part) => part instanceof Error);
      if (failure) return failure;
      return this.#merge(type, tenant, [this.#base(type), ...(parts as Merged['layers'])]);
    });
  }

  /** A lookup's item from memory alone; undefined if it must be fetched. */
  peekItem(lookup: GuardedLookup, code: string, tenant: Tenant | undefined): CheckedItem | null | undefined {
    const origin = this.#cacheOf(lookup);
    const item = origin && this.cache.peek(origin, tenant, code);
    if (item !== undefined) this.cache.countHits(1);
    return item;
  }

  /** One outcome per code, through the cache if the lookup has a `ttl`. Never rejects. */
  fetchItems(
    lookup: GuardedLookup,
    codes: readonly string[],
    tenant: Tenant | undefined,
  ): MaybePromise<MaybePromise<Outcome<CheckedItem>>[]> {
    const origin = this.#cacheOf(lookup);
    return origin ? this.cache.fetch(codes.map((code) => origin.keyOf(code, tenant))) : lookup.find(codes, tenant);
  }

  /** Every type that can be named without loading it. Sources are asked each time. */
  async list(tenant: Tenant | undefined): Promise<TypeListing[]> {
    const listed = await Promise.all(this.#sources.map((source) => source.list(tenant)));
    const layers = [[...this.#written.values(), ...this.#enumDictionaries.values()], ...listed];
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

  stats(): Stats {
    return { ...this.#counts, ...this.cache.stats() };
  }

  /** A transaction may see rows that others must not, and must see its own changes, so it goes around the cache. */
  #cacheOf(lookup: GuardedLookup): LookupOrigin | undefined {
    const origin = this.#cachedLookups.get(lookup);
    return origin && !lookup.transaction() ? origin : undefined;
  }

  #base(type: string): IndexedDictionary | null {
    return this.#written.get(type) ?? this.#enumDictionaries.get(type) ?? null;
  }

  #merge(type: string, tenant: Tenant | undefined, layers: Merged['layers']): MaybePromise<Merged> | null {
    const present = layers.filter((layer) => layer !== null);
    const [first] = present;
    if (!first) return null;
    if (present.length === 1) return { dictionary: this.#adopt(first, tenant, layers), layers };

    const keeper = this.#keeperOf(layers) as SourceOrigin;
    const { memory } = this.cache;
    const earlier = memory.derivedFrom(keeper, keeper.tenantOf(tenant), type) as Merge | undefined;
    if (earlier?.layers.every((layer, index) => layer === layers[index])) return earlier.work.finish();
    const merging = IndexedDictionary.merge(first.type, present, earlier?.work.result?.dictionary);
    const keep = (bytes: number) => memory.derive(keeper, keeper.tenantOf(tenant), type, { layers, work }, bytes);
    const work: SharedWork<Merged> = new SharedWork(
      followedBy(merging, (dictionary) => {
        keep(sizeOfIndex(dictionary));
        return { dictionary: this.#adopt(dictionary, tenant, layers), layers };
      }),
    );
    keep(0);
    return work.finish();
  }

  /**
   * The source whose entry in memory holds the merge of these layers, and counts its size. A source that loads per
   * tenant is preferred, so that tenants with no items of their own share one merge.
   */
  #keeperOf(layers: Merged['layers']): SourceOrigin | undefined {
    const providers = this.#sources.filter((_, index) => layers[index + 1]);
    return providers.findLast(({ source }) => !source.shared) ?? providers.at(-1);
  }

  /**
   * The first time that a dictionary is served, reports the flaws in its tree and starts to count its indexes' size.
   */
  #adopt(dictionary: IndexedDictionary, tenant: Tenant | undefined, layers: Merged['layers']): IndexedDictionary {
    if (indexWatchers.has(dictionary)) return dictionary;
    const { type } = dictionary;
    const keeper = this.#keeperOf(layers);
    indexWatchers.set(
      dictionary,
      (bytes) => keeper && this.cache.memory.setIndexBytes(keeper, keeper.tenantOf(tenant), type, bytes),
    );
    for (const flaw of dictionary.treeFlaws()) this.emit({ kind: 'flaw', ...flaw });
    return dictionary;
  }
}
