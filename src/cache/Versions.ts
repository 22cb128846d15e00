import { randomUUID } from 'node:crypto';
import DataLoader from 'dataloader';
import { LRUCache } from 'lru-cache';
import { type GuardedStore, RETRY_AFTER, type Row, rowKey } from './GuardedStore.js';
import { batchScheduleFn, startTimer } from './timers.js';
import type { Key } from './types.js';

/** What the store's tokens said of one key. While either part stays the same, the key has not been invalidated. */
export interface Version {
  /** The tokens of every invalidation that would apply to the key, joined. Undefined if the store lacks one. */
  readonly tokens?: string;
  /**
   * The token that every invalidation replaces. It is the fallback for a type that has no tokens, such as an unknown
   * one.
   */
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
  /** How many writes of new tokens had ended when this read began. */
  after: number;
}

interface NewToken {
  token: string;
  write: Write;
}

interface Write {
  /** 1 for the first write to end, 2 for the second, and so on. Infinity while it runs. */
  endedAs: number;
  hasFailed?: boolean;
  /** Dropped at the end, since a promise keeps the async context of its request alive. */
  running?: Promise<void>;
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
  /** Invalidations on their way to the store, with their rows. */
  readonly #sending = new Map<Promise<void>, string>();
  /**
   * Invalidations that did not reach the store, by row. Each failure gets a new object, so a retry clears only its own.
   */
  readonly #unsent = new Map<string, object>();
  /**
   * A new loader for each batch, since a loader keeps its last batch alive, and with it that request's async context.
   */
  #completions?: DataLoader<[Key, Version], string | undefined>;
  #writesEnded = 0;
  #retry?: NodeJS.Timeout;
  #isClosed = false;

  constructor(store: GuardedStore) {
    this.#store = store;
  }

  /** Reads the keys' versions and, in the same call, any other rows. This instance's invalidations go first. */
  async read(keys: readonly Key[], otherRows: string[] = []): Promise<VersionRead> {
    this.#store.refuseWhileDown();
    if (this.#sending.size > 0) await this.#waitForSending();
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
   * Creates the tokens that the store lacked when a value was loaded, and returns the value's `tokens`. Returns
   * undefined if an invalidation has come since. Tokens are created only after a load has shown that the type exists,
   * since a client can ask for any type.
   */
  complete(key: Key, version: Version): Promise<string | undefined> {
    this.#completions ??= new DataLoader((loads) => this.#complete(loads), { cache: false, batchScheduleFn });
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
    this.#sending.set(sending, row);
    return sending;
  }

  close(): void {
    this.#isClosed = true;
    clearTimeout(this.#retry);
  }

  /** Waits for this instance's invalidations to reach the store. Any that does not end in time is sent again. */
  async #waitForSending(): Promise<void> {
    const sending = [...this.#sending];
    if (await this.#store.waitFor(Promise.allSettled(this.#sending.keys()), 2)) return;
    for (const [promise, row] of sending) if (this.#sending.delete(promise)) this.#sendLater(row);
  }

  /**
   * Replaces `LAST_INVALIDATION` first. `#complete` reads it last, and so notices any invalidation that it overlapped.
   */
  async #replace(rows: string[], how: { insist: boolean; background?: boolean }): Promise<void> {
    await this.#store.write([randomToken(LAST_INVALIDATION)], how);
    await this.#store.write(rows.map(randomToken), how);
  }

  async #complete(loads: readonly [Key, Version][]): Promise<(string | undefined)[]> {
    this.#completions = undefined;
    const keys = loads.map(([key]) => key);
    const rowsOf = tokenRowsOf(keys);
    const rows = await this.#fillIn(distinct(rowsOf.values()), await this.read(keys));
    const last = asToken((await this.#store.read([LAST_INVALIDATION])).get(LAST_INVALIDATION));
    return loads.map(([key, { lastInvalidation }]) =>
      last !== undefined && last === lastInvalidation ? joinTokens(rowsOf.get(key) as string[], rows) : undefined,
    );
  }

  /**
   * Returns each row's token, and creates those that the read did not find. If this instance was already writing one
   * during the read, that one is used, since a new token would outdate the loads made under it.
   */
  async #fillIn(rows: string[], read: VersionRead): Promise<Map<string, unknown>> {
    const absent = rows.filter((row) => !asToken(read.rows.get(row)));
    const tokens = new Map<string, NewToken>();
    for (const row of absent) {
      const recent = this.#newTokens.get(row);
      if (recent && recent.write.endedAs > read.after) tokens.set(row, recent);
    }
    const created = absent.filter((row) => !tokens.has(row)).map(randomToken);
    const others = new Set([...tokens.values()].map(({ write }) => write));
    const write: Write = { endedAs: Number.POSITIVE_INFINITY };
    for (const { key, value } of created) {
      const token = { token: value, write };
      tokens.set(key, token);
      this.#newTokens.set(key, token);
    }
    const written = this.#store.write(created);
    write.running = written.then(
      () => this.#end(write, false),
      () => this.#end(write, true),
    );
    await written;
    await Promise.all([...others].map((other) => this.#waitForWrite(other)));
    return new Map(rows.map((row) => [row, tokens.get(row)?.token ?? read.rows.get(row)]));
  }

  async #waitForWrite(write: Write): Promise<void> {
    if (write.running && !(await this.#store.waitFor(write.running, 1))) this.#end(write, true);
    if (write.hasFailed) throw new Error('A token could not be written.');
  }

  #end(write: Write, hasFailed: boolean): void {
    Object.assign(write, { endedAs: ++this.#writesEnded, hasFailed, running: undefined });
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
    const retry = async (): Promise<void> => {
      if (this.#unsent.size > 0) await this.#sendUnsent(true).catch(() => {});
      this.#retry = undefined;
      if (this.#unsent.size > 0) this.#retryLater();
    };
    this.#retry = startTimer(retry, RETRY_AFTER, { holdsProcess: false });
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
