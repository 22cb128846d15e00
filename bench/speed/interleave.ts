/** One way to do a job. Only `run` is timed. */
export interface Contender {
  before?(): unknown;
  run(): unknown;
}

const WARM_UP_SHARE = 0.2;
const FEWEST_ROUNDS = 6;
const RUNS_PER_TURN = 4;

/**
 * Times the contenders in rounds, in changing order, so that a slow stretch of the machine hits all alike. A
 * contender's ratio is the median, over the rounds, of its time against the first contender's in the same round.
 */
export async function interleave(contenders: Contender[], seconds: number): Promise<{ ms: number; ratio: number }[]> {
  const rounds: number[][] = [];
  const order = [...contenders.entries()];
  const start = performance.now();
  while (performance.now() - start < seconds * 1000 || rounds.length < FEWEST_ROUNDS) {
    const times: number[] = [];
    for (const [index, contender] of order) times[index] = await turn(contender);
    rounds.push(times);
    order.push(...order.splice(0, 1));
    if (rounds.length % order.length === 0) order.reverse();
  }
  const counted = rounds.slice(Math.ceil(rounds.length * WARM_UP_SHARE));
  return contenders.map((_, index) => ({
    ms: median(counted.map((times) => times[index] as number)),
    ratio: median(counted.map((times) => (times[index] as number) / (times[0] as number))),
  }));
}

/** The mean of a few runs, so that it includes their garbage collection. One more run first takes the last turn's. */
async function turn({ before, run }: Contender): Promise<number> {
  let total = 0;
  for (let count = 0; count <= RUNS_PER_TURN; count++) {
    await before?.();
    const start = performance.now();
    await run();
    if (count > 0) total += performance.now() - start;
  }
  return total / RUNS_PER_TURN;
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] as number;
}
