import { nextTurn, SLICE_MS } from './runInSlices.js';

/** Gives a promise to await once the work has held the event loop for a slice, and until then nothing. */
export type Pace = () => Promise<void> | undefined;

export function createPace(): Pace {
  let end = performance.now() + SLICE_MS;
  const restart = (): void => {
    end = performance.now() + SLICE_MS;
  };
  return () => (performance.now() < end ? undefined : nextTurn().then(restart));
}
