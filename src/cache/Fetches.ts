import { GRACE, startTimer } from './timers.js';
import type { CacheSettings, Invalidation, Key, Outcome } from './types.js';
import { isSameVersion, NO_VERSION, type Version } from './Versions.js';

interface FetchState<V> {
  key: Key<V>;
  outcome: Promise<Outcome<V>>;
  resolve(outcome: Outcome<V>): void;
  /** The outcome reflects every `invalidate()` that finished before this time. */
  asOf: number;
  /** It is a reload ahead of expiry, which no request waits for. */
  isAhead: boolean;
  /** The version that its load runs under. */
  version: Version;
  /**
   * This instance invalidated the key during the fetch. Requests already waiting get the outcome, but no new one joins.
   */
  isInvalidated: boolean;
}

/** One key on its way through the store and, if need be, its origin. Only `Fetches` changes it. */
export type Fetch<V = unknown> = Readonly<FetchState<V>>;

/** A fetch is given up for lost after this long, plus twice `loadTimeout`: once to queue and once to load. */
const FORGET_AFTER = 60_000;

/**
 * The fetches under way. A new fetch can follow a running one, its leader, and share the outcome. A leader may never
 * end (see `GRACE`), so a follower waits no longer than a load may take.
 */
export class Fetches {
  readonly #settings: CacheSettings;
  readonly #all = new Set<FetchState<unknown>>();
  readonly #newest = new Map<string, Fetch>();
  readonly #loading = new Map<string, Fetch>();
  #sweepAt = 0;

  constructor(settings: CacheSettings) {
    this.#settings = settings;
  }

  /** Later requests may follow a fetch that `leads`. */
  start<V>(key: Key<V>, now: number, role: 'leads' | 'follows' | 'ahead'): Fetch<V> {
    if (now >= this.#sweepAt) this.#sweep(now);
    let resolve!: Fetch<V>['resolve'];
    const outcome = new Promise<Outcome<V>>((settle) => {
      resolve = settle;
    });
    const isAhead = role === 'ahead';
    const fetch = { key, outcome, resolve, asOf: now, isAhead, version: NO_VERSION, isInvalidated: false };
    this.#all.add(fetch);
    if (role === 'leads') this.#newest.set(key.id, fetch);
    outcome.then(() => this.#forget(fetch));
    return fetch;
  }

  /** A fetch that is recent enough to answer a new request without another look at the store. */
  findRecent<V>(key: Key<V>, now: number): Fetch<V> | undefined {
    const fetch = this.#joinable(this.#newest, key, now);
    return fetch && now - fetch.asOf < this.#settings.recheck ? fetch : undefined;
  }

  /**
   * A running load whose result can answer the fetch: one that began after the fetch, or under the `current` version.
   * If the store gave no version, a load can be shared for `recheck` ms after it began.
   */
  findLoad<V>(fetch: FetchState<V>, current: Version | undefined, now: number): Fetch<V> | undefined {
    const load = this.#joinable(this.#loading, fetch.key, now);
    if (!load || load.asOf > fetch.asOf) return load;
    if (current ? !isSameVersion(load.version, current) : now - load.asOf >= this.#settings.recheck) return undefined;
    if (!current) fetch.asOf = load.asOf;
    return load;
  }

  /** Gives each follower the outcome of its leader. Those whose leader is abandoned go to `takeOver`. */
  follow<V>(leaders: Map<Fetch<V>, Fetch<V>>, takeOver: (followers: Fetch<V>[]) => void): void {
    if (leaders.size === 0) return;
    const waiting = new Map(leaders);
    let timer: NodeJS.Timeout | undefined;
    const watch = (): void => {
      const now = performance.now();
      const left = [...waiting].flatMap(([follower, leader]) => (this.isAbandoned(leader, now) ? [follower] : []));
      for (const follower of left) waiting.delete(follower);
      if (left.length > 0) takeOver(left);
      const oldest = [...waiting.values()].reduce((time, { asOf }) => Math.min(time, asOf), now);
      if (waiting.size > 0) timer = startTimer(watch, oldest + this.#settings.loadTimeout + GRACE - now);
    };
    watch();
    for (const [follower, leader] of leaders) {
      leader.outcome.then((outcome) => {
        if (waiting.delete(follower)) follower.resolve(outcome);
        if (waiting.size === 0) clearTimeout(timer);
      });
    }
  }

  isAbandoned({ asOf }: Fetch, now: number): boolean {
    return now - asOf >= this.#settings.loadTimeout + GRACE;
  }

  beginLoad<V>(fetch: FetchState<V>, version: Version, now: number): void {
    // A load reads the origin itself, so its result is current as of now.
    fetch.asOf = now;
    fetch.version = version;
    if (!fetch.isInvalidated) this.#loading.set(fetch.key.id, fetch);
  }

  invalidate({ type, tenant }: Invalidation): void {
    for (const fetch of this.#all) {
      const { key } = fetch;
      fetch.isInvalidated ||=
        (type ?? key.type) === key.type && (tenant === undefined || key.tenant?.toString() === tenant);
    }
  }

  #joinable<V>(byId: Map<string, Fetch>, key: Key<V>, now: number): Fetch<V> | undefined {
    const fetch = byId.get(key.id) as Fetch<V> | undefined;
    return fetch && !fetch.isInvalidated && now - fetch.asOf <= this.#settings.loadTimeout ? fetch : undefined;
  }

  #sweep(now: number): void {
    this.#sweepAt = now + FORGET_AFTER;
    for (const fetch of this.#all) {
      if (now - fetch.asOf < 2 * this.#settings.loadTimeout + FORGET_AFTER) continue;
      // Invalidations can no longer reach a forgotten fetch, so its value must not be kept if it ever arrives.
      fetch.isInvalidated = true;
      this.#forget(fetch);
    }
  }

  #forget(fetch: FetchState<unknown>): void {
    this.#all.delete(fetch);
    for (const byId of [this.#newest, this.#loading]) if (byId.get(fetch.key.id) === fetch) byId.delete(fetch.key.id);
  }
}
