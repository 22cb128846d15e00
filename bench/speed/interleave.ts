import { median } from '../median.js';

/** One way to do a job. Only `run` is timed. */
export interface Contender {
  before?(): unknown;
  run(): unknown;
}

const WARM_UP_SHARE = 0.2;
const FEWEST_ROUNDS = 6;
const FEWEST_RUNS = 2;
const TURN_MS = 3;

/**
 * Times the contenders in many short turns, in random order, so that a slow stretch of the machine hits all alike. A
 * contender's ratio is the median, over the rounds, of its time against the first contender's in the same round.
 */
export async function interleave(contenders: Contender[], seconds: number): Promise<{ ms: number; ratio: number }[]> {
  const rounds: number[][] = [];
  for (const end = performance.now() + seconds * 1000; performance.now() < end || rounds.length < FEWEST_ROUNDS; ) {
    const runs = Math.max(FEWEST_RUNS, Math.round(TURN_MS / (rounds.at(-1)?.[0] ?? TURN_MS)));
    const order = contenders.map((contender, index) => ({ contender, index, draw: Math.random() }));
    const times: number[] = [];
    for (const { contender, index } of order.sort((a, b) => a.draw - b.draw))
      times[index] = await turn(contender, runs);
    rounds.push(times);
  }
  const counted = rounds.slice(Math.ceil(rounds.length * WARM_UP_SHARE));
  return contenders.map((_, index) => ({
    ms: median(counted.map((times) => times[index] as number)),
    ratio: median(counted.map((times) => (times[index] as number) / (times[0] as number))),
  }));
}

/** The mean of some runs, so that it includes their garbage collection. One more run first takes the last turn's. */
async function turn({ before, run }: Contender, runs: number): Promise<number> {
  let total = 0;
  for (let count = 0; count <= runs; count++) {
    await before?.();
    const start = performance.now();
    await run();
    if (count > 0) total += performance.now() - start;
  }
  return total / runs;
}
