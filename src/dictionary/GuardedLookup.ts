import type { Outcome } from '../cache/types.js';
import { CodebookError } from '../diagnostics/errors.js';
import type { MaybePromise } from '../utils/maybePromise.js';
import { type CheckedItem, readItems } from './readItem.js';
import { LOOKUPS, type SourceGuard } from './SourceGuard.js';
import type { SourceScope, Tenant } from './scope.js';
import type { Lookup, SearchQuery } from './types.js';

/** A user's lookup, with its calls guarded and its answers checked. */
export class GuardedLookup {
  readonly type: string;
  readonly ttl: number;
  readonly maxBatch: number | undefined;
  readonly #lookup: Lookup;
  readonly #guard: SourceGuard;

  constructor(type: string, lookup: Lookup, guard: SourceGuard) {
    this.type = type;
    this.ttl = lookup.ttl ?? 0;
    this.maxBatch = lookup.maxBatch;
    this.#lookup = lookup;
    this.#guard = guard;
  }

  /** One outcome per code. Never rejects. */
  async find(codes: readonly string[], tenant: Tenant | undefined): Promise<Outcome<CheckedItem>[]> {
    const start = performance.now();
    try {
      const items = await this.#items(tenant, (scope) => this.#lookup.find([...codes], scope));
      this.#guard.emit({ kind: 'find', type: this.type, count: codes.length, tenant, ms: performance.now() - start });
      const byCode = new Map<string, CheckedItem>();
      for (const item of items) if (!byCode.has(item.code)) byCode.set(item.code, item);
      return codes.map((code) => byCode.get(code) ?? null);
    } catch (error) {
      return codes.map(() => error as CodebookError);
    }
  }

  async search(query: SearchQuery, tenant: Tenant | undefined): Promise<CheckedItem[]> {
    const search = this.#lookup.search?.bind(this.#lookup);
    if (!search) {
      throw new CodebookError('BAD_USER_INPUT', `The lookup "${this.type}" has no search, so it only answers by code.`);
    }
    return (await this.#items(tenant, (scope) => search(query, scope))).slice(0, query.limit);
  }

  async #items(tenant: Tenant | undefined, run: (scope: SourceScope) => MaybePromise<unknown>): Promise<CheckedItem[]> {
    const call = { source: LOOKUPS, types: [this.type], tenant };
    try {
      // A lookup's codes are business ids, and may be what a mask hides.
      const items = readItems(await this.#guard.call(call, run), { quotesCodes: false });
      if (typeof items === 'string') throw this.#guard.badAnswer(call, items);
      return items;
    } catch (error) {
      throw this.#guard.asFailure(call, error);
    }
  }
}
