import { useEffect, useMemo, useReducer } from 'preact/hooks';
import { otherTabs } from './request.js';

const RETRY = 5000;

export interface Live<T> {
  data?: T;
  error?: unknown;
  /** Never rejects: a fault goes to `error`, and the last data stays. */
  reload(): Promise<T | undefined>;
}

/** Keeps data current while the tab is visible: on a timer, on coming back, and when another tab edits. */
export function useLive<T>(load: (known: T | undefined) => Promise<T>, interval: number): Live<T> {
  const [, update] = useReducer<number, void>((count) => count + 1, 0);

  const live = useMemo(() => {
    let last: Promise<unknown> = Promise.resolve();
    // One at a time, so that an old answer never follows a newer one.
    const state: Live<T> & { waiting: number } = {
      waiting: 0,
      reload() {
        state.waiting++;
        const next = last
          .then(() => load(state.data))
          .then(
            (data) => Object.assign(state, { data, error: undefined }).data,
            (error) => void Object.assign(state, { error }),
          );
        last = next.then(() => {
          state.waiting--;
          update();
        });
        return next;
      },
    };
    return state;
  }, [load]);

  useEffect(() => {
    let ticks = 0;
    const wake = () => document.hidden || live.waiting > 1 || live.reload();
    const tick = () => live.waiting === 0 && (++ticks % (interval / RETRY) === 0 || live.error) && wake();
    const timer = setInterval(tick, RETRY);
    const listening = new AbortController();
    otherTabs.addEventListener('message', wake, listening);
    document.addEventListener('visibilitychange', wake, listening);
    window.addEventListener('online', wake, listening);
    live.reload();
    return () => {
      clearInterval(timer);
      listening.abort();
    };
  }, [live, interval]);

  return live;
}
