import { groupBy } from '../shared/groupBy.js';
import { Entry } from './Entry.js';
import type { Fetch, Fetches } from './Fetches.js';
import type { Memory } from './Memory.js';
import type { SharedStore, StoredEntry } from './SharedStore.js';
import type { CacheSettings, Key, Origin, Outcome } from './types.js';
import { isSameVersion, type Version, type VersionRead } from './Versions.js';

export interface CacheParts {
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
  readonly #parts: CacheParts;
  readonly #exists: (type: string) => Promise<boolean>;
  readonly #loaded = new Map<Fetch<V>, Entry<V>>();
  /** Undefined if there is no store, or it is out of reach. */
  #read?: VersionRead;

  /** `exists` must not reject. */
  constructor(parts: CacheParts, exists: (type: string) => Promise<boolean>) {
    this.#parts = parts;
    this.#exists = exists;
  }

  /** Resolves every fetch. Gives, by type, a promise that the store has what was loaded. */
  run(fetches: Fetch<V>[]): Map<string, Promise<void>> {
    void this.#answer(fetches);
    return this.#shareByType(fetches);
  }

  /** Answers each fetch with its leader's outcome. If the leader never ends, the fetch runs by itself. */
  follow(leaders: Map<Fetch<V>, Fetch<V>>): void {
    this.#parts.fetches.follow(leaders, (left) => new ReadThrough<V>(this.#parts, this.#exists).run(left));
  }

  async #answer(fetches: Fetch<V>[]): Promise<void> {
    const { store } = this.#parts;
    let open = fetches;
    let lastInvalidation: string | undefined;
    try {
      if (store) {
        const now = performance.now();
        const needEntries = open.filter((fetch) => {
          const entry = this.#entryOf(fetch);
          return !entry || entry.state(now) === 'expired' || entry.isDue(now);
        });
        const read = await store.readVersions(keysOf(open), keysOf(needEntries));
        this.#read = read;
        open = this.#serveFromMemory(open);

        const stored = await store.readEntries(keysOf(open), read);
        const isAnswered = await Promise.all(open.map((fetch) => this.#fromStore(fetch, stored.get(fetch.key))));
        open = open.filter((_, index) => !isAnswered[index]);

        if (open.length > 0) lastInvalidation = await store.versions.beforeLoad(read);
      }
    } catch {
      // The store has reported its fault, and the origins are asked instead.
    }
    // Another fetch may have filled memory, or begun a load, while this one waited for the store.
    open = this.#followRunningLoads(this.#serveFromMemory(open));
    for (const [origin, fetches] of groupBy(open, ({ key }) => key.origin)) {
      void this.#fromOrigin(origin, fetches, lastInvalidation);
    }
  }

  /** Gives the fetches that memory could not answer. */
  #serveFromMemory(fetches: Fetch<V>[]): Fetch<V>[] {
    const byAnswer = groupBy(fetches, (fetch) => this.#fromMemory(fetch));
    const now = performance.now();
    const due = (byAnswer.get(true) ?? []).filter((fetch) => !fetch.isInvalidated && this.#entryOf(fetch)?.isDue(now));
    for (const [origin, served] of groupBy(due, ({ key }) => key.origin)) this.#reloadAhead(origin, served, now);
    return byAnswer.get(false) ?? [];
  }

  /**
   * Starts the reloads that are due. It calls the origin now or not at all, and never queues: by then the request may
   * have ended, and another may have its connection. If the origin is busy, the entries stay due for the next request.
   */
  #reloadAhead(origin: Origin<V>, served: Fetch<V>[], now: number): void {
    const { memory, fetches, store } = this.#parts;
    const hasRoom = origin.hasRoom(served[0]?.key.tenant);
    const toLoad: Fetch<V>[] = [];
    for (const { key, asOf } of served) {
      const stored = this.#read && store?.entryIn(this.#read, key);
      const entry = memory.get(key);
      // A key may be asked for twice in one batch.
      if (!entry?.isDue(now)) continue;
      if (stored && entry.isOutlastedBy(stored.expiresAt)) {
        entry.claimReload();
        const fetch = fetches.start(key, asOf, 'ahead');
        this.#fromStore(fetch, stored).then(() => fetch.resolve(entry.value));
      } else if (hasRoom) {
        entry.claimReload();
        toLoad.push(fetches.start(key, now, 'ahead'));
      }
    }
    if (!toLoad[0]) return;
    void this.#fromOrigin(origin, toLoad, this.#read?.versionOf(toLoad[0].key).lastInvalidation);
    this.#shareByType(toLoad);
  }

  /** Gives the fetches that no running load can answer. */
  #followRunningLoads(open: Fetch<V>[]): Fetch<V>[] {
    const now = performance.now();
    const leaders = new Map<Fetch<V>, Fetch<V>>();
    for (const fetch of open) {
      const load = this.#parts.fetches.findLoad(fetch, this.#read?.versionOf(fetch.key), now);
      if (load) leaders.set(fetch, load);
    }
    this.follow(leaders);
    return open.filter((fetch) => !leaders.has(fetch));
  }

