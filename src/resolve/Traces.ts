import type { GraphQLResolveInfo } from 'graphql';
import type { InputEnvelopes } from './InputEnvelopes.js';
import type { Receipts } from './MaskProof.js';
import type { Read } from './types.js';

/** What the wrappers of one field tell each other during one call. */
export interface Trace {
  /** The wrapper that began the trace, and the operation that it ran in. */
  outermost: object;
  operation: unknown;
  /** The receipts for the values that inner wrappers have masked. */
  masked: Receipts;
  /** The envelopes that the nearest outer wrapper passed to its resolver. */
  envelopes?: InputEnvelopes;
  /** The last inner wrapper to finish: what it gave, and how to read the plain value behind that. */
  inner?: { output: unknown; plain: Read };
}

/**
 * Lets an inner wrapper find the trace of an outer one, although another package's resolver lies between them. If that
 * resolver calls the inner wrapper synchronously, `#running` has the trace. If it awaits something first, the trace is
 * found by `info.path`, which survives a shallow copy of `info`.
 */
export class Traces {
  #running?: Trace;
  /** Made with the first trace, so that a field with one wrapper pays for no look-up. */
  #byRow?: WeakMap<object, Map<unknown, Trace>>;

  find({ path }: GraphQLResolveInfo): Trace | undefined {
    return this.#running ?? this.#byRow?.get(path?.prev ?? path)?.get(path.key);
  }

  /** Calls a resolver that may call an inner wrapper. */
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
}
