import { randomUUID } from 'node:crypto';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { type GuardedStore, RETRY_AFTER, type Row, rowKey } from './GuardedStore.js';
import type { Key } from './types.js';

/** What the store's tokens said of one key. While either part stays the same, the key has not been invalidated. */
export interface Version {
  /** The tokens of every invalidation that would apply to the key, joined. Undefined if the store lacks one. */
  readonly tokens?: string;
  /** The token that every invalidation replaces. It serves a type that has no token, as one that does not exist. */
  readonly lastInvalidation?: string;
}

export const NO_VERSION: Version = {};

/** An absent token equals nothing, so losing one costs a load, and never brings an old value back. */
export function isSameVersion(a: Version, b: Version): boolean {
  return (
    (a.tokens !== undefined && a.tokens === b.tokens) ||
    (a.lastInvalidation !== undefined && a.lastInvalidation === b.lastInvalidation)
  );
}

/** One read of the store. */
export interface VersionRead {
  versionOf(key: Key): Version;
  rows: Map<string, unknown>;
  /** How many writes of new tokens had ended before it began. */
  after: number;
}

interface NewToken {
  token: string;
  written: Promise<void>;
  /** Its place among the writes that have ended. */
  write: { endedAs: number };
}

const TOKEN = /^[0-9a-f-]{36}$/;
const TOKEN_TTL = 7 * 24 * 3_600_000;
const MAX_UNSENT = 1000;
const NEW_TOKENS_KEPT = 4000;

const LAST_INVALIDATION = rowKey('token', 'any');
const EVERYTHING = tokenRow(undefined, undefined);

/** The version tokens in the store. Each is random and written once, so none ever becomes current a second time. */
export class Versions {
  readonly #store: GuardedStore;
  readonly #newTokens = new LRUCache<string, NewToken>({ max: NEW_TOKENS_KEPT });
  readonly #sending = new Set<Promise<void>>();
  /** Invalidations that did not reach the store, by row. The object tells one failure from a later one. */
  readonly #unsent = new Map<string, object>();
  readonly #completions = new DataLoader((loads: readonly [Key, Version][]) => this.#complete(loads), { cache: false });
  #writesEnded = 0;
  #retry?: NodeJS.Timeout;
  #isClosed = false;

  constructor(store: GuardedStore) {
    this.#store = store;
  }

