import type { MaybePromise } from '../shared/maybePromise.js';

/** The part of Keyv that the cache uses; Keyv 5 and 6 both fit. */
export interface KeyvStore {
  get(key: string): Promise<unknown>;
  getMany(keys: string[]): Promise<unknown[] | undefined>;
  set(key: string, value: string, ttl?: number): Promise<unknown>;
  delete(key: string): Promise<unknown>;
  on?(event: 'error', listener: (error: unknown) => void): unknown;
  off?(event: 'error', listener: (error: unknown) => void): unknown;
}

/** Times are in ms. */
export interface CacheOptions {
  /** A Keyv that all instances share. Without one, each instance has only its memory. */
  store?: KeyvStore;
  /** How long a dictionary is served before it is loaded again. Default 60 s. */
  ttl?: number;
  /** How long an instance serves memory before it asks the store for invalidations. Default 1 s. */
  recheck?: number;
  /** How long past its end the last good dictionary is served while its source fails. Default 24 h. */
  staleIfError?: number;
  /** The longest wait for the store. Default 250 ms. */
  storeTimeout?: number;
  /** The longest wait for a source or lookup. Default 5 s. */
  loadTimeout?: number;
  /** The most items kept in memory. Default 500,000. */
  maxItems?: number;
  /** The most heap that they may take, by an estimate that errs high. Default 128 MB, or 256 for each of `maxItems`. */
  maxBytes?: number;
}

export type CacheSettings = Required<Omit<CacheOptions, 'store'>>;

/** What `codebook.stats()` gives. Counts are of this instance, since it was created. */
export interface Stats {
  /** Reads that memory answered. A request reads a dictionary once from each source, and a cached code once. */
  hits: number;
  /** Reads that needed the store's copy or a load. */
  misses: number;
  /** Calls of a source's `load` or a lookup's `find` that answered. */
  loads: number;
  /** Faults of sources, lookups and the store. */
  faults: number;
  /** Dictionaries and cached codes that were dropped to make room. */
  evictions: number;
  /** The dictionaries in memory now: one for each source, type and tenant. */
  dictionaries: number;
  /** The items in memory now, as `cache.maxItems` counts them. */
  items: number;
  /** Their estimated size, as `cache.maxBytes` counts it. */
  bytes: number;
  /** False from a fault of the store until it answers again. Absent if there is no store. */
  storeIsUp?: boolean;
}

/** What a load gives for one key: the value, null for "I have none", or why it failed. */
export type Outcome<V> = V | null | Error;

export interface Size {
  items: number;
  bytes: number;
}

/** A source or a cached lookup, as the cache sees it: how to load its values, and how to write them to the store. */
export interface Origin<V> {
  /** The type of all its keys, if they are the codes of one type. */
  type?: string;
  ttl: number;
  /**
   * True for a source. Its dictionaries stay in the store past their ttl, for `staleIfError`, and its misses are
   * stored.
   */
  isWhole: boolean;
  /** Whether a request may start a load that it does not wait for. */
  reloadsAhead: boolean;
  /** Whether a load would call the origin at once, and not queue behind others. */
  hasRoom(tenant: Key['tenant']): boolean;
  /** One outcome per key; the keys have one tenant. Never rejects. It may give a previous value that has not changed. */
  load(keys: Key<V>[], previous: (V | undefined)[], isAhead: boolean): Promise<Outcome<V>[]>;
  /** Gives JSON text: one part or, for a large value, several, each made only when it is asked for. */
  encode(value: V): Iterable<string>;
  /** Throws on anything that `encode` could not have written. */
  decode(parts: Iterable<unknown>, key: Key<V>, previous: V | undefined): MaybePromise<V>;
  size(value: V): Size;
  onStale(key: Key<V>, retryIn: number): void;
  onTooLarge?(key: Key<V>): void;
}

/** Names one value, and says where it comes from. */
export interface Key<V = unknown> {
  id: string;
  type: string;
  tenant?: string | number | bigint;
  /** For one item of a lookup. */
  code?: string;
  /** The type exists whatever the origins say. */
  isDeclared: boolean;
  origin: Origin<V>;
}

/** Which keys an invalidation applies to. Undefined stands for all. */
export interface Invalidation {
  type: string | undefined;
  tenant: string | undefined;
}
