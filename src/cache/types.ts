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
  /** A Keyv that all instances share. Default: one in memory. */
  store?: KeyvStore;
  /** How long a dictionary is served before it is loaded again. Default 60 s. */
  ttl?: number;
  /** How long an instance trusts its version tokens. Default 1 s. */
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

/** What a load gives for one want: the value, null for "I have none", or why it failed. */
export type Outcome<V> = V | null | Error;

/** Where values come from, and how they are written to the store. */
export interface Origin<V> {
  ttl: number;
  /** A whole dictionary is worth keeping in the store past its ttl, and so is the fact that a source lacks it. */
  whole: boolean;
  /** One outcome per want, in order. Never rejects. */
  load(wants: Want<V>[]): Promise<Outcome<V>[]>;
  encode(value: V): unknown;
  /** Throws on anything that `encode` could not have written. */
  decode(json: unknown, want: Want<V>): V;
  size(value: V): number;
  onStale(want: Want<V>, retryIn: number): void;
  onTooLarge?(want: Want<V>): void;
}

/** One value that a request needs. */
export interface Want<V> {
  key: string;
  type: string;
  tenant?: string | number | bigint;
  /** For one item of a lookup. */
  code?: string;
  /** The type exists whatever the origins say. */
  declared: boolean;
  origin: Origin<V>;
}

/** What an instance knew of the version tokens at one moment. */
export interface Proof {
  /** When the tokens were asked for, on the monotonic clock. */
  checkedAt: number;
  /** The tokens that cover the value, joined. Undefined when one is absent or the store was out of reach. */
  stamp?: string;
}
