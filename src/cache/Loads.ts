import { groupBy } from '../utils/groupBy.js';
import type { Memory } from './Memory.js';
import type { Ticket } from './Ticket.js';
import type { CacheSettings, Origin, Outcome, Want } from './types.js';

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
        // One event per type, however many of a lookup's codes are stale.
        const stale = new Map<string, [Want<V>, number]>();
        const onStale = (want: Want<V>, retryIn: number) => stale.set(want.type, [want, retryIn]);
        for (const [index, ticket] of batch.entries()) {
          ticket.settle(this.#end(ticket, outcomes[index] ?? null, onStale));
        }
        for (const [want, retryIn] of stale.values()) origin.onStale(want, retryIn);
      });
    }
  }

  #join<V>(ticket: Ticket<V>): boolean {
    const running = this.#running.get(ticket.want.key);
    if (!running || running.isVoid) return false;
    const lead = ticket.checkedAt - running.checkedAt;
    if (ticket.stamp === undefined) {
      if (lead >= 0 && performance.now() - running.checkedAt >= this.#settings.recheck) return false;
      // Nothing was checked, so whoever joins this ticket in turn must count from the load.
      ticket.checkedAt = running.checkedAt;
    } else if (lead >= 0 && (ticket.stamp !== running.stamp || (ticket.isMinted && lead > 0))) {
      return false;
    }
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

  #end<V>(ticket: Ticket<V>, outcome: Outcome<V>, onStale: Origin<V>['onStale']): Outcome<V> {
    const { want, checkedAt, stamp, anyChange } = ticket;
    if (this.#running.get(want.key) === ticket) this.#running.delete(want.key);
    const held = this.#memory.get<V>(want.key);
    const isOvertaken = held !== undefined && held.asOf > checkedAt;
    const isKept = !ticket.isVoid && !isOvertaken;

    if (!(outcome instanceof Error)) {
      if (!isKept) return outcome;
      const expiresAt = performance.now() + want.origin.ttl;
      const times = { asOf: checkedAt, checkedAt, expiresAt, servesUntil: expiresAt };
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
    onStale(want, backOff);
    return held.value;
  }

  #staleUntil(expiresAt: number, ms: number): number {
    return Math.min(performance.now() + ms, expiresAt + this.#settings.staleIfError);
  }
}
