import { GRACE, withDeadline } from '../cache/timers.js';
import type { Emit } from '../events.js';
import { CodebookError } from '../shared/errors.js';
import type { MaybePromise } from '../shared/maybePromise.js';
import { CallLimiter } from './CallLimiter.js';
import type { SourceScope, Tenant } from './scope.js';

/** The source names under which `dictTypes` and events show the `lookups` and `dictionaries` options. */
export const LOOKUPS = 'lookups';
export const DICTIONARIES = 'dictionaries';

export interface Call {
  source: string;
  types: string[];
  tenant: Tenant | undefined;
}

export interface CallOptions {
  ms?: number;
  /** Skips the limiter. The call already has its connection, and the calls ahead of it may be waiting for that one. */
  inTransaction?: boolean;
  /** The call is a reload ahead of expiry, which no request waits for. */
  isAhead?: boolean;
}

/** Calls users' sources and lookups within `loadTimeout`. What they throw goes to `onEvent`, and never to a client. */
export class SourceGuard {
  readonly emit: Emit;
  readonly timeout: number;
  readonly #limiters = new Map<string, CallLimiter>();

  constructor(timeout: number, emit: Emit) {
    this.timeout = timeout;
    this.emit = emit;
  }

  /** Rejects only with `DICT_UNAVAILABLE`. */
  async call(
    call: Call,
    run: (scope: SourceScope) => MaybePromise<unknown>,
    { ms = this.timeout, inTransaction = false, isAhead = false }: CallOptions = {},
  ): Promise<unknown[]> {
    const start = performance.now();
    let answer: unknown;
    try {
      const { tenant } = call;
      const ask = () => run(tenant === undefined ? {} : { tenant });
      answer = await (inTransaction ? withDeadline(ask, ms) : this.#limiterOf(call).run(tenant?.toString(), ask, ms));
    } catch (error) {
      // A reload that fails long after its deadline was frozen with the process, which is no fault of the source.
      throw isAhead && performance.now() - start >= ms + GRACE ? unavailable(call, error) : this.#report(call, error);
    }
    if (!Array.isArray(answer)) throw this.badAnswer(call, 'it is not an array');
    return answer;
  }

  /** Whether the call would start at once. */
  hasRoom(call: Call): boolean {
    return this.#limiterOf(call).hasRoom(call.tenant?.toString());
  }

  badAnswer(call: Call, problem: string): CodebookError {
    const error = new CodebookError('DICT_UNAVAILABLE', `${subject(call)} gave a bad answer: ${problem}.`);
    this.emit({ kind: 'sourceFault', ...call, error });
    return error;
  }

  /**
   * Reports an error from reading an answer, which can run the user's code too, such as the getters of an ORM's
   * entities.
   */
  asFailure(call: Call, error: unknown): CodebookError {
    return error instanceof CodebookError ? error : this.#report(call, error);
  }

  #limiterOf(call: Call): CallLimiter {
    const name = subject(call);
    const limiter = this.#limiters.get(name) ?? new CallLimiter();
    this.#limiters.set(name, limiter);
    return limiter;
  }

  #report(call: Call, error: unknown): CodebookError {
    this.emit({ kind: 'sourceFault', ...call, error });
    return unavailable(call, error);
  }
}

function unavailable(call: Call, cause: unknown): CodebookError {
  return new CodebookError('DICT_UNAVAILABLE', `${subject(call)} is unavailable.`, { cause });
}

function subject({ source, types }: Call): string {
  return source === LOOKUPS ? `The lookup "${types[0]}"` : `The source "${source}"`;
}
