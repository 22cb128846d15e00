import { createHash } from 'node:crypto';
import { GRACE, withDeadline } from './timers.js';
import type { KeyvStore } from './types.js';

export const RETRY_AFTER = 1000;

export interface Row {
  key: string;
  value: string;
  ttl: number;
}

/**
 * Hashed, so that no type, code or tenant can be too long for a store or collide in a case-insensitive one. There is
 * no colon, because Keyv 5 prefixes a key that starts with its namespace differently in `set` and `getMany`.
 */
export function rowKey(kind: 'token' | 'entry', name: string): string {
  return `codebook.${kind}.${digest(name)}`;
}

export function digest(text: string): string {
  return createHash('sha256').update(text).digest('hex').slice(0, 32);
}

/**
 * Keyv with a deadline on every call, and a circuit breaker. After a fault, calls fail at once, until a background
 * probe or a write with `insist` succeeds.
 */
export class GuardedStore {
  readonly #keyv: KeyvStore;
  readonly #timeout: number;
  readonly #onFault: (error: unknown) => void;
  #down?: { error: unknown; probeAt: number };
  #lastEmitted?: { error: unknown };

  // Adapters such as @keyv/redis report a failed call only by this event. Keyv then answers `true`, or finds nothing.
  readonly #onError = (error: unknown): void => {
    this.#lastEmitted = { error };
  };

  constructor(keyv: KeyvStore, timeout: number, onFault: (error: unknown) => void) {
    this.#keyv = keyv;
    this.#timeout = timeout;
    this.#onFault = onFault;
    keyv.on?.('error', this.#onError);
  }

  get isUp(): boolean {
    return !this.#down;
  }

  /**
   * Waits for another request's `work`, for as long as `calls` store calls may take. Returns false if it did not end.
   */
  waitFor(work: Promise<unknown>, calls: number): Promise<boolean> {
    const ended = () =>
      work.then(
        () => true,
        () => true,
      );
    return withDeadline(ended, calls * this.#timeout + GRACE).catch(() => false);
  }

  /** A value that is absent or unreadable is left out. */
  async read(keys: string[]): Promise<Map<string, unknown>> {
    this.refuseWhileDown();
    const values = await this.#call(async () => {
      try {
        const before = this.#lastEmitted;
        const found = await this.#keyv.getMany(keys);
        if (this.#lastEmitted !== before && !found?.some((value) => value != null)) throw this.#lastEmitted?.error;
        return found;
      } catch (error) {
        // One value that Keyv cannot parse fails a whole getMany, and so do keys in several slots of a cluster.
        const results = await Promise.allSettled(keys.map(async (key) => this.#keyv.get(key)));
        this.#onFault(error);
        return results.map((result) => (result.status === 'fulfilled' ? result.value : undefined));
      }
    });
    return new Map(keys.map((key, index) => [key, values?.[index]]));
  }

  async write(rows: Row[], { insist = false, background = false } = {}): Promise<void> {
    if (rows.length === 0) return;
    if (!insist) this.refuseWhileDown();
    await this.#call(() => this.#set(rows), background);
    this.#down = undefined;
  }

  /** An optional write. Its failure does not mark the store as down, since the value may just be too large. */
  async writeIfPossible(rows: Row[]): Promise<boolean> {
    if (this.#down) return false;
    try {
      await withDeadline(() => this.#set(rows), this.#timeout);
      return true;
    } catch (error) {
      this.#onFault(error);
      return false;
    }
  }

  refuseWhileDown(): void {
    if (!this.#down) return;
    if (performance.now() >= this.#down.probeAt) {
      // Allows another probe if this one never ends. If it fails, `#call` sets the time.
      this.#down.probeAt = performance.now() + this.#timeout + RETRY_AFTER;
      // A write, because a failed read looks the same as an empty store.
      const probe = { key: 'codebook.probe', value: 'probe', ttl: RETRY_AFTER };
      this.write([probe], { insist: true, background: true }).catch(() => {});
    }
    throw this.#down.error;
  }

  close(): void {
    this.#keyv.off?.('error', this.#onError);
  }

  async #set(rows: Row[]): Promise<void> {
    const before = this.#lastEmitted;
    // In whole seconds: @keyv/memcache rounds down to them, and takes 0 for "never expires".
    const results = await Promise.all(
      rows.map(({ key, value, ttl }) => this.#keyv.set(key, value, Math.ceil(ttl / 1000) * 1000)),
    );
    if (this.#lastEmitted !== before) throw this.#lastEmitted?.error;
    if (results.includes(false)) throw new Error('The store refused a write.');
  }

  async #call<T>(run: () => Promise<T>, background = false): Promise<T> {
    try {
      return await withDeadline(run, this.#timeout, !background);
    } catch (error) {
      if (!this.#down || background) this.#onFault(error);
      this.#down = { error, probeAt: performance.now() + RETRY_AFTER };
      throw error;
    }
  }
}
