import { randomUUID } from 'node:crypto';
import { type GuardedStore, RETRY_AFTER, type Row } from './GuardedStore.js';
import { storeKey } from './storeKey.js';

const TOKEN = /^[0-9a-f-]{36}$/;
const TOKEN_TTL = 7 * 24 * 3_600_000;
const MAX_OWED = 1000;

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
  readonly #minting = new Map<string, Promise<string>>();
  readonly #replacing = new Set<Promise<void>>();
  /** Invalidations that did not reach the store. The object tells one failure from a later one. */
  readonly #owed = new Map<string, object>();
  #retry?: NodeJS.Timeout;
  #closed = false;

  constructor(store: GuardedStore) {
    this.#store = store;
  }

  /** Creates tokens that are absent. A load may rely on them only once this has resolved. */
  async mint(keys: string[]): Promise<Map<string, string>> {
    const rows = keys.filter((key) => !this.#minting.has(key)).map(freshToken);
    const written = this.#store.write(rows).finally(() => {
      for (const { key } of rows) this.#minting.delete(key);
    });
    for (const { key, value } of rows) {
      this.#minting.set(
        key,
        written.then(() => value),
      );
    }
    const values = await Promise.all(keys.map((key) => this.#minting.get(key)));
    return new Map(keys.map((key, index) => [key, values[index] as string]));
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
