import type { Entry } from './Entry.js';
import { GuardedStore, type Row, rowKey } from './GuardedStore.js';
import type { CacheSettings, Key, KeyvStore } from './types.js';
import { type VersionRead, Versions } from './Versions.js';

/** Format 1 begins with these fields, so that an entry can be judged without parsing all of it. */
const HEAD = /^\{"format":1,"stamp":"([0-9a-f,-]+)","loadedAt":(\d+),/;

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

  /** Reads the versions of `keys` and, in the same call, the entries that are sure to be needed. */
  readVersions(keys: Key[], needEntries: Key[]): Promise<VersionRead> {
    return this.versions.read(keys, needEntries.map(entryRow));
  }

  /** Rubbish, another format and an outdated version are all left out. */
  async readEntries<V>(keys: Key<V>[], read: VersionRead): Promise<Map<Key<V>, StoredEntry<V>>> {
    const rows = keys.filter((key) => read.versionOf(key).tokens).map((key) => ({ key, row: entryRow(key) }));
    const unread = rows.map(({ row }) => row).filter((row) => !read.rows.has(row));
    const later = unread.length > 0 ? await this.#store.read(unread) : undefined;
    const entries = new Map<Key<V>, StoredEntry<V>>();
    for (const { key, row } of rows) {
      const entry = parseEntry(key, read.rows.get(row) ?? later?.get(row), read.versionOf(key).tokens);
      if (entry) entries.set(key, entry);
    }
    return entries;
  }

  /** Shares entries that were just loaded, of a type that exists. Never rejects. */
  async writeEntries<V>(entries: Entry<V>[]): Promise<void> {
    const rows = await Promise.all(entries.map((entry) => this.#toRow(entry)));
    await this.#store.writeIfPossible(rows.filter((row) => row !== undefined));
  }

  close(): void {
    this.versions.close();
    this.#store.close();
  }

  /** JSON text, so that the entry is the same whichever serializer the user's Keyv has. */
  async #toRow<V>(entry: Entry<V>): Promise<Row | undefined> {
    const { key, value, version, expiresAt } = entry;
    const { origin } = key;
    const ttl = origin.ttl + (origin.isWhole ? this.#staleIfError : 0);
    const tokens = version.tokens ?? (version.lastInvalidation && (await this.versions.complete(key, version)));
    if (!tokens || ttl === 0) return undefined;
    if (entry.version === version) entry.completeVersion(tokens);
    const json = value === null ? 'null' : await origin.encode(value);
    const loadedAt = Date.now() - Math.floor(performance.now() - (expiresAt - origin.ttl));
    return {
      key: entryRow(key),
      value: `{"format":1,"stamp":"${tokens}","loadedAt":${loadedAt},"value":${json}}`,
      ttl,
    };
  }
}

function entryRow(key: Key): string {
  return rowKey('entry', key.id);
}

function parseEntry<V>(key: Key<V>, text: unknown, tokens: string | undefined): StoredEntry<V> | undefined {
  const head = typeof text === 'string' ? HEAD.exec(text) : null;
  if (!head || head[1] !== tokens) return undefined;
  // A time in the future ages it too, or a clock that runs ahead would keep it fresh for that long.
  const age = Math.abs(Date.now() - Number(head[2]));
  return {
    expiresAt: performance.now() + key.origin.ttl - age,
    async decode(previous) {
      try {
        const { value } = JSON.parse(head.input);
        return value === null ? null : await key.origin.decode(value, key, previous);
      } catch {
        return undefined;
      }
    },
  };
}
