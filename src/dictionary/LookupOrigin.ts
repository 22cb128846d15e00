import type { Origin, Outcome, Want } from '../cache/types.js';
import { CodebookError } from '../errors.js';
import type { MaybePromise } from '../maybePromise.js';
import { type Caller, LOOKUPS } from './Caller.js';
import { type CheckedItem, readItem, readItems } from './readItem.js';
import type { Lookup, SearchQuery, SourceScope, Tenant } from './types.js';

/** A user's lookup: asked directly, or through the cache when it has a `ttl`. */
export class LookupOrigin implements Origin<CheckedItem> {
  readonly whole = false;
  readonly type: string;
  readonly ttl: number;
  readonly maxBatch: number | undefined;
  readonly #lookup: Lookup;
  readonly #caller: Caller;

  constructor(type: string, lookup: Lookup, caller: Caller) {
    this.type = type;
    this.ttl = lookup.ttl ?? 0;
    this.maxBatch = lookup.maxBatch;
    this.#lookup = lookup;
    this.#caller = caller;
  }

  want(code: string, tenant: Tenant | undefined): Want<CheckedItem> {
    const key = JSON.stringify(['lookup', this.type, code, tenant?.toString()]);
    return { key, type: this.type, code, tenant, declared: true, origin: this };
  }

  /** One outcome per code. Never rejects. */
  async find(codes: readonly string[], tenant: Tenant | undefined): Promise<Outcome<CheckedItem>[]> {
    const start = performance.now();
    try {
      const items = await this.#items(tenant, (scope) => this.#lookup.find([...codes], scope));
      this.#caller.emit({ kind: 'find', type: this.type, count: codes.length, tenant, ms: performance.now() - start });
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

  load(wants: Want<CheckedItem>[]): Promise<Outcome<CheckedItem>[]> {
    const codes = wants.map(({ code }) => code as string);
    return this.find(codes, wants[0]?.tenant);
  }

  encode(item: CheckedItem): unknown {
    return item;
  }

  decode(json: unknown): CheckedItem {
    const item = readItem(json);
    if (typeof item === 'string') throw new Error(item);
    return item;
  }

  size(): number {
    return 1;
  }

  onStale({ tenant }: Want<CheckedItem>, retryIn: number): void {
    this.#caller.emit({ kind: 'stale', source: LOOKUPS, type: this.type, tenant, retryIn });
  }

  async #items(tenant: Tenant | undefined, run: (scope: SourceScope) => MaybePromise<unknown>): Promise<CheckedItem[]> {
    const call = { source: LOOKUPS, types: [this.type], tenant };
    try {
      // A lookup's codes are business ids, and may be what a mask hides.
      const items = readItems(await this.#caller.call(call, run), { quotesCodes: false });
      if (typeof items === 'string') throw this.#caller.badAnswer(call, items);
      return items;
    } catch (error) {
      throw this.#caller.asFailure(call, error);
    }
  }
}
