import DataLoader from 'dataloader';
import type { Outcome } from '../cache/types.js';
import { andThen, isPromise, type MaybePromise } from '../utils/maybePromise.js';
import { CodeMap } from './CodeMap.js';

export interface BatcherOptions<V> {
  /** The value if memory has it, null for a known miss, undefined if it must be fetched. */
  peek(key: string): V | null | undefined;
  /** One outcome per key. Never rejects. */
  fetch(keys: readonly string[]): MaybePromise<MaybePromise<Outcome<V>>[]>;
  maxBatch?: number;
}

/** A DataLoader that answers synchronously whatever it has seen before, failures included. */
export class Batcher<V> {
  /** The answers that are values. */
  readonly found = new CodeMap<V>();
  readonly #options: BatcherOptions<V>;
  readonly #answers = new Map<string, Outcome<V> | Promise<Outcome<V>>>();
  #loader?: DataLoader<string, { outcome: MaybePromise<Outcome<V>> }>;

  constructor(options: BatcherOptions<V>) {
    this.#options = options;
  }

  /** The outcome, or a promise of it that never rejects. The first answer for a key stands. */
  outcome(key: string): Outcome<V> | Promise<Outcome<V>> {
    const answer = this.#answers.get(key);
    if (answer !== undefined) return answer;
    const known = this.#options.peek(key);
    if (known !== undefined) return this.#keep(key, known);
    const loading = this.#load(key, (outcome) => this.#keep(key, outcome));
    this.#answers.set(key, loading);
    return loading;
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
    if (!this.#answers.has(key)) this.#keep(key, value);
    return this.found.get(key) ?? value;
  }

  #keep(key: string, outcome: Outcome<V>): Outcome<V> {
    this.#answers.set(key, outcome);
    if (outcome !== null && !(outcome instanceof Error)) this.found.set(key, outcome);
    return outcome;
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
