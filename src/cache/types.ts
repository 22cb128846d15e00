import type { MaybePromise } from '../utils/maybePromise.js';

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
}

export type CacheSettings = Required<Omit<CacheOptions, 'store'>>;

/** What a load gives for one key: the value, null for "I have none", or why it failed. */
export type Outcome<V> = V | null | Error;

/** Where values come from, and how they are written to the store. */
export interface Origin<V> {
  /** Unique within a cache. */
  name: string;
  ttl: number;
  /** A whole dictionary is worth keeping in the store past its ttl, and so is the fact that a source lacks it. */
  isWhole: boolean;
  /** The most keys that the cache may put into one reload. */
  maxBatch?: number;
  /** One outcome per key; the keys have one tenant. Never rejects. It may give a previous value that has not changed. */
  load(keys: Key<V>[], previous: (V | undefined)[]): Promise<Outcome<V>[]>;
  /** Gives JSON text: one part or, for a large value, several, each made only when it is asked for. */
  encode(value: V): Iterable<string>;
  /** Throws on anything that `encode` could not have written. */
  decode(parts: Iterable<unknown>, key: Key<V>, previous: V | undefined): MaybePromise<V>;
  size(value: V): number;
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

/** Whether an invalidation applies to a key. */
export type KeyFilter = (key: Key) => boolean;
