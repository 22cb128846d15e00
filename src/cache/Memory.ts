import { LRUCache } from 'lru-cache';
import type { Entry } from './Entry.js';
import type { KeyFilter } from './types.js';

// Room for about 10,000 misses with short names.
const MISS_OVERHEAD = 200;
const MISSES_SIZE = 2_500_000;

/** This instance's entries. Misses that a client can invent have room of their own, so they evict no dictionary. */
export class Memory {
  readonly #maxItems: number;
  readonly #known: LRUCache<string, Entry>;
  readonly #unknown = new LRUCache<string, Entry>({ maxSize: MISSES_SIZE });

  constructor(maxItems: number) {
    this.#maxItems = maxItems;
    this.#known = new LRUCache({ maxSize: maxItems });
  }

  get<V>(id: string): Entry<V> | undefined {
    return (this.#known.get(id) ?? this.#unknown.get(id)) as Entry<V> | undefined;
  }

  /** Whether it has a value, or a miss for a type that exists. */
  isKnown(id: string): boolean {
    return this.#known.has(id);
  }

  set<V>(entry: Entry<V>, isKnown = entry.value !== null): void {
    const { key, value } = entry;
    const [into, other] = isKnown ? [this.#known, this.#unknown] : [this.#unknown, this.#known];
    const items = value === null ? 1 : Math.max(1, key.origin.size(value));
    if (items > this.#maxItems) key.origin.onTooLarge?.(key);
    other.delete(key.id);
    into.set(key.id, entry, { size: isKnown ? items : key.id.length + MISS_OVERHEAD });
  }

  invalidate(applies: KeyFilter): void {
    const now = performance.now();
    for (const entries of [this.#known, this.#unknown]) {
      for (const entry of entries.values()) if (applies(entry.key)) entry.invalidate(now);
    }
  }

  clear(): void {
    this.#known.clear();
    this.#unknown.clear();
  }
}
