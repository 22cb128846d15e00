import type { Key, KeyFilter, Outcome } from './types.js';
import { isSameVersion, NO_VERSION, type Version } from './Versions.js';

interface FetchState<V> {
  key: Key<V>;
  outcome: Promise<Outcome<V>>;
  resolve(outcome: Outcome<V> | Promise<Outcome<V>>): void;
  /** Its outcome has every invalidation that had resolved by this time. */
  asOf: number;
  /** For a reload ahead of expiry, which no request waits for: only an entry that outlasts this time will do. */
  mustOutlast: number | undefined;
  /** The version that its load runs under. */
  version: Version;
  /** This instance invalidated the key meanwhile. It still answers those who wait for it, but nobody else. */
  isInvalidated: boolean;
}

/** One key on its way through the store and, if need be, its origin. Only `Fetches` changes it. */
export type Fetch<V = unknown> = Readonly<FetchState<V>>;

/** The fetches under way, and the rules for sharing them. */
export class Fetches {
  readonly #recheck: number;
  readonly #all = new Set<FetchState<unknown>>();
  readonly #newest = new Map<string, Fetch>();
  readonly #loading = new Map<string, Fetch>();

  constructor(recheck: number) {
    this.#recheck = recheck;
  }

  start<V>(key: Key<V>, now: number, mustOutlast?: number): Fetch<V> {
    let resolve!: Fetch<V>['resolve'];
    const outcome = new Promise<Outcome<V>>((settle) => {
      resolve = settle;
    });
    const fetch = { key, outcome, resolve, asOf: now, mustOutlast, version: NO_VERSION, isInvalidated: false };
    this.#all.add(fetch);
    if (mustOutlast === undefined) this.#newest.set(key.id, fetch);
    outcome.then(() => {
      this.#all.delete(fetch);
      for (const byId of [this.#newest, this.#loading]) if (byId.get(key.id) === fetch) byId.delete(key.id);
    });
    return fetch;
  }

  /** A fetch that is recent enough to answer a new request without another look at the store. */
  findRecent<V>(key: Key<V>, now: number): Fetch<V> | undefined {
    const fetch = this.#newest.get(key.id);
    return fetch && !fetch.isInvalidated && now - fetch.asOf < this.#recheck ? (fetch as Fetch<V>) : undefined;
  }

  /**
   * Lets a load that is running answer the fetch, if it is current: it began later, or under the `current` version.
   * Where the store could not give one, a load is trusted for `recheck`.
   */
  joinLoad<V>(fetch: FetchState<V>, current: Version | undefined, now: number): boolean {
    const load = this.#loading.get(fetch.key.id) as Fetch<V> | undefined;
    if (!load || load.isInvalidated) return false;
    if (load.asOf <= fetch.asOf) {
      if (current ? !isSameVersion(load.version, current) : now - load.asOf >= this.#recheck) return false;
      if (!current) fetch.asOf = load.asOf;
    }
    fetch.resolve(load.outcome);
    return true;
  }

  beginLoad<V>(fetch: FetchState<V>, version: Version, now: number): void {
    // The origin is the truth, so a load is as current as the moment it begins.
    fetch.asOf = now;
    fetch.version = version;
    if (!fetch.isInvalidated) this.#loading.set(fetch.key.id, fetch);
  }

  invalidate(applies: KeyFilter): void {
    for (const fetch of this.#all) fetch.isInvalidated ||= applies(fetch.key);
  }
}
