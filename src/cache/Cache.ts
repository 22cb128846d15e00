import { groupBy } from '../utils/groupBy.js';
import { defaultStore } from './defaultStore.js';
import { GuardedStore } from './GuardedStore.js';
import { Loads } from './Loads.js';
import { Memory } from './Memory.js';
import { type Layers, Refresh } from './Refresh.js';
import { Ticket } from './Ticket.js';
import { Tokens } from './Tokens.js';
import type { CacheSettings, KeyvStore, Outcome, Want } from './types.js';

/** Memory in front of a shared store in front of the origins. */
export class Cache {
  readonly #layers: Layers;
  readonly #open = new Set<Ticket<unknown>>();
  readonly #latest = new Map<string, Ticket<unknown>>();

  constructor(keyv: KeyvStore | undefined, settings: CacheSettings, onStoreFault: (error: unknown) => void) {
    const memory = new Memory(settings.maxItems);
    const store = new GuardedStore(keyv ?? defaultStore(settings.maxItems), settings.storeTimeout, onStoreFault);
    this.#layers = { memory, store, tokens: new Tokens(store), loads: new Loads(memory, settings), settings };
  }

  /** The value, if memory may serve it without asking anyone; otherwise undefined. */
  peek<V>(key: string): V | null | undefined {
    const held = this.#layers.memory.get<V>(key);
    if (!held) return undefined;
    const now = performance.now();
    return now < held.servesUntil && now - held.checkedAt < this.#layers.settings.recheck ? held.value : undefined;
  }

  /** One outcome per want. Each type settles by itself, and no promise rejects. */
  fetch<V>(wants: Want<V>[]): (Outcome<V> | Promise<Outcome<V>>)[] {
    const now = performance.now();
    const tickets: Ticket<V>[] = [];
    const answers = wants.map((want) => {
      const value = this.peek<V>(want.key);
      if (value !== undefined) return value;
      const latest = this.#latest.get(want.key);
      if (latest && !latest.isVoid && now - latest.checkedAt < this.#layers.settings.recheck) {
        return latest.outcome as Promise<Outcome<V>>;
      }
      const ticket = this.#issue(want, now);
      tickets.push(ticket);
      return ticket;
    });
    const byType = groupBy([...wants.entries()], ([, want]) => want.type);
    // Any source can show that a type exists, also one that memory answered for.
    const exists = async (type: string): Promise<boolean> => {
      for (const [index, { declared }] of byType.get(type) ?? []) {
        if (declared) return true;
        const answer = answers[index];
        const outcome = await (answer instanceof Ticket ? answer.outcome : answer);
        if (outcome !== null && !(outcome instanceof Error)) return true;
      }
      return false;
    };
    const shared = tickets.length > 0 ? new Refresh(this.#layers, tickets).run(exists) : undefined;
    return answers.map((answer) =>
      answer instanceof Ticket ? Promise.resolve(shared?.get(answer.want.type)).then(() => answer.outcome) : answer,
    );
  }

  /** Clears this instance at once, then tells the others. Rejects if the store could not be told. */
  invalidate(type: string | undefined, tenant: string | undefined): Promise<void> {
    const matches = (want: Want<unknown>): boolean =>
      (type === undefined || want.type === type) && (tenant === undefined || want.tenant?.toString() === tenant);
    this.#layers.memory.expire(matches);
    for (const ticket of this.#open) ticket.isVoid ||= matches(ticket.want);
    return this.#layers.tokens.replace(type, tenant);
  }

  close(): void {
    this.#layers.tokens.close();
    this.#layers.store.close();
    this.#layers.memory.clear();
  }

  #issue<V>(want: Want<V>, now: number): Ticket<V> {
    const ticket = new Ticket(want, now);
    const opaque = ticket as Ticket<unknown>;
    this.#open.add(opaque);
    this.#latest.set(want.key, opaque);
    ticket.outcome.then(() => {
      this.#open.delete(opaque);
      if (this.#latest.get(want.key) === opaque) this.#latest.delete(want.key);
    });
    return ticket;
  }
}
