import { afterEach, beforeEach, vi } from 'vitest';

/** Gives each test of the file a clock that moves only when told to. */
export function fakeClock() {
  beforeEach(() => {
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'setImmediate', 'Date', 'performance'] });
  });
  afterEach(() => {
    vi.useRealTimers();
  });

  async function pass(ms = 0) {
    await vi.advanceTimersByTimeAsync(0);
    await vi.advanceTimersByTimeAsync(ms);
  }

  /** Moves the clock until the promise has settled. Gives its value, or its error, and the wait. */
  async function timed(promise) {
    const start = performance.now();
    let result: object | undefined;
    promise.then(
      (value) => (result = { value, ms: performance.now() - start }),
      (error) => (result = { error, ms: performance.now() - start }),
    );
    await pass();
    while (!result) await vi.advanceTimersByTimeAsync(10);
    return result;
  }

  return { pass, timed };
}
