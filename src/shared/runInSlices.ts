import type { MaybePromise } from './maybePromise.js';

/** How long any work may hold the event loop at a time. */
const SLICE_MS = 4;

/** How many cheap steps, such as items, to take between one `yield` and the next. */
export const STEPS_PER_YIELD = 256;

/** Long work that yields wherever it may be paused, and returns its result. */
export type Work<T> = Generator<void, T, void>;

/** Runs the work a few ms at a time, so that requests are served in between. Short work stays synchronous. */
export function runInSlices<T>(work: Work<T>): MaybePromise<T> {
  return new SharedWork(work).finish();
}

/**
 * Work whose result several requests may wait for. In each turn of the event loop, whichever of them comes first runs
 * one slice. So the work goes on when a host cancels the request that began it.
 */
export class SharedWork<T> {
  #state: { work: Work<T> } | { result: T } | { error: unknown };
  #slices = 0;

  constructor(work: Work<T>) {
    this.#state = { work };
  }

  /** Undefined until the work is done. */
  get result(): T | undefined {
    return 'result' in this.#state ? this.#state.result : undefined;
  }

  finish(): MaybePromise<T> {
    return this.#takeTurn(0);
  }

  /** `seen` is the number of slices that had run at this caller's last turn. */
  #takeTurn(seen: number): MaybePromise<T> {
    if ('work' in this.#state && seen === this.#slices) this.#runSlice(this.#state.work);
    if ('result' in this.#state) return this.#state.result;
    if ('error' in this.#state) throw this.#state.error;
    const slices = this.#slices;
    return nextTurn().then(() => this.#takeTurn(slices));
  }

  #runSlice(work: Work<T>): void {
    this.#slices++;
    const end = performance.now() + SLICE_MS;
    try {
      let step = work.next();
      while (!step.done && performance.now() < end) step = work.next();
      if (step.done) this.#state = { result: step.value };
    } catch (error) {
      this.#state = { error };
    }
  }
}

/** Resolves once the event loop has served what is waiting. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Runs the work without a pause. */
export function runAtOnce<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** The work, with one more step on its result. */
export function* followedBy<T, R>(work: Work<T>, step: (result: T) => R): Work<R> {
  return step(yield* work);
}

/** Visits each value, as work that can be paused. */
export function* visitEach<T>(values: Iterable<T>, visit: (value: T) => void): Work<void> {
  let steps = 0;
  for (const value of values) {
    visit(value);
    if (++steps % STEPS_PER_YIELD === 0) yield;
  }
}
