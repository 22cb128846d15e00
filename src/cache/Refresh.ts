import { groupBy } from '../utils/groupBy.js';
import type { GuardedStore } from './GuardedStore.js';
import type { Loads } from './Loads.js';
import { type Memory, retire } from './Memory.js';
import { entryKey, readEntry, writeEntry } from './storedEntry.js';
import type { Ticket } from './Ticket.js';
import { ANY_CHANGE, asToken, type Tokens, tokenKeys } from './Tokens.js';
import type { CacheSettings, Want } from './types.js';

export interface Layers {
  memory: Memory;
  store: GuardedStore;
  tokens: Tokens;
  loads: Loads;
  settings: CacheSettings;
}

/**
 * Takes one batch of tickets past memory.
 *
 * The order is what keeps an edit from being lost: read the tokens, then load, then write the entry with the stamp of
 * the tokens that were read. An invalidation at any point after the read replaces a token, so the entry never counts,
 * however late it arrives.
 */
export class Refresh<V> {
  readonly #layers: Layers;
  readonly #tickets: Ticket<V>[];
  readonly #keys = new Map<string, ReturnType<typeof tokenKeys>>();
  readonly #rows = new Map<string, unknown>();
  #minted = new Map<string, string>();
  #isStoreDown = false;

  constructor(layers: Layers, tickets: Ticket<V>[]) {
    this.#layers = layers;
    this.#tickets = tickets;
  }

  /**
   * Settles every ticket. Gives, by type, a promise that the store has been told what was loaded. `exists` must not
   * reject.
   */
  run(exists: (type: string) => Promise<boolean>): Map<string, Promise<void>> {
    this.#settle();
    const byType = groupBy(this.#tickets, (ticket) => ticket.want.type);
    return new Map([...byType].map(([type, tickets]) => [type, this.#share(tickets, exists(type))]));
  }

  async #settle(): Promise<void> {
    const { memory, tokens, loads } = this.#layers;
    let open = this.#tickets;
    try {
      await tokens.settle();
      const { mintsEnded } = tokens;
      const now = performance.now();
      const cold = open.filter(({ want }) => now >= (memory.get(want.key)?.servesUntil ?? now));
      await this.#read([...this.#tokenKeys(open), ...cold.map(({ want }) => entryKey(want))]);
      open = open.filter((ticket) => !this.#fromMemory(this.#stamp(ticket)));

      const stamped = open.filter(({ stamp }) => stamp !== undefined);
      await this.#read(stamped.map(({ want }) => entryKey(want)).filter((key) => !this.#rows.has(key)));
      open = open.filter((ticket) => !this.#fromStore(ticket));

      const absent = this.#tokenKeys(open).filter((key) => !asToken(this.#rows.get(key)));
      this.#minted = await tokens.mint(absent, mintsEnded);
      for (const [key, token] of this.#minted) this.#rows.set(key, token);
      for (const ticket of open) this.#stamp(ticket);
    } catch {
      // The store has reported its fault. Without it nothing can be vouched for, so the origins are asked.
      this.#isStoreDown = true;
    }
    loads.run(open.filter((ticket) => !this.#fromMemory(ticket)));
  }

  #fromMemory(ticket: Ticket<V>): boolean {
    const held = this.#layers.memory.get<V>(ticket.want.key);
    if (!held) return false;
    const now = performance.now();
    if (held.checkedAt <= ticket.checkedAt) {
      const isUnchangedMiss =
        held.value === null &&
        !this.#minted.has(ANY_CHANGE) &&
        held.anyChange !== undefined &&
        held.anyChange === ticket.anyChange;
      // An outage of the store does not end the back-off of an origin.
      const isVouched =
        ticket.stamp === undefined
          ? this.#isStoreDown && held.failures > 0
          : ticket.stamp === held.stamp && !ticket.isMinted;
      if (!isVouched && !isUnchangedMiss) {
        if (ticket.stamp !== undefined) retire(held, now);
        return false;
      }
      if (!ticket.isVoid) held.checkedAt = ticket.checkedAt;
    }
    if (now >= held.servesUntil) return false;
    ticket.settle(held.value);
    return true;
  }

  #fromStore(ticket: Ticket<V>): boolean {
    const { want, stamp, checkedAt } = ticket;
    const entry = stamp && readEntry(want, stamp, this.#rows.get(entryKey(want)));
    if (!entry) return false;
    const expiresAt = performance.now() + want.origin.ttl - entry.age;
    const isFresh = entry.age < want.origin.ttl;
    // An expired entry is still the last good value for an instance that has none.
    const held = this.#layers.memory.get(want.key);
    if (!ticket.isVoid && (!held || (isFresh && held.asOf <= checkedAt))) {
      const asOf = isFresh ? checkedAt : Number.NEGATIVE_INFINITY;
      const times = { asOf, checkedAt, expiresAt, servesUntil: expiresAt };
      this.#layers.memory.set({ want, value: entry.value, stamp, failures: 0, ...times }, true);
    }
    if (isFresh) ticket.settle(entry.value);
    return isFresh;
  }

  /** Writes one type's loads to the store. A type that nobody has leaves nothing there, since clients can invent it. */
  async #share(tickets: Ticket<V>[], exists: Promise<boolean>): Promise<void> {
    const { memory, store, settings } = this.#layers;
    await Promise.all(tickets.map((ticket) => ticket.outcome));
    if (!(await exists)) {
      const ownKeys = new Set(tickets.flatMap(({ want }) => this.#keysOf(want).own));
      return store.delete([...ownKeys].filter((key) => this.#minted.has(key))).catch(() => {});
    }
    const rows = tickets.flatMap(({ want, stamp, loaded, isVoid }) => {
      const { ttl, whole } = want.origin;
      if (!loaded || isVoid || (loaded.value === null && !whole)) return [];
      if (loaded.value === null && memory.get(want.key) === loaded) memory.set(loaded, true);
      const keepFor = ttl + (whole ? settings.staleIfError : 0);
      const age = performance.now() - (loaded.expiresAt - ttl);
      return stamp && keepFor > 0 ? [writeEntry(want, stamp, { value: loaded.value, age }, keepFor)] : [];
    });
    return store.offer(rows);
  }

  async #read(keys: string[]): Promise<void> {
    if (keys.length === 0) return;
    for (const [key, value] of await this.#layers.store.read(keys)) this.#rows.set(key, value);
  }

  #stamp(ticket: Ticket<V>): Ticket<V> {
    const { wide, own } = this.#keysOf(ticket.want);
    const keys = [...wide, ...own];
    const tokens = keys.map((key) => asToken(this.#rows.get(key)));
    ticket.isMinted = keys.some((key) => this.#minted.has(key));
    ticket.stamp = tokens.includes(undefined) ? undefined : tokens.join();
    ticket.anyChange = asToken(this.#rows.get(ANY_CHANGE));
    return ticket;
  }

  #tokenKeys(tickets: Ticket<V>[]): string[] {
    const covers = new Set(tickets.map(({ want }) => this.#keysOf(want)));
    return [...new Set([...covers].flatMap(({ wide, own }) => [ANY_CHANGE, ...wide, ...own]))];
  }

  #keysOf({ type, tenant }: Want<V>): ReturnType<typeof tokenKeys> {
    const name = JSON.stringify([type, tenant?.toString()]);
    const keys = this.#keys.get(name) ?? tokenKeys(type, tenant?.toString());
    this.#keys.set(name, keys);
    return keys;
  }
}
