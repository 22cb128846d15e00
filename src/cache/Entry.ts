import type { CacheSettings, Key } from './types.js';
import type { Version } from './Versions.js';

/**
 * | State       | A request is                                  |
 * | ----------- | --------------------------------------------- |
 * | `fresh`     | served                                        |
 * | `stale`     | served, since the origin is failing           |
 * | `unchecked` | served once the store confirms the version    |
 * | `expired`   | made to wait for a load                       |
 *
 * ```text
 * fresh, stale ── recheck passes ──────────────────────────▶ unchecked
 * unchecked ───── confirm() ───────────────────────────────▶ fresh or stale, as before
 * any ─────────── ttl or back-off passes; or invalidate() ─▶ expired
 * expired ─────── backOff(), after a failed load ──────────▶ stale
 * expired ─────── beginRetry(), if it has been stale ──────▶ stale
 * ```
 *
 * Nothing leads from `expired` to `fresh`: a load that succeeds makes a new entry.
 */
export type EntryState = 'fresh' | 'stale' | 'unchecked' | 'expired';

/** Times are on the monotonic clock. */
export interface EntryInit<V> {
  value: V | null;
  /** The version that the store had before the value was loaded. */
  version: Version;
  /** When the value was known to be current: the start of its load, or of the read that found it in the store. */
  asOf: number;
  expiresAt: number;
  /** How long its origin last took, if this instance knows. */
  loadTime: number | undefined;
}

const FIRST_BACK_OFF = 1000;
const LONGEST_BACK_OFF = 30_000;

/** The time that an early reload allows for reading the store. */
function reloadMargin(ttl: number): number {
  return Math.min(ttl / 10, 500);
}

/** How long before it expires an entry becomes due for a reload: time for the load, and for a request to start it. */
function reloadLead(ttl: number, loadTime: number): number {
  return Math.min(Math.max(1.5 * loadTime + reloadMargin(ttl), Math.min(ttl / 2, 500)), 0.75 * ttl);
}

/** One value in memory. Only its own methods change its state. */
export class Entry<V = unknown> {
  readonly key: Key<V>;
  readonly value: V | null;
  readonly asOf: number;
  readonly loadTime: number | undefined;
  readonly #settings: CacheSettings;
  #version: Version;
  #checkedAt: number;
  #expiresAt: number;
  #failures = 0;
  #retryAt = 0;
  /** When the entry becomes due for a reload. Infinity if it gets none, or its reload has started. */
  #reloadAt: number;

  constructor(key: Key<V>, { value, version, asOf, expiresAt, loadTime }: EntryInit<V>, settings: CacheSettings) {
    this.key = key;
    this.value = value;
    this.asOf = asOf;
    this.loadTime = loadTime;
    this.#settings = settings;
    this.#version = version;
    this.#checkedAt = asOf;
    this.#expiresAt = expiresAt;
    const { ttl, reloadsAhead } = key.origin;
    const lead = reloadLead(ttl, loadTime ?? Math.min(ttl / 3, settings.loadTimeout));
    this.#reloadAt = reloadsAhead ? expiresAt - lead : Number.POSITIVE_INFINITY;
  }

  get version(): Version {
    return this.#version;
  }

  get checkedAt(): number {
    return this.#checkedAt;
  }

  get expiresAt(): number {
    return this.#expiresAt;
  }

  get isFailing(): boolean {
    return this.#failures > 0;
  }

  state(now: number): EntryState {
    if (now >= (this.isFailing ? this.#retryAt : this.#expiresAt)) return 'expired';
    if (now - this.#checkedAt >= this.#settings.recheck) return 'unchecked';
    return this.isFailing ? 'stale' : 'fresh';
  }

  /** Records that the store still had this entry's version at `checkedAt`. */
  confirm(checkedAt: number): void {
    this.#checkedAt = checkedAt;
  }

  /** Stops serving it, even in a back-off, but keeps it as the last good value. */
  invalidate(now: number): void {
    this.#expiresAt = Math.min(this.#expiresAt, now);
    this.#failures = 0;
  }

  /** Whether it may still stand in for a load that failed. */
  coversFailure(now: number): boolean {
    return now < this.#staleUntil();
  }

  /**
   * After a failed load: serves the entry as stale until the next retry, and returns the ms until then. The entry takes
   * the failed load's `version`, so that only a newer invalidation ends the wait early.
   */
  backOff(version: Version, checkedAt: number, now: number): number {
    const retryIn = Math.min(FIRST_BACK_OFF * 2 ** this.#failures++, LONGEST_BACK_OFF);
    this.#version = version;
    this.#checkedAt = checkedAt;
    this.#retryAt = Math.min(now + retryIn, this.#staleUntil());
    return retryIn;
  }

  /** Keeps serving the stale entry during a retry, so that only the request that retries has to wait. */
  beginRetry(now: number): void {
    if (this.isFailing) this.#retryAt = Math.min(now + this.#settings.loadTimeout, this.#staleUntil());
  }

  /** The store has gained the tokens that it lacked at the load, with no invalidation in between. */
  completeVersion(tokens: string): void {
    if (!this.isFailing) this.#version = { ...this.#version, tokens };
  }

  /**
   * A read in the first three quarters of the ttl makes the entry due for the whole last quarter. Light traffic then
   * has more time to start the reload.
   */
  noteRead(now: number): void {
    const lastQuarter = this.#expiresAt - this.key.origin.ttl / 4;
    if (now < lastQuarter && Number.isFinite(this.#reloadAt)) this.#reloadAt = Math.min(this.#reloadAt, lastQuarter);
  }

  /** Whether a request that reads it now should start a reload. */
  isDue(now: number): boolean {
    return now > this.#reloadAt && now < this.#expiresAt && !this.isFailing;
  }

  /** Marks the reload as started, so that no other request starts one. */
  claimReload(): void {
    this.#reloadAt = Number.POSITIVE_INFINITY;
  }

  /**
   * Whether an entry in the store that expires at this time comes from a newer load, and is not just a copy of this
   * one.
   */
  isOutlastedBy(expiresAt: number): boolean {
    return expiresAt > this.#expiresAt + reloadMargin(this.key.origin.ttl);
  }

  #staleUntil(): number {
    return this.#expiresAt + this.#settings.staleIfError;
  }
}
