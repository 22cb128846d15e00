import { nextTurn } from '../shared/runInSlices.js';
import type { Entry } from './Entry.js';
import { digest, GuardedStore, type Row, rowKey } from './GuardedStore.js';
import type { CacheSettings, Key, KeyvStore } from './types.js';
import { type VersionRead, Versions } from './Versions.js';

/**
 * An entry begins with these fields, so that it can be judged without parsing all of it. Format 1 goes on with `value`.
 * Format 2, for a large value, goes on with `parts`: the digests of rows that each hold a part.
 */
const HEAD = /^\{"format":[12],"stamp":"([0-9a-f,-]+)","loadedAt":(\d+),/;

/** An entry in the store, under the current version. */
export interface StoredEntry<V> {
  /** On the monotonic clock. */
  expiresAt: number;
  /** Undefined if it is unreadable. */
  decode(previous: V | undefined): Promise<V | null | undefined>;
}

/** What all instances share: the version tokens, and entries that name the tokens they were loaded under. */
export class SharedStore {
  readonly versions: Versions;
  readonly #store: GuardedStore;
  readonly #staleIfError: number;

  constructor(keyv: KeyvStore, settings: CacheSettings, onFault: (error: unknown) => void) {
    this.#store = new GuardedStore(keyv, settings.storeTimeout, onFault);
    this.#staleIfError = settings.staleIfError;
    this.versions = new Versions(this.#store);
  }

  get isUp(): boolean {
    return this.#store.isUp;
  }

  /** Reads the versions of `keys` and, in the same call, the entries that are sure to be needed. */
  readVersions(keys: Key[], needEntries: Key[]): Promise<VersionRead> {
    return this.versions.read(keys, needEntries.map(entryRow));
  }

  /** Leaves out any entry that is unreadable, in another format, or of an outdated version. */
  async readEntries<V>(keys: Key<V>[], read: VersionRead): Promise<Map<Key<V>, StoredEntry<V>>> {
    const rows = keys.filter((key) => read.versionOf(key).tokens).map((key) => ({ key, row: entryRow(key) }));
    const unread = rows.map(({ row }) => row).filter((row) => !read.rows.has(row));
    const later = unread.length > 0 ? await this.#store.read(unread) : undefined;
    const entries = new Map<Key<V>, StoredEntry<V>>();
    for (const { key, row } of rows) {
      const entry = this.#parse(key, read.rows.get(row) ?? later?.get(row), read.versionOf(key).tokens);
      if (entry) entries.set(key, entry);
    }
    return entries;
  }

  /** The entry, if `readVersions` has fetched it. */
  entryIn<V>(read: VersionRead, key: Key<V>): StoredEntry<V> | undefined {
    return this.#parse(key, read.rows.get(entryRow(key)), read.versionOf(key).tokens);
  }

  /** Shares entries that were just loaded, of a type that exists. Never rejects. */
  async writeEntries<V>(entries: Entry<V>[]): Promise<void> {
    const rows = (await Promise.all(entries.map((entry) => this.#prepare(entry)))).filter((row) => row !== undefined);
    if (rows.length > 0) await this.#store.writeIfPossible(rows);
  }

  close(): void {
    this.versions.close();
    this.#store.close();
  }

  /**
   * Builds the entry's row, after writing any tokens and parts that it refers to. The value is JSON text, so that it
   * does not depend on Keyv's serializer.
   */
  async #prepare<V>(entry: Entry<V>): Promise<Row | undefined> {
    const { key, value, version, expiresAt } = entry;
    const { origin } = key;
    const ttl = origin.ttl + (origin.isWhole ? this.#staleIfError : 0);
    const tokens = version.tokens ?? (version.lastInvalidation && (await this.versions.complete(key, version)));
    if (!tokens || ttl === 0) return undefined;
    entry.completeVersion(tokens);

    const loadedAt = Date.now() - Math.floor(performance.now() - (expiresAt - origin.ttl));
    const row = (format: number, rest: string): Row => ({
      key: entryRow(key),
      value: `{"format":${format},"stamp":"${tokens}","loadedAt":${loadedAt},${rest}}`,
      ttl,
    });
    if (value === null) return row(1, '"value":null');
    const [first, second] = origin.encode(value);
    if (second === undefined) return row(1, `"value":${first}`);

    const digests: string[] = [];
    for (const part of origin.encode(value)) {
      if (!(await this.#store.writeIfPossible([{ key: partRow(key, digests.length), value: part, ttl }])))
        return undefined;
      digests.push(digest(part));
      await nextTurn();
    }
    return row(2, `"parts":${JSON.stringify(digests)}`);
  }

  #parse<V>(key: Key<V>, text: unknown, tokens: string | undefined): StoredEntry<V> | undefined {
    const head = typeof text === 'string' ? HEAD.exec(text) : null;
    if (!head || head[1] !== tokens) return undefined;
    // A `loadedAt` in the future counts as age too. Otherwise a writer's fast clock would keep the entry fresh too
    // long.
    const age = Math.abs(Date.now() - Number(head[2]));
    return {
      expiresAt: performance.now() + key.origin.ttl - age,
      decode: (previous) => this.#decode(key, head.input, previous).catch(() => undefined),
    };
  }

  async #decode<V>(key: Key<V>, text: string, previous: V | undefined): Promise<V | null | undefined> {
    const { format, value, parts: digests } = JSON.parse(text);
    if (format === 1) return value === null ? null : key.origin.decode([value], key, previous);

    const parts: string[] = [];
    for (const expected of digests) {
      const row = partRow(key, parts.length);
      const part = (await this.#store.read([row])).get(row);
      // It was evicted, or another load has overwritten it since.
      if (typeof part !== 'string' || digest(part) !== expected) return undefined;
      parts.push(part);
      await nextTurn();
    }
    return parts.length > 0 ? key.origin.decode(parseEach(parts), key, previous) : undefined;
  }
}

/** One at a time, so that each part's objects are garbage before the collector has to move them. */
function* parseEach(texts: string[]): Iterable<unknown> {
  for (const text of texts) yield JSON.parse(text);
}

function entryRow(key: Key): string {
  return rowKey('entry', key.id);
}

function partRow(key: Key, index: number): string {
  return rowKey('entry', `${key.id} ${index}`);
}
