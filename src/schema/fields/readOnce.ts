import type { GraphQLResolveInfo } from 'graphql';
import { isSame } from '../../utils/isSame.js';
import { isPromise } from '../../utils/maybePromise.js';
import { rootOf } from '../execution/Executions.js';
import { isIterable } from './mapLeaves.js';
import type { Args, Read } from './types.js';

interface Run {
  args: Args;
  /** Root fields of a mutation run one after another, and may change a parent in between. */
  step: unknown;
  threw: boolean;
  result: unknown;
  earlier: Run | undefined;
}

/** Runs `read` once per parent and arguments in an execution, however many fields ask. */
export function readOnce(read: Read, isList: boolean): Read {
  const newRuns = (): Map<unknown, Run> => new Map();
  return (parent, args, execution, info) => {
    const runs = execution.note(read, newRuns);
    const step = execution.isMutation ? rootOf(info.path).key : undefined;
    const earlier = runs.get(parent);
    let run = earlier;
    while (run && !(run.step === step && isSame(run.args, args))) run = run.earlier;
    if (!run) {
      run = { args, step, threw: false, result: undefined, earlier };
      runs.set(parent, run);
      try {
        const result = read(parent, args, execution, info);
        // Some thenables, such as query builders, run again on each `then`.
        run.result = isList ? replayable(result, info) : isPromise(result) ? Promise.resolve(result) : result;
      } catch (error) {
        run.threw = true;
        run.result = error;
      }
    }
    if (run.threw) throw run.result;
    return run.result;
  };
}

/** A generator gives its entries only once. An executor without `@stream` may take no async one, so it gets a list. */
export function replayable(value: unknown, info: GraphQLResolveInfo): unknown {
  const replay = (entry: unknown): unknown => replayable(entry, info);
  if (isPromise(value)) return Promise.resolve(value).then(replay);
  if (isIterable(value)) return Array.from(value, replay);
  if (typeof value !== 'object' || value === null || !(Symbol.asyncIterator in value)) return value;
  const stream = value as AsyncIterable<unknown>;
  return info.schema.getDirective('stream') ? tee(stream, replay) : collect(stream, replay);
}

async function collect(stream: AsyncIterable<unknown>, map: (entry: unknown) => unknown): Promise<unknown[]> {
  const entries: unknown[] = [];
  for await (const entry of stream) entries.push(map(entry));
  return entries;
}

/** Gives each reader every entry, as it comes. The source is closed when the last reader leaves early. */
function tee(stream: AsyncIterable<unknown>, map: (entry: unknown) => unknown): AsyncIterable<unknown> {
  const source = stream[Symbol.asyncIterator]();
  const steps: Promise<IteratorResult<unknown>>[] = [];
  let readers = 0;
  return {
    async *[Symbol.asyncIterator]() {
      readers++;
      try {
        for (let index = 0; ; index++) {
          steps[index] ??= source.next().then((step) => (step.done ? step : { value: map(step.value) }));
          const step = await (steps[index] as (typeof steps)[0]);
          if (step.done) return;
          yield step.value;
        }
      } finally {
        if (--readers === 0) await source.return?.();
      }
    },
  };
}
