import { withDeadline } from '../cache/withDeadline.js';
import { isPromise, type MaybePromise } from '../utils/maybePromise.js';

const UNANSWERED = 3;
/** Room for other tenants, whose database may be another one. */
const UNANSWERED_OVER_TENANTS = 6;
const FIRST_PAUSE = 1000;
const LONGEST_PAUSE = 256_000;
const REFUSAL = 'It was not called, because earlier calls are past cache.loadTimeout and have still not ended.';

interface Turn {
  tenant: string | undefined;
  state: 'open' | 'overdue' | 'ended';
}

/**
 * Keeps a source or lookup that hangs from collecting calls, each of which may hold a connection of the application's.
 *
 * Only a few calls may start between one answer and the next, and the others wait. Since each answer lets a few more
 * start, a source that is well has no limit on concurrent calls. Once those few are overdue, calls fail at once, until
 * one of them ends. In case none ever does, one trial call is let through after each of ever longer pauses.
 */
export class CallLimiter {
  /** The calls that have started, or become overdue, since the last answer that came in time. */
  readonly #unanswered = new Set<Turn>();
  readonly #waiting = new Map<Turn, { start(): void; refuse(error: Error): void }>();
  #pause = FIRST_PAUSE;
  #nextTrialAt = 0;

  /** Rejects if the call has not answered within `ms`, or could not start within as long. */
  async run<T>(tenant: string | undefined, call: () => MaybePromise<T>, ms: number): Promise<T> {
    const turn: Turn = { tenant, state: 'open' };
    if (!this.#admit(turn)) await this.#wait(turn, ms);
    try {
      return await withDeadline(() => this.#watch(turn, call), ms);
    } catch (error) {
      if (turn.state === 'open') this.#markOverdue(turn);
      throw error;
    }
  }

  #admit(turn: Turn): boolean {
    const { size } = this.#unanswered;
    const hasRoom =
      size < UNANSWERED ||
      (size < UNANSWERED_OVER_TENANTS && ![...this.#unanswered].some(({ tenant }) => tenant === turn.tenant));
    if (!hasRoom) {
      if (!this.#isHanging() || performance.now() < this.#nextTrialAt) return false;
      this.#pause = Math.min(this.#pause * 4, LONGEST_PAUSE);
      this.#nextTrialAt = Number.POSITIVE_INFINITY;
    }
    this.#unanswered.add(turn);
    return true;
  }

  async #wait(turn: Turn, ms: number): Promise<void> {
    if (this.#isHanging()) throw new Error(REFUSAL);
    try {
      await withDeadline(() => new Promise<void>((start, refuse) => this.#waiting.set(turn, { start, refuse })), ms);
    } catch (error) {
      this.#waiting.delete(turn);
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