  /** Reads the keys' versions and, in the same call, any other rows. This instance's invalidations go first. */
  async read(keys: readonly Key[], otherRows: string[] = []): Promise<VersionRead> {
    this.#store.refuseWhileDown();
    if (this.#sending.size > 0) await Promise.allSettled(this.#sending);
    if (this.#unsent.size > 0) await this.#sendUnsent(false);

    const after = this.#writesEnded;
    const rowsOf = tokenRowsOf(keys);
    const rows = await this.#store.read([LAST_INVALIDATION, ...distinct(rowsOf.values()), ...otherRows]);
    const lastInvalidation = asToken(rows.get(LAST_INVALIDATION));
    const versionOf = (key: Key) => ({ tokens: joinTokens(rowsOf.get(key) as string[], rows), lastInvalidation });
    return { versionOf, rows, after };
  }

  /** The `lastInvalidation` for loads that begin once this resolves. An empty store is given one. */
  async beforeLoad(read: VersionRead): Promise<string | undefined> {
    return asToken((await this.#fillIn([LAST_INVALIDATION], read)).get(LAST_INVALIDATION));
  }

  /**
   * The `tokens` for a value that was loaded before the store had them all; undefined if it may be outdated. Tokens
   * are created only here, after a load has shown that the type exists, since a client can ask for any type.
   */
  complete(key: Key, version: Version): Promise<string | undefined> {
    return this.#completions.load([key, version]).catch(() => undefined);
  }

  /** Rejects if the store could not be told, and then keeps trying. */
  invalidate(type: string | undefined, tenant: string | undefined): Promise<void> {
    const row = tokenRow(type, tenant);
    const sending = this.#replace([row], { insist: true })
      .catch((error) => {
        this.#sendLater(row);
        throw error;
      })
      .finally(() => this.#sending.delete(sending));
    this.#sending.add(sending);
    return sending;
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#retry);
  }

  /** In this order, so that `#complete` cannot take or overwrite an invalidation's token without noticing. */
  async #replace(rows: string[], how: { insist: boolean; background?: boolean }): Promise<void> {
    await this.#store.write([randomToken(LAST_INVALIDATION)], how);
    await this.#store.write(rows.map(randomToken), how);
  }

  async #complete(loads: readonly [Key, Version][]): Promise<(string | undefined)[]> {
    const keys = loads.map(([key]) => key);
    const rowsOf = tokenRowsOf(keys);
    const rows = await this.#fillIn(distinct(rowsOf.values()), await this.read(keys));
    const last = asToken((await this.#store.read([LAST_INVALIDATION])).get(LAST_INVALIDATION));
    return loads.map(([key, { lastInvalidation }]) =>
      last !== undefined && last === lastInvalidation ? joinTokens(rowsOf.get(key) as string[], rows) : undefined,
    );
  }

  /**
   * Gives the token of each row, and creates those that the read found absent. One whose write overlapped the read is
   * used as it is, since writing another would waste the loads made under it.
   */
  async #fillIn(rows: string[], read: VersionRead): Promise<Map<string, unknown>> {
    const absent = rows.filter((row) => !asToken(read.rows.get(row)));
    const tokens = new Map<string, NewToken>();
    for (const row of absent) {
      const recent = this.#newTokens.get(row);
      if (recent && recent.write.endedAs > read.after) tokens.set(row, recent);
    }
    const created = absent.filter((row) => !tokens.has(row)).map(randomToken);
    const write = { endedAs: Number.POSITIVE_INFINITY };
    const written = this.#store.write(created).finally(() => {
      write.endedAs = ++this.#writesEnded;
    });
    for (const { key, value } of created) {
      const token = { token: value, written, write };
      tokens.set(key, token);
      this.#newTokens.set(key, token);
    }
    await Promise.all([...tokens.values()].map((token) => token.written));
    return new Map(rows.map((row) => [row, tokens.get(row)?.token ?? read.rows.get(row)]));
  }

  #sendLater(row: string): void {
    if (this.#unsent.size >= MAX_UNSENT) {
      this.#unsent.clear();
      this.#unsent.set(EVERYTHING, {});
    }
    this.#unsent.set(row, {});
    this.#retryLater();
  }

  async #sendUnsent(background: boolean): Promise<void> {
    const sent = [...this.#unsent];
    await this.#replace([...this.#unsent.keys()], { insist: background, background });
    for (const [row, failure] of sent) if (this.#unsent.get(row) === failure) this.#unsent.delete(row);
  }

  #retryLater(): void {
    if (this.#retry || this.#isClosed) return;
    this.#retry = setTimeout(async () => {
      if (this.#unsent.size > 0) await this.#sendUnsent(true).catch(() => {});
      this.#retry = undefined;
      if (this.#unsent.size > 0) this.#retryLater();
    }, RETRY_AFTER).unref();
  }
}

function tokenRow(type: string | undefined, tenant: string | undefined): string {
  return rowKey('token', JSON.stringify([type ?? null, tenant ?? null]));
}

/** For each key, the rows of the invalidations that would apply to it. A lookup's codes share one list. */
function tokenRowsOf(keys: readonly Key[]): Map<Key, string[]> {
  const lists = new Map<string, string[]>();
  return new Map(
    keys.map((key) => {
      const [type, tenant] = [key.type, key.tenant?.toString()];
      const name = JSON.stringify([type, tenant]);
      const rows =
        lists.get(name) ??
        (tenant === undefined
          ? [EVERYTHING, tokenRow(type, undefined)]
          : [EVERYTHING, tokenRow(undefined, tenant), tokenRow(type, undefined), tokenRow(type, tenant)]);
      lists.set(name, rows);
      return [key, rows];
    }),
  );
}

function distinct(lists: Iterable<string[]>): string[] {
  return [...new Set([...new Set(lists)].flat())];
}

function joinTokens(rows: string[], values: Map<string, unknown>): string | undefined {
  const tokens = rows.map((row) => asToken(values.get(row)));
  return tokens.includes(undefined) ? undefined : tokens.join();
}

function asToken(value: unknown): string | undefined {
  return typeof value === 'string' && TOKEN.test(value) ? value : undefined;
}

function randomToken(row: string): Row {
  return { key: row, value: randomUUID(), ttl: TOKEN_TTL };
}