  #fromMemory(fetch: Fetch<V>): boolean {
    const entry = this.#entryOf(fetch);
    if (!entry) return false;
    if (entry.checkedAt <= fetch.asOf) {
      const current = this.#read?.versionOf(fetch.key);
      // An outage of the store does not end the back-off of an origin.
      if (current ? isSameVersion(entry.version, current) : entry.isFailing) entry.confirm(fetch.asOf);
      else if (current) entry.invalidate(performance.now());
      else if (entry.state(fetch.asOf) === 'unchecked') return false;
    }
    if (entry.state(performance.now()) === 'expired') return false;
    fetch.resolve(entry.value);
    return true;
  }

  async #fromStore(fetch: Fetch<V>, stored: StoredEntry<V> | undefined): Promise<boolean> {
    if (!stored) return false;
    const { key, asOf } = fetch;
    const { expiresAt } = stored;
    const isFresh = expiresAt > performance.now();
    const before = this.#entryOf(fetch);
    // An expired entry is still the last good value for an instance that has none.
    if (!isFresh && before) return false;
    const value = await stored.decode(before?.value ?? undefined);
    if (value === undefined) return false;

    const entry = this.#entryOf(fetch);
    if (!fetch.isInvalidated && (!entry || (isFresh && entry.asOf <= asOf))) {
      // Keep only `tokens`. The value was loaded before this read, and an invalidation that is half done has already
      // replaced `lastInvalidation`, which would make the old value look current.
      const version = { tokens: this.#read?.versionOf(key).tokens };
      const init = { value, version, asOf: isFresh ? asOf : Number.NEGATIVE_INFINITY, expiresAt };
      this.#parts.memory.set(new Entry(key, { ...init, loadTime: entry?.loadTime }, this.#parts.settings), true);
    }
    if (isFresh) fetch.resolve(value);
    return isFresh;
  }

  async #fromOrigin(origin: Origin<V>, fetches: Fetch<V>[], lastInvalidation: string | undefined): Promise<void> {
    const start = performance.now();
    for (const fetch of fetches) {
      const version: Version = { tokens: this.#read?.versionOf(fetch.key).tokens, lastInvalidation };
      this.#parts.fetches.beginLoad(fetch, version, start);
      if (!fetch.isInvalidated) this.#entryOf(fetch)?.beginRetry(start);
    }
    const previous = fetches.map((fetch) => this.#entryOf(fetch)?.value ?? undefined);
    const outcomes = await origin.load(keysOf(fetches), previous, fetches[0]?.isAhead === true);

    const now = performance.now();
    // One event per type, however many of a lookup's codes are stale.
    const stale = new Map<string, [Key<V>, number]>();
    for (const [index, fetch] of fetches.entries()) {
      const outcome = outcomes[index] ?? null;
      const onStale = (retryIn: number) => stale.set(fetch.key.type, [fetch.key, retryIn]);
      fetch.resolve(
        outcome instanceof Error ? this.#fallBack(fetch, outcome, now, onStale) : this.#keep(fetch, outcome, now),
      );
    }
    for (const [key, retryIn] of stale.values()) origin.onStale(key, retryIn);
  }

  #keep(fetch: Fetch<V>, value: V | null, now: number): V | null {
    if (this.#isSuperseded(fetch)) return value;
    const { key, version, asOf } = fetch;
    // Cap the time, so that an answer which arrives after the process was frozen does not count as new.
    const loadTime = Math.min(now - asOf, 2 * this.#parts.settings.loadTimeout);
    const init = { value, version, asOf, expiresAt: asOf + loadTime + key.origin.ttl, loadTime };
    const entry = new Entry(key, init, this.#parts.settings);
    this.#parts.memory.set(entry);
    this.#loaded.set(fetch, entry);
    return value;
  }

  /** Gives the last good value in place of the error, if there is one. */
  #fallBack(fetch: Fetch<V>, error: Error, now: number, onStale: (retryIn: number) => void): Outcome<V> {
    const entry = this.#entryOf(fetch);
    if (!entry?.coversFailure(now)) return error;
    // A failed early reload starts no back-off while the entry has time left. Nor does one that failed because the
    // process was frozen, which is not the origin's fault.
    if (fetch.isAhead && (now < entry.expiresAt || this.#parts.fetches.isAbandoned(fetch, now))) return entry.value;
    onStale(this.#isSuperseded(fetch) ? 0 : entry.backOff(fetch.version, fetch.asOf, now));
    return entry.value;
  }

  #shareByType(fetches: Fetch<V>[]): Map<string, Promise<void>> {
    const byType = groupBy(fetches, ({ key }) => key.type);
    return new Map([...byType].map(([type, ofType]) => [type, this.#share(ofType, this.#exists(type))]));
  }

  /**
   * Writes one type's loads to the store. It writes nothing for an unknown type, since clients can invent any number.
   */
  async #share(fetches: Fetch<V>[], exists: Promise<boolean>): Promise<void> {
    const { memory, store } = this.#parts;
    await Promise.all(fetches.map(({ outcome }) => outcome));
    if (!(await exists)) return;
    const entries = fetches
      .flatMap((fetch) => {
        const entry = this.#loaded.get(fetch);
        // Skip an entry whose version has changed. While this waited for a slow source, a later load may have failed,
        // and `backOff` then gave the old value a newer version.
        return entry?.version === fetch.version ? entry : [];
      })
      .filter(({ key, value }) => value !== null || key.origin.isWhole);
    for (const entry of entries) {
      if (entry.value === null && memory.get(entry.key) === entry) memory.set(entry, true);
    }
    await store?.writeEntries(entries);
  }

  /** Whether an invalidation, or a load that began later, has come in between. */
  #isSuperseded(fetch: Fetch<V>): boolean {
    const entry = this.#entryOf(fetch);
    return fetch.isInvalidated || (entry !== undefined && entry.asOf > fetch.asOf);
  }

  #entryOf(fetch: Fetch<V>): Entry<V> | undefined {
    return this.#parts.memory.get(fetch.key);
  }
}

function keysOf<V>(fetches: Fetch<V>[]): Key<V>[] {
  return fetches.map(({ key }) => key);
}
