import type { GraphQLResolveInfo } from 'graphql';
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
 * may pass any `info`. One that waits first may copy `info`, as long as it keeps the `path`.
 */
export class Traces {
  #running?: Trace;
  /** Made with the first trace, so that a field with one layer pays for no look-up. */
  #byPath?: WeakMap<object, Trace>;

  find(info: GraphQLResolveInfo): Trace | undefined {
    return this.#running ?? this.#byPath?.get(info.path);
  }

  /** Calls a resolver that may call an inner layer. */
  follow<T>(trace: Trace, info: GraphQLResolveInfo, resolve: () => T): T {
    const before = this.#running;
    this.#byPath ??= new WeakMap();
    if (info.path) this.#byPath.set(info.path, trace);
    this.#running = trace;
    try {
      return resolve();
    } finally {
      this.#running = before;
    }
  }
}
