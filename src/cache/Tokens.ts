import { randomUUID } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { type GuardedStore, RETRY_AFTER, type Row } from './GuardedStore.js';
import { storeKey } from './storeKey.js';

const TOKEN = /^[0-9a-f-]{36}$/;
const TOKEN_TTL = 7 * 24 * 3_600_000;
const MAX_OWED = 1000;
const RECENT_MINTS = 4000;

interface Mint {
  token: string;
  written: Promise<void>;
  /** Its place among the writes that have ended. */
  endedAs: number;
}

function tokenKey(type: string | undefined, tenant: string | undefined): string {
  return storeKey('token', JSON.stringify([type ?? null, tenant ?? null]));
}

const EVERYTHING = tokenKey(undefined, undefined);

/** Replaced by every invalidation. It covers types that do not exist, which get no token of their own. */
export const ANY_CHANGE = storeKey('token', 'any');

/** The keys of the tokens that cover one type for one tenant: those that cover other types too, and its own. */
export function tokenKeys(type: string, tenant: string | undefined): { wide: string[]; own: string[] } {
  if (tenant === undefined) return { wide: [EVERYTHING], own: [tokenKey(type, undefined)] };
  return { wide: [EVERYTHING, tokenKey(undefined, tenant)], own: [tokenKey(type, undefined), tokenKey(type, tenant)] };
}

export function asToken(value: unknown): string | undefined {
  return typeof value === 'string' && TOKEN.test(value) ? value : undefined;
}

/**
 * Writes version tokens. Each is random and written once, so no token ever becomes current a second time, and an
 * absent token vouches for nothing: losing one costs a load, never a stale label.
 */
export class Tokens {
  readonly #store: GuardedStore;
  readonly #recentMints = new LRUCache<string, Mint>({ max: RECENT_MINTS });
  readonly #replacing = new Set<Promise<void>>();
  /** Invalidations that did not reach the store. The object tells one failure from a later one. */
  readonly #owed = new Map<string, object>();
  #mintsEnded = 0;
  #retry?: NodeJS.Timeout;
  #closed = false;

  constructor(store: GuardedStore) {
    this.#store = store;
  }

  /** How many writes of new tokens have ended. Note it before reading tokens, for `mint`. */
  get mintsEnded(): number {
    return this.#mintsEnded;
  }

  /**
   * Creates tokens that a read found absent. A load may rely on them only once this has resolved. A token whose write
   * overlapped the read is used as it is, since writing another would waste the loads made under it.
   */
  async mint(keys: string[], endedBeforeRead: number): Promise<Map<string, string>> {
    const mints = new Map<string, Mint>();
    for (const key of keys) {
      const recent = this.#recentMints.get(key);
      if (recent && recent.endedAs > endedBeforeRead) mints.set(key, recent);
    }
    const rows = keys.filter((key) => !mints.has(key)).map(freshToken);
    const written = this.#store.write(rows).finally(() => {
      this.#mintsEnded++;
      for (const { key } of rows) (mints.get(key) as Mint).endedAs = this.#mintsEnded;
    });
    for (const { key, value } of rows) {
      const mint = { token: value, written, endedAs: Number.POSITIVE_INFINITY };
      mints.set(key, mint);
      this.#recentMints.set(key, mint);
    }
    await Promise.all([...mints.values()].map((mint) => mint.written));
    return new Map([...mints].map(([key, { token }]) => [key, token]));
  }

  replace(type: string | undefined, tenant: string | undefined): Promise<void> {
    const keys = [tokenKey(type, tenant), ANY_CHANGE];
    const replacing = this.#store
      .write(keys.map(freshToken), { insist: true })
      .catch((error) => {
        this.#owe(keys);
        throw error;
      })
      .finally(() => this.#replacing.delete(replacing));
    this.#replacing.add(replacing);
    return replacing;
  }

  /** Resolves once the store has all of this instance's invalidations. Until then its tokens prove nothing here. */
  async settle(): Promise<void> {
    this.#store.refuseWhileDown();
    if (this.#replacing.size > 0) await Promise.allSettled(this.#replacing);
    if (this.#owed.size > 0) await this.#payOwed(false);
  }

  close(): void {
    this.#closed = true;
    clearTimeout(this.#retry);
  }

  #owe(keys: string[]): void {
    if (this.#owed.size >= MAX_OWED) {
      this.#owed.clear();
      this.#owed.set(EVERYTHING, {});
    }
    for (const key of keys) this.#owed.set(key, {});
    this.#retryLater();
  }

  async #payOwed(background: boolean): Promise<void> {
    const paid = [...this.#owed];
    await this.#store.write([...this.#owed.keys()].map(freshToken), { insist: background, background });
    for (const [key, debt] of paid) if (this.#owed.get(key) === debt) this.#owed.delete(key);
  }

  #retryLater(): void {
    if (this.#retry || this.#closed) return;
    this.#retry = setTimeout(async () => {
      await this.#payOwed(true).catch(() => {});
      this.#retry = undefined;
      if (this.#owed.size > 0) this.#retryLater();
    }, RETRY_AFTER).unref();
  }
}

function freshToken(key: string): Row {
  return { key, value: randomUUID(), ttl: TOKEN_TTL };
}
