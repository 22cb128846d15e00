import { LRUCache } from 'lru-cache';
import type { Entry } from './Entry.js';
import type { CacheSettings, Invalidation, Key, Origin, Stats } from './types.js';

/** The heap that an entry takes without its value and names, with its part of a shelf. Measured on V8. */
const ENTRY_BYTES = 800;
/** Room for about 10,000 misses with short names. */
const UNKNOWN_BYTES = 10_000_000;

interface Slot {
  entry: Entry;
  bytes: number;
  /** Something computed from the value, such as the merge of several sources. It survives a reload of the entry. */
  derived?: { value: unknown; bytes: number };
  /** The bytes of the indexes that were built on the value after it was loaded. */
  indexBytes: number;
}

/** One tenant's entries from one origin, by type, or by code for a lookup. */
type Shelf = Map<string, Slot>;

/**
 * This instance's entries, nested by origin, tenant and name, so that a read builds no key and an invalidation visits
 * only what it expires. Clients can ask for any unknown type or code, so those misses have their own LRU cache, and
 * cannot evict a dictionary.
 */
export class Memory {
  readonly #settings: CacheSettings;
  readonly #shelves = new Map<Origin<unknown>, Map<string | undefined, Shelf>>();
  readonly #known: LRUCache<Slot, Slot>;
  readonly #unknown = new LRUCache<Slot, Slot>({
    maxSize: UNKNOWN_BYTES,
    dispose: (slot) => this.#unshelve(slot),
  });
  #bytes = 0;
  #dictionaries = 0;
  #evictions = 0;

  constructor(settings: CacheSettings) {
    this.#settings = settings;
    this.#known = new LRUCache({
      maxSize: settings.maxItems,
      dispose: (slot, _, reason) => {
        this.#count(slot, -1);
        this.#unshelve(slot);
        if (reason === 'evict') this.#evictions++;
      },
    });
  }

  /** Counts as a use of the entry. */
  find<V>(origin: Origin<V>, tenant: Key['tenant'], name: string): Entry<V> | undefined {
    const slot = this.#slot(origin, tenant, name);
    return slot && ((this.#known.get(slot) ?? this.#unknown.get(slot))?.entry as Entry<V> | undefined);
  }

  get<V>(key: Key<V>): Entry<V> | undefined {
    return this.find(key.origin, key.tenant, nameOf(key));
  }

  /** `isKnown` is true for a value, and for one source's miss of a type that exists elsewhere. */
  set<V>(entry: Entry<V>, isKnown = entry.value !== null): void {
    const { key, value } = entry;
    const earlier = this.#slot(key.origin, key.tenant, nameOf(key));
    if (earlier && !this.#known.delete(earlier)) this.#unknown.delete(earlier);

    const size = value === null ? { items: 0, bytes: 0 } : key.origin.size(value);
    // The id holds the names a second time, and a character may take two bytes.
    const slot: Slot = {
      entry,
      bytes: ENTRY_BYTES + 4 * key.id.length + size.bytes,
      derived: undefined,
      indexBytes: 0,
    };
    if (!isKnown) {
      this.#unknown.set(slot, slot, { size: slot.bytes });
      if (this.#unknown.has(slot)) this.#shelve(slot);
    } else if (size.items > this.#settings.maxItems || slot.bytes > this.#settings.maxBytes) {
      key.origin.onTooLarge?.(key);
    } else {
      if (value !== null) slot.derived = earlier?.derived;
      if (value === earlier?.entry.value) slot.indexBytes = earlier.indexBytes;
      this.#known.set(slot, slot, { size: size.items || 1 });
      this.#shelve(slot);
      this.#count(slot, 1);
      this.#makeRoom();
    }
  }

  derivedFrom<V>(origin: Origin<V>, tenant: Key['tenant'], name: string): unknown {
    return this.#slot(origin, tenant, name)?.derived?.value;
  }

  /** Keeps something with an entry, and with those that replace it. It counts towards `maxBytes`. */
  derive<V>(origin: Origin<V>, tenant: Key['tenant'], name: string, value: unknown, bytes: number): void {
    const slot = this.#slot(origin, tenant, name);
    if (!slot || !this.#known.get(slot)) return;
    this.#bytes += bytes - (slot.derived?.bytes ?? 0);
    slot.derived = { value, bytes };
    this.#makeRoom();
  }

  /** Counts indexes that were built on an entry's value, or on what is derived from it. */
  setIndexBytes<V>(origin: Origin<V>, tenant: Key['tenant'], name: string, bytes: number): void {
    const slot = this.#slot(origin, tenant, name);
    if (!slot || !this.#known.get(slot)) return;
    this.#bytes += bytes - slot.indexBytes;
    slot.indexBytes = bytes;
    this.#makeRoom();
  }

  invalidate({ type, tenant }: Invalidation): void {
    const now = performance.now();
    for (const [origin, byTenant] of this.#shelves) {
      if (type !== undefined && origin.type !== undefined && origin.type !== type) continue;
      for (const shelf of oneOrAll(byTenant, tenant)) {
        for (const { entry } of oneOrAll(shelf, origin.type === undefined ? type : undefined)) entry.invalidate(now);
      }
    }
  }

  stats(): Pick<Stats, 'evictions' | 'dictionaries' | 'items' | 'bytes'> {
    const items = this.#known.calculatedSize;
    return { evictions: this.#evictions, dictionaries: this.#dictionaries, items, bytes: this.#bytes };
  }

  clear(): void {
    this.#known.clear();
    this.#unknown.clear();
  }

  #slot(origin: Origin<unknown>, tenant: Key['tenant'], name: string): Slot | undefined {
    return this.#shelves.get(origin)?.get(tenant?.toString())?.get(name);
  }

  #shelve(slot: Slot): void {
    const { key } = slot.entry;
    const tenant = key.tenant?.toString();
    const byTenant = this.#shelves.get(key.origin) ?? new Map<string | undefined, Shelf>();
    const shelf: Shelf = byTenant.get(tenant) ?? new Map();
    this.#shelves.set(key.origin, byTenant.set(tenant, shelf.set(nameOf(key), slot)));
  }

  #unshelve({ entry: { key } }: Slot): void {
    const tenant = key.tenant?.toString();
    const byTenant = this.#shelves.get(key.origin);
    const shelf = byTenant?.get(tenant);
    if (shelf?.delete(nameOf(key)) && shelf.size === 0) byTenant?.delete(tenant);
  }

  #count({ entry, bytes, derived, indexBytes }: Slot, sign: 1 | -1): void {
    this.#bytes += sign * (bytes + indexBytes + (derived?.bytes ?? 0));
    if (entry.value !== null && entry.key.origin.isWhole) this.#dictionaries += sign;
  }

  #makeRoom(): void {
    while (this.#bytes > this.#settings.maxBytes && this.#known.size > 1) this.#known.pop();
  }
}

function nameOf({ type, code }: Key): string {
  return code ?? type;
}

function oneOrAll<K, V>(map: Map<K, V>, key: K | undefined): Iterable<V> {
  if (key === undefined) return map.values();
  const value = map.get(key);
  return value === undefined ? [] : [value];
}
