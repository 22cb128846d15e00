import DataLoader from 'dataloader';
import { batchScheduleFn } from '../cache/timers.js';
import type { Outcome } from '../cache/types.js';
import { andThen, isPromise, type MaybePromise, mapAll } from '../shared/maybePromise.js';

export interface BatcherOptions<V> {
  /** The value if memory has it, null for a known miss, undefined if it must be fetched. */
  peek?(key: string): V | null | undefined;
  /** One outcome per key. Never rejects. */
  fetch(keys: readonly string[]): MaybePromise<MaybePromise<Outcome<V>>[]>;
  /** Called with each new value. The batcher keeps what it returns. */
  adopt?(value: V): V;
  maxBatch?: number;
}

/** Keys that are fetched in one call. */
class Batch<V> {
  readonly keys: string[] = [];
  readonly outcomes: Promise<MaybePromise<Outcome<V>>[]>;

  constructor(loader: DataLoader<Batch<V>, Fetched<V>>) {
    this.outcomes = loader.load(this).then(({ outcomes }) => outcomes);
  }
}

/** Wrapped in an object so that DataLoader does not await it, and one slow batch cannot hold back the others. */
type Fetched<V> = { outcomes: MaybePromise<MaybePromise<Outcome<V>>[]> };

/** A key that is being fetched. It gets a promise of its own only when it is asked for alone. */
class Pending<V> {
  readonly batch: Batch<V>;
  readonly index: number;
  promise?: Promise<Outcome<V>>;

  constructor(batch: Batch<V>, key: string) {
    this.batch = batch;
    this.index = batch.keys.push(key) - 1;
  }
}

/** A DataLoader that answers synchronously whatever it has seen before, failures included. */
export class Batcher<V> {
  readonly #options: BatcherOptions<V>;
  readonly #answers = new Map<string, Outcome<V> | Pending<V>>();
  #loader?: DataLoader<Batch<V>, Fetched<V>>;
  #open?: Batch<V>;

  constructor(options: BatcherOptions<V>) {
    this.#options = options;
  }

  /** The outcome, or a promise of it that never rejects. A key keeps its first answer. */
  outcome(key: string): Outcome<V> | Promise<Outcome<V>> {
    const answer = this.#ask(key);
    if (!(answer instanceof Pending)) return answer;
    answer.promise ??= answer.batch.outcomes.then((outcomes) => this.#arrive(key, outcomes[answer.index] ?? null));
    return answer.promise;
  }

  /** Throws or rejects for a failure. */
  get(key: string): MaybePromise<V | null> {
    return andThen(this.outcome(key), orThrow);
  }

  /** Like `outcome` for each key, without a promise for each. */
  settle(keys: readonly string[]): MaybePromise<unknown> {
    const batches = new Set<Batch<V>>();
    for (const key of keys) {
      const answer = this.#ask(key);
      if (answer instanceof Pending) batches.add(answer.batch);
    }
    return mapAll([...batches], ({ keys: asked, outcomes }) =>
      outcomes.then((all) => {
        let index = 0;
        return mapAll(asked, (key) => this.#arrive(key, all[index++] ?? null));
      }),
    );
  }

  /** Adds the key to the next batch, to warm the cache. The batcher does not remember the answer. */
  hint(key: string): void {
    this.#batch().keys.push(key);
  }

  #ask(key: string): Outcome<V> | Pending<V> {
    const answer = this.#answers.get(key);
    if (answer !== undefined) return answer;
    const known = this.#options.peek?.(key);
    if (known !== undefined) return this.#keep(key, known);
    const pending = new Pending(this.#batch(), key);
    this.#answers.set(key, pending);
    return pending;
  }

  #arrive(key: string, outcome: MaybePromise<Outcome<V>>): MaybePromise<Outcome<V>> {
    return isPromise(outcome) ? outcome.then((ready) => this.#keep(key, ready)) : this.#keep(key, outcome);
  }

  #keep(key: string, outcome: Outcome<V>): Outcome<V> {
    const { adopt } = this.#options;
    const kept = adopt && outcome !== null && !(outcome instanceof Error) ? adopt(outcome) : outcome;
    this.#answers.set(key, kept);
    return kept;
  }

  /**
   * The open batch. DataLoader only schedules it, and gets the whole batch as one key, since each key costs a promise.
   */
  #batch(): Batch<V> {
    const { fetch, maxBatch = Number.POSITIVE_INFINITY } = this.#options;
    this.#loader ??= new DataLoader(
      async (batches) => {
        this.#open = undefined;
        return batches.map(({ keys }) => ({ outcomes: fetch(keys) }));
      },
      { cache: false, batchScheduleFn },
    );
    if (!this.#open || this.#open.keys.length >= maxBatch) this.#open = new Batch(this.#loader);
    return this.#open;
  }
}

export function orThrow<V>(outcome: Outcome<V>): V | null {
  if (outcome instanceof Error) throw outcome;
  return outcome;
}
