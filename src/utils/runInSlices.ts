import type { MaybePromise } from './maybePromise.js';

/** How long any work may hold the event loop at a time. */
export const SLICE_MS = 4;

/** How many cheap steps, such as items, to take between one `yield` and the next. */
export const STEPS_PER_YIELD = 256;

/** Long work that yields wherever it may be paused, and returns its result. */
export type Work<T> = Generator<void, T, void>;

/** Runs the work a few ms at a time, so that requests are served in between. Short work stays synchronous. */
export function runInSlices<T>(work: Work<T>): MaybePromise<T> {
  const end = performance.now() + SLICE_MS;
  do {
    const step = work.next();
    if (step.done) return step.value;
  } while (performance.now() < end);
  return nextTurn().then(() => runInSlices(work));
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

/** Visits each value, as work that can be paused. */
export function* visitEach<T>(values: Iterable<T>, visit: (value: T) => void): Work<void> {
  let steps = 0;
  for (const value of values) {
    visit(value);
    if (++steps % STEPS_PER_YIELD === 0) yield;
  }
}
