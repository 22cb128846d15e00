import { groupBy } from '../shared/groupBy.js';
import { type Fetch, Fetches } from './Fetches.js';
import { Memory } from './Memory.js';
import { type CacheParts, ReadThrough } from './ReadThrough.js';
import { SharedStore } from './SharedStore.js';
import type { CacheSettings, Key, KeyvStore, Origin, Outcome, Stats } from './types.js';

type Answer<V> = Outcome<V> | Promise<Outcome<V>>;

/** Memory, in front of a shared store if there is one, in front of the origins. `Entry` shows the states. */
export class Cache {
  readonly memory: Memory;
  readonly #parts: CacheParts;
  #hits = 0;
  #misses = 0;

  constructor(keyv: KeyvStore | undefined, given: CacheSettings, onStoreFault: (error: unknown) => void) {
    // With no store, every invalidation is this instance's own, so there is nothing to recheck.
    const settings = keyv ? given : { ...given, recheck: Number.POSITIVE_INFINITY };
    this.memory = new Memory(settings);
    this.#parts = {
      memory: this.memory,
      fetches: new Fetches(settings),
      store: keyv && new SharedStore(keyv, settings, onStoreFault),
      settings,
    };
  }

  /**
   * The value of a type, or of a lookup's code, if memory can serve it at once. Otherwise undefined, also when the
   * entry is due for a reload: the caller then uses `fetch`, which starts the reloads of a whole batch together.
   */
  peek<V>(origin: Origin<V>, tenant: Key['tenant'], name: string): V | null | undefined {
    const entry = this.memory.find(origin, tenant, name);
    if (!entry) return undefined;
    const now = performance.now();
    entry.noteRead(now);
    const state = entry.state(now);
    return state === 'expired' || state === 'unchecked' || entry.isDue(now) ? undefined : entry.value;
  }

  /** `peek` counts no hits itself, since its caller may not use the value. */
  countHits(count: number): void {
    this.#hits += count;
  }

  /** One outcome per key; the keys have one tenant per origin. No promise rejects. */
  fetch<V>(keys: Key<V>[]): Answer<V>[] {
    const { fetches } = this.#parts;
    const now = performance.now();
    const own = new Map<Key<V>, Fetch<V>>();
    const leaders = new Map<Fetch<V>, Fetch<V>>();
    const answers = keys.map((key) => {
      const value = this.peek(key.origin, key.tenant, key.code ?? key.type);
      if (value !== undefined) {
        this.#hits++;
        return value;
      }
      const recent = fetches.findRecent(key, now);
      const fetch = fetches.start(key, now, recent ? 'follows' : 'leads');
      if (recent) leaders.set(fetch, recent);
      else own.set(key, fetch);
      this.#count(fetch);
      return fetch.outcome;
    });
    if (own.size + leaders.size === 0) return answers;

    const readThrough = new ReadThrough<V>(this.#parts, typeExists(keys, answers));
    readThrough.follow(leaders);
    const shared = own.size > 0 ? readThrough.run([...own.values()]) : undefined;
    // An origin with `reloadAhead: false` borrows the request's connection, so the request must outlast its load. The
    // request may not await every key of the batch, so every answer waits for those loads.
    const borrowing = answers.filter((_, index) => !keys[index]?.origin.reloadsAhead);
    const returned = borrowing.length > 0 ? Promise.all(borrowing) : undefined;
    return keys.map((key, index) => {
      const answer = answers[index] as Answer<V>;
      // The request that loads also waits for the store, so that another instance can warm from it straight away.
      const written = own.has(key) ? shared?.get(key.type) : undefined;
      return written || returned ? Promise.all([written, returned]).then(() => answer) : answer;
    });
  }

  /** Clears this instance at once, then tells the others. Rejects if the store could not be told. */
  async invalidate(type: string | undefined, tenant: string | undefined): Promise<void> {
    this.memory.invalidate({ type, tenant });
    this.#parts.fetches.invalidate({ type, tenant });
    await this.#parts.store?.versions.invalidate(type, tenant);
  }

  stats(): Omit<Stats, 'loads' | 'faults'> {
    const { store } = this.#parts;
    return { hits: this.#hits, misses: this.#misses, ...this.memory.stats(), ...(store && { storeIsUp: store.isUp }) };
  }

  close(): void {
    this.#parts.store?.close();
    this.memory.clear();
  }

  /**
   * A fetch counts as a hit if the entry in memory answered it, even after a version check or with a reload started.
   */
  #count({ key, outcome, asOf }: Fetch): void {
    const entry = this.memory.get(key);
    if (!entry || entry.state(asOf) === 'expired') this.#misses++;
    else outcome.then(() => (this.memory.get(key) === entry ? this.#hits++ : this.#misses++));
  }
}

/** Whether any source has the type, whether its answer came from memory or from a load. */
function typeExists<V>(keys: Key<V>[], answers: Answer<V>[]): (type: string) => Promise<boolean> {
  const byType = groupBy(keys.entries(), ([, key]) => key.type);
  return async (type) => {
    for (const [index, { isDeclared }] of byType.get(type) ?? []) {
      if (isDeclared) return true;
      const outcome = await answers[index];
      if (outcome !== null && !(outcome instanceof Error)) return true;
    }
    return false;
  };
}
