import { isPromise, type MaybePromise } from '../utils/maybePromise.js';

/** Rejects if `run` has not settled within `ms`. The timer lasts only as long as the wait. */
export async function withDeadline<T>(run: () => MaybePromise<T>, ms: number, holdsProcess = true): Promise<T> {
  const result = run();
  if (!isPromise(result)) return result;
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    // After a long synchronous stretch, timers run before I/O; an answer that is already waiting gets its turn first.
    timer = setTimeout(() => setImmediate(() => reject(new Error(`No answer within ${ms} ms.`))), ms);
    if (!holdsProcess) timer.unref();
  });
  try {
    return await Promise.race([result, deadline]);
  } finally {
    clearTimeout(timer);
  }
}
