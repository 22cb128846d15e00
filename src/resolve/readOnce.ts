import type { GraphQLResolveInfo } from 'graphql';
import { isSame } from '../shared/isSame.js';
import { isPromise } from '../shared/maybePromise.js';
import { isIterable } from './mapLeaves.js';
import type { Args, Read } from './types.js';

interface Run {
  args: Args;
  parent: unknown;
  threw: boolean;
  result: unknown;
  earlier: Run | undefined;
}

/** Runs `read` once per row and arguments, however many fields ask. One object at two places of a response is two rows. */
export function readOnce(read: Read, isList: boolean): Read {
  const newRuns = (): Map<unknown, Run> => new Map();
  return (parent, args, execution, info) => {
    const runs = execution.memo(read, newRuns);
    const place = placeOf(info.path?.prev);
    const earlier = runs.get(place);
    let run = earlier;
    while (run && !(run.parent === parent && isSame(run.args, args))) run = run.earlier;
    if (!run) {
      run = { args, parent, threw: false, result: undefined, earlier };
      runs.set(place, run);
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

/** The path as text. The path objects cannot be the key, since graphql-jit makes new ones for each field. */
function placeOf(path: GraphQLResolveInfo['path'] | undefined): string {
  return path ? `${placeOf(path.prev)}.${path.key}` : '';
}

/**
 * Makes a list safe to read several times, which a generator is not. An async iterable is collected into an array
 * unless the schema has `@stream`, since an executor without `@stream` may not accept one.
 */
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
