import { LRUCache } from 'lru-cache';
import type { Proof, Want } from './types.js';

/** Times are on the monotonic clock. */
export interface Held<V> extends Proof {
  want: Want<V>;
  value: V | null;
  /** When it was first known to be current. Unlike `checkedAt`, this never moves, so it tells the newer of two. */
  asOf: number;
  /** When the value stopped, or will stop, being current. `staleIfError` counts from here. */
  expiresAt: number;
  /** Until when it is served without a load: its expiry, or the end of a back-off. */
  servesUntil: number;
  /** Loads that have failed in a row. */
  failures: number;
  /** For a miss: the `ANY_CHANGE` token from before its load, which vouches for it as well as its stamp does. */
  anyChange?: string;
}

// Room for about 10,000 misses with short names.
const MISS_OVERHEAD = 200;
const MISSES_SIZE = 2_500_000;

/** This instance's entries. Misses that a client can invent have room of their own, so they evict no dictionary. */
export class Memory {
  readonly #maxItems: number;
  readonly #known: LRUCache<string, Held<unknown>>;
  readonly #unknown = new LRUCache<string, Held<unknown>>({ maxSize: MISSES_SIZE });

  constructor(maxItems: number) {
    this.#maxItems = maxItems;
    this.#known = new LRUCache({ maxSize: maxItems });
  }

  get<V>(key: string): Held<V> | undefined {
    return (this.#known.get(key) ?? this.#unknown.get(key)) as Held<V> | undefined;
  }

  set<V>(held: Held<V>, isKnown = held.value !== null): void {
    const { want, value } = held;
    const [into, other] = isKnown ? [this.#known, this.#unknown] : [this.#unknown, this.#known];
    const items = value === null ? 1 : Math.max(1, want.origin.size(value));
    if (items > this.#maxItems) want.origin.onTooLarge?.(want);
    other.delete(want.key);
    into.set(want.key, held, { size: isKnown ? items : want.key.length + MISS_OVERHEAD });
  }

  /** Stops serving the matching entries, but keeps them as the last good values. */
  expire(matches: (want: Want<unknown>) => boolean): void {
    const now = performance.now();
    for (const entries of [this.#known, this.#unknown]) {
      for (const held of entries.values()) if (matches(held.want)) retire(held, now);
    }
  }

  clear(): void {
    this.#known.clear();
    this.#unknown.clear();
  }
}

export function retire(held: Held<unknown>, now: number): void {
  held.expiresAt = Math.min(held.expiresAt, now);
  held.servesUntil = Number.NEGATIVE_INFINITY;
  held.failures = 0;
}
