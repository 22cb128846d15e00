import { groupBy } from '../utils/groupBy.js';
import { Entry } from './Entry.js';
import type { Fetch, Fetches } from './Fetches.js';
import type { Memory } from './Memory.js';
import type { SharedStore, StoredEntry } from './SharedStore.js';
import type { CacheSettings, Key, Origin, Outcome } from './types.js';
import { isSameVersion, type Version, type VersionRead } from './Versions.js';

export interface Layers {
  memory: Memory;
  fetches: Fetches;
  store: SharedStore | undefined;
  settings: CacheSettings;
}

/**
 * Answers one batch of fetches: from memory if the store confirms it, else from the store, else from the origins.
 *
 * The order is what keeps an edit from being lost: read the version, then load, then keep the value under the version
 * that was read. An invalidation at any point after the read changes the version, so the value never counts again,
 * however late it arrives.
 */
export class ReadThrough<V> {
  readonly #layers: Layers;
  readonly #fetches: Fetch<V>[];
  readonly #loaded = new Map<Fetch<V>, Entry<V>>();
  /** Undefined if there is no store, or it is out of reach. */
  #read?: VersionRead;

  constructor(layers: Layers, fetches: Fetch<V>[]) {
    this.#layers = layers;
    this.#fetches = fetches;
  }

