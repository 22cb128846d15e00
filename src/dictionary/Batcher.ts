import DataLoader from 'dataloader';
import type { Outcome } from '../cache/types.js';
import { andThen, isPromise, type MaybePromise } from '../maybePromise.js';

export interface BatcherOptions<V> {
  /** The value if memory has it, null for a known miss, undefined if it must be fetched. */
  peek(key: string): V | null | undefined;
  /** One outcome per key. Never rejects. */
  fetch(keys: readonly string[]): MaybePromise<MaybePromise<Outcome<V>>[]>;
  maxBatch?: number;
}

/** A DataLoader that answers synchronously whatever it has seen before, failures included. */
export class Batcher<V> {
  readonly #options: BatcherOptions<V>;
  readonly #answers = new Map<string, Outcome<V> | Promise<Outcome<V>>>();
  #loader?: DataLoader<string, { outcome: MaybePromise<Outcome<V>> }>;

  constructor(options: BatcherOptions<V>) {
    this.#options = options;
  }

  /** The outcome, or a promise of it that never rejects. The first answer for a key stands. */
  outcome(key: string): Outcome<V> | Promise<Outcome<V>> {
    let answer = this.#answers.get(key);
    if (answer === undefined) {
      answer = this.#options.peek(key);
      if (answer === undefined) {
        answer = this.#load(key, (outcome) => {
          this.#answers.set(key, outcome);
          return outcome;
        });
      }
      this.#answers.set(key, answer);
    }
    return answer;
  }

  /** Adds the key to the next batch without settling on the answer. */
  hint(key: string): void {
    if (!this.#answers.has(key) && this.#options.peek(key) === undefined) this.#load(key, (outcome) => outcome);
  }

  isSettled(key: string): boolean {
    const answer = this.#answers.get(key);
    return answer !== undefined && !isPromise(answer);
  }

  /** Throws or rejects for a failure. */
  get(key: string): MaybePromise<V | null> {
    return andThen(this.outcome(key), orThrow);
  }

  /** Records a value that arrived by another way, and gives the one that stands. */
  offer(key: string, value: V): V {
    const answer = this.#answers.get(key);
    if (answer === undefined) this.#answers.set(key, value);
    return answer == null || answer instanceof Error || isPromise(answer) ? value : (answer as V);
  }

  #load(key: string, keep: (outcome: Outcome<V>) => Outcome<V>): Promise<Outcome<V>> {
    const { fetch, maxBatch } = this.#options;
    // Outcomes are boxed, or DataLoader would turn a failure into a rejection that nobody may be waiting for.
    this.#loader ??= new DataLoader(async (keys) => (await fetch(keys)).map((outcome) => ({ outcome })), {
      cache: false,
      maxBatchSize: maxBatch ?? Number.POSITIVE_INFINITY,
    });
    return this.#loader.load(key).then(({ outcome }) => andThen(outcome, keep));
  }
}

function orThrow<V>(outcome: Outcome<V>): V | null {
  if (outcome instanceof Error) throw outcome;
  return outcome;
}
