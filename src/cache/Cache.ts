import { groupBy } from '../utils/groupBy.js';
import { type Entry, reloadMargin } from './Entry.js';
import { type Fetch, Fetches } from './Fetches.js';
import { Memory } from './Memory.js';
import { type Layers, ReadThrough } from './ReadThrough.js';
import { ReloadSchedule } from './ReloadSchedule.js';
import { SharedStore } from './SharedStore.js';
import type { CacheSettings, Key, KeyFilter, KeyvStore, Outcome } from './types.js';

type Answer<V> = Outcome<V> | Promise<Outcome<V>>;

/** Memory, in front of a shared store if there is one, in front of the origins. `Entry` shows the states. */
export class Cache {
  readonly #layers: Layers;
  readonly #reloads: ReloadSchedule;

  constructor(keyv: KeyvStore | undefined, given: CacheSettings, onStoreFault: (error: unknown) => void) {
    // With no store, every invalidation is this instance's own, so there is nothing to recheck.
    const settings = keyv ? given : { ...given, recheck: Number.POSITIVE_INFINITY };
    this.#layers = {
      memory: new Memory(settings.maxItems),
      fetches: new Fetches(settings.recheck),
      store: keyv && new SharedStore(keyv, settings, onStoreFault),
      settings,
    };
    this.#reloads = new ReloadSchedule(settings.maxItems, (keys) => this.#reloadAhead(keys));
  }

  /** The value, if memory may serve it without asking anyone; otherwise undefined. */
  peek<V>(id: string): V | null | undefined {
    const entry = this.#layers.memory.get<V>(id);
    if (!entry) return undefined;
    const now = performance.now();
    const state = entry.state(now);
    if (state === 'expired') return undefined;
    this.#noteRead(entry, now);
    return state === 'unchecked' ? undefined : entry.value;
  }

  /** One outcome per key; the keys have one tenant per origin. Each type settles by itself, and no promise rejects. */
  fetch<V>(keys: Key<V>[]): Answer<V>[] {
    const { fetches } = this.#layers;
    const now = performance.now();
    const started = new Map<Key<V>, Fetch<V>>();
    const answers = keys.map((key) => {
      const value = this.peek<V>(key.id);
      if (value !== undefined) return value;
      const recent = fetches.findRecent(key, now);
      if (recent) return recent.outcome;
      const fetch = fetches.start(key, now);
      started.set(key, fetch);
      return fetch.outcome;
    });
    if (started.size === 0) return answers;

    const shared = new ReadThrough(this.#layers, [...started.values()]).run(typeExists(keys, answers));
    // The request that loads also waits for the store, so that another instance can warm from it straight away.
    return keys.map((key, index) => {
      const answer = answers[index] as Answer<V>;
      return started.has(key) ? Promise.resolve(shared.get(key.type)).then(() => answer) : answer;
    });
  }

  /** Clears this instance at once, then tells the others. Rejects if the store could not be told. */
  async invalidate(type: string | undefined, tenant: string | undefined): Promise<void> {
    const applies: KeyFilter = (key) =>
      (type === undefined || key.type === type) && (tenant === undefined || key.tenant?.toString() === tenant);
    this.#layers.memory.invalidate(applies);
    this.#layers.fetches.invalidate(applies);
    await this.#layers.store?.versions.invalidate(type, tenant);
  }

  close(): void {
    this.#reloads.close();
    this.#layers.store?.close();
    this.#layers.memory.clear();
  }

  #noteRead(entry: Entry, now: number): void {
    const dueAt = entry.claimReload(now);
    if (dueAt !== undefined) this.#reloads.add(entry.key, dueAt, now);
  }

  #reloadAhead(keys: Key[]): void {
    const { memory, fetches } = this.#layers;
    const now = performance.now();
    const started = keys.flatMap((key) => {
      const entry = memory.get(key.id);
      // It may have been evicted, invalidated or replaced since.
      if (!entry?.isReloadClaimed || entry.isFailing || entry.state(now) === 'expired') return [];
      return fetches.start(key, now, entry.expiresAt + reloadMargin(key.origin.ttl));
    });
    if (started.length === 0) return;
    const due = started.map(({ key }) => ({ ...key, isDeclared: key.isDeclared || memory.isKnown(key.id) }));
    const outcomes = started.map(({ outcome }) => outcome);
    new ReadThrough(this.#layers, started).run(typeExists(due, outcomes));
  }
}

/** Any source can show that a type exists, also one that memory answered for. */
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
