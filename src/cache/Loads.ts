import { groupBy } from '../groupBy.js';
import type { Memory } from './Memory.js';
import type { Ticket } from './Ticket.js';
import type { CacheSettings, Outcome } from './types.js';

const FIRST_BACK_OFF = 1000;
const LONGEST_BACK_OFF = 30_000;

/** Runs loads, shares each among the tickets that may trust it, and falls back on the last good value. */
export class Loads {
  readonly #memory: Memory;
  readonly #settings: CacheSettings;
  readonly #running = new Map<string, Pick<Ticket<unknown>, 'checkedAt' | 'stamp' | 'isVoid' | 'outcome'>>();

  constructor(memory: Memory, settings: CacheSettings) {
    this.#memory = memory;
    this.#settings = settings;
  }

  /** Settles every ticket, with one load per origin for those that cannot join a running one. */
  run<V>(tickets: Ticket<V>[]): void {
    const own = tickets.filter((ticket) => !this.#join(ticket));
    for (const ticket of own) this.#begin(ticket);
    for (const [origin, batch] of groupBy(own, (ticket) => ticket.want.origin)) {
      origin.load(batch.map((ticket) => ticket.want)).then((outcomes) => {
        for (const [index, ticket] of batch.entries()) ticket.settle(this.#end(ticket, outcomes[index] ?? null));
      });
    }
  }

  #join<V>(ticket: Ticket<V>): boolean {
    const running = this.#running.get(ticket.want.key);
    if (!running || running.isVoid) return false;
    const lead = ticket.checkedAt - running.checkedAt;
    const trusted = ticket.stamp === undefined ? lead < this.#settings.recheck : ticket.stamp === running.stamp;
    if (lead >= 0 && !trusted) return false;
    ticket.settle(running.outcome as Promise<Outcome<V>>);
    return true;
  }

  #begin<V>(ticket: Ticket<V>): void {
    if (ticket.isVoid) return;
    // The origin is the truth, so a load is as current as the moment it begins.
    ticket.checkedAt = performance.now();
    this.#running.set(ticket.want.key, ticket);
    // Only the request that retries a failing origin waits for it.
    const held = this.#memory.get(ticket.want.key);
    if (held?.failures) held.servesUntil = this.#staleUntil(held.expiresAt, this.#settings.loadTimeout);
  }

  #end<V>(ticket: Ticket<V>, outcome: Outcome<V>): Outcome<V> {
    const { want, checkedAt, stamp, anyChange } = ticket;
    if (this.#running.get(want.key) === ticket) this.#running.delete(want.key);
    const held = this.#memory.get<V>(want.key);
    const isOvertaken = held !== undefined && held.checkedAt > checkedAt && held.failures === 0;
    const isKept = !ticket.isVoid && !isOvertaken;

    if (!(outcome instanceof Error)) {
      if (!isKept) return outcome;
      const expiresAt = performance.now() + want.origin.ttl;
      const times = { checkedAt, expiresAt, servesUntil: expiresAt };
      ticket.loaded = { want, value: outcome, stamp, anyChange, failures: 0, ...times };
      this.#memory.set(ticket.loaded);
      return outcome;
    }

    if (!held || performance.now() >= held.expiresAt + this.#settings.staleIfError) return outcome;
    const backOff = isKept ? Math.min(FIRST_BACK_OFF * 2 ** held.failures, LONGEST_BACK_OFF) : 0;
    if (isKept) {
      const servesUntil = this.#staleUntil(held.expiresAt, backOff);
      Object.assign(held, { stamp, anyChange, checkedAt, servesUntil, failures: held.failures + 1 });
    }
    want.origin.onStale(want, backOff);
    return held.value;
  }

  #staleUntil(expiresAt: number, ms: number): number {
    return Math.min(performance.now() + ms, expiresAt + this.#settings.staleIfError);
  }
}
