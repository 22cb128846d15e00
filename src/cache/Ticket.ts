import type { Held } from './Memory.js';
import type { Outcome, Proof, Want } from './types.js';

/** One want on its way through the store and, if need be, its origin. */
export class Ticket<V> implements Proof {
  readonly want: Want<V>;
  readonly outcome: Promise<Outcome<V>>;
  settle!: (outcome: Outcome<V> | Promise<Outcome<V>>) => void;
  checkedAt: number;
  stamp?: string;
  anyChange?: string;
  /** Part of its stamp was written, not read. That covers a load from now on, but vouches for no earlier one. */
  isMinted = false;
  /** This instance invalidated the value meanwhile. The ticket still answers its own callers, but leaves no trace. */
  isVoid = false;
  /** What its own load gave, if it made one and that was kept. */
  loaded?: Held<V>;

  constructor(want: Want<V>, now: number) {
    this.want = want;
    this.checkedAt = now;
    this.outcome = new Promise((resolve) => {
      this.settle = resolve;
    });
  }
}
