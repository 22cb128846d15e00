import { CodebookError } from '../diagnostics/errors.js';
import type { Emit } from '../diagnostics/events.js';
import type { MaybePromise } from '../utils/maybePromise.js';
import { CallLimiter } from './CallLimiter.js';
import type { SourceScope, Tenant } from './scope.js';

/** What lookups are called in `dictTypes` and in events, and what `dictionaries` are. */
export const LOOKUPS = 'lookups';
export const DICTIONARIES = 'dictionaries';

export interface Call {
  source: string;
  types: string[];
  tenant: Tenant | undefined;
}

/** Calls users' sources and lookups within `loadTimeout`, and keeps what they throw away from clients. */
export class SourceGuard {
  readonly emit: Emit;
  readonly timeout: number;
  readonly #limiters = new Map<string, CallLimiter>();

  constructor(timeout: number, emit: Emit) {
    this.timeout = timeout;
    this.emit = emit;
  }

  /** Rejects only with `DICT_UNAVAILABLE`. */
  async call(call: Call, run: (scope: SourceScope) => MaybePromise<unknown>, ms = this.timeout): Promise<unknown[]> {
    let answer: unknown;
    try {
      const { tenant } = call;
      answer = await this.#limiterOf(call).run(
        tenant?.toString(),
        () => run(tenant === undefined ? {} : { tenant }),
        ms,
      );
    } catch (error) {
      throw this.#unavailable(call, error);
    }
    if (!Array.isArray(answer)) throw this.badAnswer(call, 'it is not an array');
    return answer;
  }

  badAnswer(call: Call, problem: string): CodebookError {
    const error = new CodebookError('DICT_UNAVAILABLE', `${subject(call)} gave a bad answer: ${problem}.`);
    this.emit({ kind: 'sourceFault', ...call, error });
    return error;
  }

  /** Reading an answer runs the user's code too, such as the getters of an ORM's entities. */
  asFailure(call: Call, error: unknown): CodebookError {
    return error instanceof CodebookError ? error : this.#unavailable(call, error);
  }

  #limiterOf(call: Call): CallLimiter {
    const name = subject(call);
    const limiter = this.#limiters.get(name) ?? new CallLimiter();
    this.#limiters.set(name, limiter);
    return limiter;
  }

  #unavailable(call: Call, error: unknown): CodebookError {
    this.emit({ kind: 'sourceFault', ...call, error });
    return new CodebookError('DICT_UNAVAILABLE', `${subject(call)} is unavailable.`, { cause: error });
  }
}

function subject({ source, types }: Call): string {
  return source === LOOKUPS ? `The lookup "${types[0]}"` : `The source "${source}"`;
}
