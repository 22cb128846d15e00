import { LRUCache } from 'lru-cache';

/** So that one wrong header cannot stop the loads for good. */
const LONGEST_PAUSE = 3_600_000;
/** For a 429 that names no time. */
const USUAL_PAUSE = 1000;

/** How long the service has asked each of its callers to stay away. */
export class Pauses {
  readonly #ends = new LRUCache<string, number>({ max: 10_000 });

  note(caller: string, { status, headers }: Response): void {
    if (status !== 429 && status !== 503) return;
    const ms = retryAfter(headers) ?? (status === 429 ? USUAL_PAUSE : 0);
    this.#ends.set(caller, Math.max(this.#ends.get(caller) ?? 0, performance.now() + Math.min(ms, LONGEST_PAUSE)));
  }

  refuseDuring(caller: string): void {
    const left = (this.#ends.get(caller) ?? 0) - performance.now();
    if (left > 0)
      throw new Error(`It was not sent, because the service asked to wait ${Math.ceil(left / 1000)} s more.`);
  }
}

/** The header holds seconds or a date. A date is read against the service's own clock. */
function retryAfter(headers: Headers): number | undefined {
  const value = headers.get('retry-after') ?? '';
  if (/^\d+(\.\d+)?$/.test(value)) return Number(value) * 1000;
  const ms = Date.parse(value) - (Date.parse(headers.get('date') ?? '') || Date.now());
  return Number.isNaN(ms) ? undefined : ms;
}
