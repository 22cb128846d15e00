import { clearImmediate, setImmediate as setRealImmediate } from 'node:timers';
import { isPromise, type MaybePromise } from '../shared/maybePromise.js';

/**
 * How long after its deadline work may take to report. Work that has not reported by then is abandoned: the host has
 * cancelled its request together with its timers, as Cloudflare Workers do, or has frozen the process, as Lambda does.
 */
export const GRACE = 100;

const LONGEST_TIMER = 2 ** 31 - 1;
/** A timer that fires this late shows that the process was not running. */
const FROZEN_FOR = 1000;

export function startTimer(run: () => void, ms: number, { holdsProcess = true } = {}): NodeJS.Timeout {
  const timer = setTimeout(run, Math.min(ms, LONGEST_TIMER));
  // Outside Node.js, a timer may be a number.
  if (!holdsProcess) timer.unref?.();
  return timer;
}

/** Rejects if `run` has not settled within `ms`. A process that was frozen meanwhile gets that time once more. */
export async function withDeadline<T>(run: () => MaybePromise<T>, ms: number, holdsProcess = true): Promise<T> {
  const result = run();
  if (!isPromise(result)) return result;
  const dueAt = performance.now() + ms;
  let timer: NodeJS.Timeout | undefined;
  const deadline = new Promise<never>((_, reject) => {
    // After a long synchronous stretch, timers run before I/O; an answer that is already waiting gets its turn first.
    const fail = () => setImmediate(() => reject(new Error(`No answer within ${ms} ms.`)));
    const check = (): void => {
      if (performance.now() - dueAt < FROZEN_FOR) fail();
      else timer = startTimer(fail, ms, { holdsProcess });
    };
    timer = startTimer(check, ms, { holdsProcess });
  });
  try {
    return await Promise.race([result, deadline]);
  } finally {
    clearTimeout(timer);
  }
}

/**
 * Like DataLoader's default schedule, which dispatches after this tick's promise jobs. Jest's fake timers replace
 * `nextTick` but not `node:timers`, so a real `setImmediate` is the fallback.
 */
export function batchScheduleFn(dispatch: () => void): void {
  let isDone = false;
  const once = (): void => {
    if (isDone) return;
    isDone = true;
    clearImmediate(standBy);
    dispatch();
  };
  const standBy = setRealImmediate(once);
  Promise.resolve().then(() => process.nextTick(once));
}