  /** Resolves every fetch. Gives, by type, a promise that the store has what was loaded. `exists` must not reject. */
  run(exists: (type: string) => Promise<boolean>): Map<string, Promise<void>> {
    void this.#answer();
    const byType = groupBy(this.#fetches, ({ key }) => key.type);
    return new Map([...byType].map(([type, fetches]) => [type, this.#share(fetches, exists(type))]));
  }

  async #answer(): Promise<void> {
    const { store } = this.#layers;
    let open = this.#fetches;
    let lastInvalidation: string | undefined;
    try {
      if (store) {
        const unservable = open.filter((fetch) => !this.#usable(this.#entryOf(fetch), fetch));
        const read = await store.readVersions(keysOf(open), keysOf(unservable));
        this.#read = read;
        open = open.filter((fetch) => !this.#fromMemory(fetch));

        const stored = await store.readEntries(keysOf(open), read);
        const isAnswered = await Promise.all(open.map((fetch) => this.#fromStore(fetch, stored.get(fetch.key))));
        open = open.filter((_, index) => !isAnswered[index]);

        if (open.length > 0) lastInvalidation = await store.versions.beforeLoad(read);
      }
    } catch {
      // The store has reported its fault, and the origins are asked instead.
    }
    // Another fetch may have filled memory, or begun a load, while this one waited for the store.
    open = open.filter((fetch) => !this.#fromMemory(fetch) && !this.#fromRunningLoad(fetch));
    for (const [origin, fetches] of groupBy(open, ({ key }) => key.origin)) {
      void this.#fromOrigin(origin, fetches, lastInvalidation);
    }
  }

  #fromMemory(fetch: Fetch<V>): boolean {
    const entry = this.#entryOf(fetch);
    if (!entry) return false;
    if (entry.checkedAt <= fetch.asOf) {
      const current = this.#read?.versionOf(fetch.key);
      // An outage of the store does not end the back-off of an origin.
      if (!(current ? isSameVersion(entry.version, current) : entry.isFailing)) {
        if (current) entry.invalidate(performance.now());
        return false;
      }
      entry.confirm(fetch.asOf);
    }
    if (!this.#usable(entry, fetch)) return false;
    fetch.resolve(entry.value);
    return true;
  }

  async #fromStore(fetch: Fetch<V>, stored: StoredEntry<V> | undefined): Promise<boolean> {
    if (!stored) return false;
    const { key, asOf, mustOutlast = 0 } = fetch;
    const { expiresAt } = stored;
    const isFresh = expiresAt > Math.max(performance.now(), mustOutlast);
    const before = this.#entryOf(fetch);
    // An expired entry is still the last good value for an instance that has none.
    if (!isFresh && before) return false;
    const value = await stored.decode(before?.value ?? undefined);
    if (value === undefined) return false;

    const entry = this.#entryOf(fetch);
    if (!fetch.isInvalidated && (!entry || (isFresh && entry.asOf <= asOf))) {
      // Not `lastInvalidation`: the value is older than this read, which may have met an invalidation half way.
      const version = { tokens: this.#read?.versionOf(key).tokens };
      const init = { value, version, asOf: isFresh ? asOf : Number.NEGATIVE_INFINITY, expiresAt };
      this.#layers.memory.set(new Entry(key, { ...init, loadTime: entry?.loadTime }, this.#layers.settings), true);
    }
    if (isFresh) fetch.resolve(value);
    return isFresh;
  }

  #fromRunningLoad(fetch: Fetch<V>): boolean {
    return this.#layers.fetches.joinLoad(fetch, this.#read?.versionOf(fetch.key), performance.now());
  }

  async #fromOrigin(origin: Origin<V>, fetches: Fetch<V>[], lastInvalidation: string | undefined): Promise<void> {
    const start = performance.now();
    for (const fetch of fetches) {
      const version: Version = { tokens: this.#read?.versionOf(fetch.key).tokens, lastInvalidation };
      this.#layers.fetches.beginLoad(fetch, version, start);
      if (!fetch.isInvalidated) this.#entryOf(fetch)?.beginRetry(start);
    }
    const previous = fetches.map((fetch) => this.#entryOf(fetch)?.value ?? undefined);
    const outcomes = await origin.load(keysOf(fetches), previous);

    const now = performance.now();
    // One event per type, however many of a lookup's codes are stale.
    const stale = new Map<string, [Key<V>, number]>();
    for (const [index, fetch] of fetches.entries()) {
      const outcome = outcomes[index] ?? null;
      const onStale = (retryIn: number) => stale.set(fetch.key.type, [fetch.key, retryIn]);
      fetch.resolve(
        outcome instanceof Error ? this.#cover(fetch, outcome, now, onStale) : this.#keep(fetch, outcome, now),
      );
    }
    for (const [key, retryIn] of stale.values()) origin.onStale(key, retryIn);
  }

  #keep(fetch: Fetch<V>, value: V | null, now: number): V | null {
    if (this.#isSuperseded(fetch)) return value;
    const { key, version, asOf } = fetch;
    const init = { value, version, asOf, expiresAt: now + key.origin.ttl, loadTime: now - asOf };
    const entry = new Entry(key, init, this.#layers.settings);
    this.#layers.memory.set(entry);
    this.#loaded.set(fetch, entry);
    return value;
  }

  /** Gives the last good value in place of the error, if there is one. */
  #cover(fetch: Fetch<V>, error: Error, now: number, onStale: (retryIn: number) => void): Outcome<V> {
    const entry = this.#entryOf(fetch);
    if (!entry?.coversFailure(now)) return error;
    // A reload ahead of expiry that fails takes nothing from the time that the entry has left.
    if (fetch.mustOutlast !== undefined && now < entry.expiresAt) return entry.value;
    onStale(this.#isSuperseded(fetch) ? 0 : entry.backOff(fetch.version, fetch.asOf, now));
    return entry.value;
  }

  /** Writes one type's loads to the store. A type that nobody has leaves nothing there, since clients can invent it. */
  async #share(fetches: Fetch<V>[], exists: Promise<boolean>): Promise<void> {
    const { memory, store } = this.#layers;
    await Promise.all(fetches.map(({ outcome }) => outcome));
    if (!(await exists)) return;
    const entries = fetches
      .flatMap((fetch) => {
        const entry = this.#loaded.get(fetch);
        // While another source was slow, a later load may have failed and given the entry a version that it predates.
        return entry?.version === fetch.version ? entry : [];
      })
      .filter(({ key, value }) => value !== null || key.origin.isWhole);
    for (const entry of entries) {
      if (entry.value === null && memory.get(entry.key.id) === entry) memory.set(entry, true);
    }
    await store?.writeEntries(entries);
  }

  /** Whether an invalidation, or a load that began later, has come in between. */
  #isSuperseded(fetch: Fetch<V>): boolean {
    const entry = this.#entryOf(fetch);
    return fetch.isInvalidated || (entry !== undefined && entry.asOf > fetch.asOf);
  }

  #usable(entry: Entry<V> | undefined, { mustOutlast }: Fetch<V>): boolean {
    if (!entry || entry.state(performance.now()) === 'expired') return false;
    return mustOutlast === undefined || entry.expiresAt > mustOutlast;
  }

  #entryOf(fetch: Fetch<V>): Entry<V> | undefined {
    return this.#layers.memory.get(fetch.key.id);
  }
}

function keysOf<V>(fetches: Fetch<V>[]): Key<V>[] {
  return fetches.map(({ key }) => key);
}
