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

/** What a reload ahead of expiry allows for reading the store, and for timers that fire late. */
export function reloadMargin(ttl: number): number {
  return Math.min(ttl / 10, 500);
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
  #isReloadClaimed = false;

  constructor(key: Key<V>, { value, version, asOf, expiresAt, loadTime }: EntryInit<V>, settings: CacheSettings) {
    this.key = key;
    this.value = value;
    this.asOf = asOf;
    this.loadTime = loadTime;
    this.#settings = settings;
    this.#version = version;
    this.#checkedAt = asOf;
    this.#expiresAt = expiresAt;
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

  get isReloadClaimed(): boolean {
    return this.#isReloadClaimed;
  }

  state(now: number): EntryState {
    if (now >= (this.isFailing ? this.#retryAt : this.#expiresAt)) return 'expired';
    if (now - this.#checkedAt >= this.#settings.recheck) return 'unchecked';
    return this.isFailing ? 'stale' : 'fresh';
  }

  /** The store still had its version at that time. */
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

  /** Serves it until the next retry, and says in how many ms that is. An invalidation after `version` ends the wait. */
  backOff(version: Version, checkedAt: number, now: number): number {
    const retryIn = Math.min(FIRST_BACK_OFF * 2 ** this.#failures++, LONGEST_BACK_OFF);
    this.#version = version;
    this.#checkedAt = checkedAt;
    this.#retryAt = Math.min(now + retryIn, this.#staleUntil());
    return retryIn;
  }

  /** Serves it meanwhile, so that only the request that retries a failing origin waits. */
  beginRetry(now: number): void {
    if (this.isFailing) this.#retryAt = Math.min(now + this.#settings.loadTimeout, this.#staleUntil());
  }

  /** The store has gained the tokens that it lacked at the load, with no invalidation in between. */
  completeVersion(tokens: string): void {
    if (!this.isFailing) this.#version = { ...this.#version, tokens };
  }

  /**
   * Call it for each read. The first read in the later half of the time before a reload is due shows that the entry is
   * in use, and gets that time. Every other read gets undefined.
   */
  claimReload(now: number): number | undefined {
    if (this.#isReloadClaimed || this.isFailing) return undefined;
    const { ttl } = this.key.origin;
    const loadTime = this.loadTime ?? Math.min(ttl / 3, this.#settings.loadTimeout);
    const lead = Math.min(1.5 * loadTime + reloadMargin(ttl), 0.75 * ttl);
    const dueAt = this.#expiresAt - lead;
    if (now < dueAt - (ttl - lead) / 2) return undefined;
    this.#isReloadClaimed = true;
    return dueAt;
  }

  #staleUntil(): number {
    return this.#expiresAt + this.#settings.staleIfError;
  }
}
