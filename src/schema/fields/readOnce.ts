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
        run.result = isList ? replayable(result) : isPromise(result) ? Promise.resolve(result) : result;
      } catch (error) {
        run.threw = true;
        run.result = error;
      }
    }
    if (run.threw) throw run.result;
    return run.result;
  };
}

/** A generator gives its entries only once. */
function replayable(value: unknown): unknown {
  if (isPromise(value)) return Promise.resolve(value).then(replayable);
  if (isIterable(value)) return Array.from(value, replayable);
  if (typeof value === 'object' && value !== null && Symbol.asyncIterator in value) {
    return collect(value as AsyncIterable<unknown>);
  }
  return value;
}

async function collect(stream: AsyncIterable<unknown>): Promise<unknown[]> {
  const entries: unknown[] = [];
  for await (const entry of stream) entries.push(replayable(entry));
  return entries;
}

/** Instances of custom scalars, dates aside, are opaque: they are the same only if they are one object. */
function isSame(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true;
  if (a instanceof Date && b instanceof Date) return a.getTime() === b.getTime();
  if (!isData(a) || !isData(b) || Array.isArray(a) !== Array.isArray(b)) return false;
  const keys = Object.keys(a);
  return keys.length === Object.keys(b).length && keys.every((key) => key in b && isSame(a[key], b[key]));
}

function isData(value: unknown): value is Record<string, unknown> {
  if (typeof value !== 'object' || value === null) return false;
  return Array.isArray(value) || [null, Object.prototype].includes(Object.getPrototypeOf(value));
}
