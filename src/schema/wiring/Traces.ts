import type { GraphQLResolveInfo } from 'graphql';
import { andFinally } from '../../utils/maybePromise.js';
import type { Read } from '../fields/types.js';
import type { InputEnvelopes } from './InputEnvelopes.js';

/** What the layers around one field tell each other during one call. */
export interface Trace {
  /** Those of the nearest outer layer. */
  envelopes?: InputEnvelopes;
  /** The last inner layer to finish: what it gave, and how to read the plain value behind that. */
  inner?: { output: unknown; plain: Read };
}

/**
 * Lets an inner layer find the trace of an outer one, through whatever wrapper lies between. One that calls on at once
 * may pass any `info`. One that waits first may copy `info`, as long as its `path` leads through the same row.
 */
export class Traces {
  #running?: Trace;
  /** Made with the first trace, so that a field with one layer pays for no look-up. */
  #byRow?: WeakMap<object, Map<unknown, Trace>>;
  /**
   * The paths for which the field's own resolver is running. Only the very object counts: a label reads its code under an
   * equal path, and the executor's call that comes meanwhile must not be taken for a part of that one.
   */
  readonly #inOwn = new WeakSet<object>();

  find({ path }: GraphQLResolveInfo): Trace | undefined {
    return this.#running ?? this.#byRow?.get(path?.prev ?? path)?.get(path.key);
  }

  /** Calls a resolver that may call an inner layer. */
  follow<T>(trace: Trace, { path }: GraphQLResolveInfo, resolve: () => T): T {
    const before = this.#running;
    const row = path?.prev ?? path;
    this.#byRow ??= new WeakMap();
    if (row) this.#byRow.set(row, (this.#byRow.get(row) ?? new Map()).set(path.key, trace));
    this.#running = trace;
    try {
      return resolve();
    } finally {
      this.#running = before;
    }
  }

  /** Calls the field's own resolver, which may hand this very call on to one that was assigned later. */
  followOwn({ path }: GraphQLResolveInfo, resolve: () => unknown): unknown {
    if (!path) return resolve();
    this.#inOwn.add(path);
    return andFinally(resolve, () => this.#inOwn.delete(path));
  }

  isInOwn({ path }: GraphQLResolveInfo): boolean {
    return this.#inOwn.has(path);
  }
}
