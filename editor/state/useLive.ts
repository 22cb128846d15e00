import { useEffect, useMemo, useReducer } from 'preact/hooks';
import { otherTabs } from './request.js';

const RETRY = 5000;

export interface Live<T> {
  data?: T;
  error?: unknown;
  /** Never rejects: a fault goes to `error`, and the last data stays. */
  reload(): Promise<T | undefined>;
  /** Shows a change that the server has confirmed, without waiting for a reload. */
  patch(change: (data: NonNullable<T>) => T): void;
}

/** Keeps data current while the tab is visible: on a timer, on coming back, and when another tab edits. */
export function useLive<T>(load: (known: T | undefined) => Promise<T>, interval: number): Live<T> {
  const [, update] = useReducer<number, void>((count) => count + 1, 0);

  const live = useMemo(() => {
    let last: Promise<T | undefined> = Promise.resolve(undefined);
    // One at a time, so that an old answer never follows a newer one.
    const state: Live<T> & { waiting: number } = {
      waiting: 0,
      reload() {
        state.waiting++;
        last = last.then(read);
        return last;
      },
      patch(change) {
        if (state.data) state.data = change(state.data);
        update();
      },
    };
    async function read(): Promise<T | undefined> {
      const known = state.data;
      try {
        const data = await load(known);
        // What was read may be older than a patch that came meanwhile.
        if (state.data === known) state.data = data;
        state.error = undefined;
        return state.data;
      } catch (error) {
        state.error = error;
        return undefined;
      } finally {
        state.waiting--;
        update();
      }
    }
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
