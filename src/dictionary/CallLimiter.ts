import { GRACE, withDeadline } from '../cache/timers.js';
import { isPromise, type MaybePromise } from '../shared/maybePromise.js';

const UNANSWERED = 3;
/** A higher limit for tenants that have no unanswered call, since they may use another database. */
const UNANSWERED_OVER_TENANTS = 6;
const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 256_000;
const REFUSAL = 'It was not called, because earlier calls are past cache.loadTimeout and have still not ended.';

interface Turn {
  tenant: string | undefined;
  state: 'open' | 'overdue' | 'ended';
  readonly ms: number;
  /** When its call will be overdue, once it has been admitted. */
  dueAt: number;
}

/**
 * Stops calls from piling up on a source or lookup that hangs, since each may hold a database connection.
 *
 * Only a few calls may start between one answer and the next, and the others wait. Each answer lets a few more start,
 * so a healthy source has no limit on concurrent calls. Once those few are overdue, new calls fail at once, until one
 * of them ends. In case none ever ends, a trial call is let through now and then, with exponential back-off.
 */
export class CallLimiter {
  /** The calls that have started, or become overdue, since the last answer that came in time. */
  readonly #unanswered = new Set<Turn>();
  readonly #waiting = new Map<Turn, { start(): void; refuse(error: Error): void }>();
  #pause = FIRST_PAUSE;
  #nextTrialAt = 0;

  /** Rejects if the call has not answered within `ms`, or could not start within as long. */
  async run<T>(tenant: string | undefined, call: () => MaybePromise<T>, ms: number): Promise<T> {
    const turn: Turn = { tenant, state: 'open', ms, dueAt: Number.POSITIVE_INFINITY };
    if (!this.#admit(turn)) await this.#wait(turn);
    try {
      return await withDeadline(() => this.#watch(turn, call), ms);
    } catch (error) {
      if (turn.state === 'open') this.#markOverdue(turn);
      throw error;
    }
  }

  /** Whether a call would start at once. */
  hasRoom(tenant: string | undefined): boolean {
    this.#dropAbandoned(performance.now() - GRACE);
    const { size } = this.#unanswered;
    if (size < UNANSWERED) return true;
    return size < UNANSWERED_OVER_TENANTS && ![...this.#unanswered].some((turn) => turn.tenant === tenant);
  }

  /**
   * Forgets calls that are past their deadline but not marked overdue. The host cancelled them along with their timers.
   */
  #dropAbandoned(dueBy: number): void {
    for (const turn of this.#unanswered) {
      if (turn.state !== 'open' || turn.dueAt > dueBy) continue;
      this.#unanswered.delete(turn);
      if (this.#nextTrialAt === Number.POSITIVE_INFINITY) this.#nextTrialAt = 0;
    }
  }

  #admit(turn: Turn): boolean {
    if (!this.hasRoom(turn.tenant)) {
      if (!this.#isHanging() || performance.now() < this.#nextTrialAt) return false;
      this.#pause = Math.min(this.#pause * 4, LONGEST_PAUSE);
      this.#nextTrialAt = Number.POSITIVE_INFINITY;
    }
    turn.dueAt = performance.now() + turn.ms;
    this.#unanswered.add(turn);
    return true;
  }

  async #wait(turn: Turn): Promise<void> {
    if (this.#isHanging()) throw new Error(REFUSAL);
    try {
      await withDeadline(
        () => new Promise<void>((start, refuse) => this.#waiting.set(turn, { start, refuse })),
        turn.ms,
      );
    } catch (error) {
      const hasWaitedInVain = this.#waiting.delete(turn);
      this.#dropAbandoned(performance.now());
      if (hasWaitedInVain && this.#admit(turn)) return;
      if (this.#unanswered.has(turn)) this.#end(turn);
      throw error;
    }
  }

  /** Notes when the call really ends, which may be long after its deadline. */
  #watch<T>(turn: Turn, call: () => MaybePromise<T>): MaybePromise<T> {
    const answered = (answer: T): T => {
      if (turn.state === 'open') {
        this.#unanswered.clear();
        this.#pause = FIRST_PAUSE;
      }
      this.#end(turn);
      return answer;
    };
    const failed = (error: unknown): never => {
      this.#end(turn);
      throw error;
    };
    try {
      const result = call();
      return isPromise(result) ? Promise.resolve(result).then(answered, failed) : answered(result);
    } catch (error) {
      return failed(error);
    }
  }

  #end(turn: Turn): void {
    turn.state = 'ended';
    this.#unanswered.delete(turn);
    // A trial that failed in time holds no connection, so the next need not wait long.
    if (this.#nextTrialAt === Number.POSITIVE_INFINITY) {
      this.#pause = FIRST_PAUSE;
      this.#nextTrialAt = performance.now() + FIRST_PAUSE;
    }
    this.#serveWaiting();
  }

  #markOverdue(turn: Turn): void {
    turn.state = 'overdue';
    this.#unanswered.add(turn);
    this.#nextTrialAt = performance.now() + this.#pause;
    this.#serveWaiting();
  }

  #serveWaiting(): void {
    for (const [turn, { start, refuse }] of this.#waiting) {
      if (this.#admit(turn)) start();
      else if (this.#isHanging()) refuse(new Error(REFUSAL));
      else continue;
      this.#waiting.delete(turn);
    }
  }

  #isHanging(): boolean {
    let overdue = 0;
    for (const { state } of this.#unanswered) if (state === 'overdue') overdue++;
    return overdue >= UNANSWERED;
  }
}
