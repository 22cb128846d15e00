import type { Outcome } from '../cache/types.js';
import { CodebookError } from '../diagnostics/errors.js';
import { groupBy } from '../utils/groupBy.js';
import type { MaybePromise } from '../utils/maybePromise.js';
import { plainSpelling } from './code.js';
import { type CheckedItem, readItems } from './readItem.js';
import { LOOKUPS, type SourceGuard } from './SourceGuard.js';
import type { SourceScope, Tenant } from './scope.js';
import type { Lookup, SearchQuery } from './types.js';

/** How often `search` is asked again to fill a page that repeated codes left short. */
const REFILLS = 10;

/** A user's lookup, with its calls guarded and its answers checked. */
export class GuardedLookup {
  readonly type: string;
  readonly ttl: number;
  readonly maxBatch: number | undefined;
  readonly filters: readonly string[];
  readonly #lookup: Lookup;
  readonly #guard: SourceGuard;

  constructor(type: string, lookup: Lookup, guard: SourceGuard) {
    this.type = type;
    this.ttl = lookup.ttl ?? 0;
    this.maxBatch = lookup.maxBatch;
    this.filters = lookup.filters ?? [];
    this.#lookup = lookup;
    this.#guard = guard;
  }

  has(method: 'search' | 'findByLabel' | 'children'): boolean {
    return this.#lookup[method] !== undefined;
  }

  /**
   * One outcome per code. Never rejects. A database answers `0.5` with its `0.50`, so a code with no exact item gets
   * one that may be another spelling of it; whether it is depends on the field, and `Snapshot` decides.
   */
  async find(codes: readonly string[], tenant: Tenant | undefined): Promise<Outcome<CheckedItem>[]> {
    const start = performance.now();
    try {
      const byCode = this.#byCode(await this.#items(tenant, (scope) => this.#lookup.find([...codes], scope)));
      this.#guard.emit({ kind: 'find', type: this.type, count: codes.length, tenant, ms: performance.now() - start });
      let alike: Map<string, CheckedItem[]> | undefined;
      return codes.map((code) => {
        const exact = byCode.get(code);
        if (exact) return exact;
        alike ??= groupBy(byCode.values(), (item) => loosest(item.code));
        return alike.get(loosest(code))?.[0] ?? null;
      });
    } catch (error) {
      return codes.map(() => error as CodebookError);
    }
  }

  /** For each label, the items that have it in any locale. Never rejects. */
  findByLabel(labels: readonly string[], tenant: Tenant | undefined): Promise<Outcome<CheckedItem[]>[]> {
    return this.#grouped('findByLabel', labels, tenant, (item) => [item.label, ...Object.values(item.labels ?? {})]);
  }

  /** For each code, the items directly below it. Never rejects. */
  children(parents: readonly string[], tenant: Tenant | undefined): Promise<Outcome<CheckedItem[]>[]> {
    return this.#grouped('children', parents, tenant, ({ parent }) => {
      if (parent !== undefined) return [parent];
      const call = { source: LOOKUPS, types: [this.type], tenant };
      throw this.#guard.badAnswer(call, 'an item from children has no parent');
    });
  }

  /** One page, with each code once. A short page is the last, so one that repeated codes left short is filled up. */
  async search(query: SearchQuery, tenant: Tenant | undefined): Promise<CheckedItem[]> {
    if (!this.has('search')) {
      throw new CodebookError('BAD_USER_INPUT', `The lookup "${this.type}" has no search, so it only answers by code.`);
    }
    const { limit } = query;
    const rows: CheckedItem[] = [];
    for (let round = 0; round <= REFILLS; round++) {
      const next = { ...query, offset: query.offset + rows.length };
      const page = await this.#items(tenant, (scope) => this.#lookup.search?.(next, scope));
      for (const item of page) rows.push(item);
      if (page.length < limit || new Set(rows.map(({ code }) => code)).size >= limit) break;
    }
    return [...this.#byCode(rows).values()].slice(0, limit);
  }

  async #grouped(
    method: 'findByLabel' | 'children',
    keys: readonly string[],
    tenant: Tenant | undefined,
    keysOf: (item: CheckedItem) => string[],
  ): Promise<Outcome<CheckedItem[]>[]> {
    try {
      const items = await this.#items(tenant, (scope) => this.#lookup[method]?.([...keys], scope));
      const groups = new Map(keys.map((key) => [plainSpelling(key, 'text'), new Set<CheckedItem>()]));
      // An item that loses a repeated code may have another parent or label than the winner.
      for (const item of this.#byCode(items).values()) {
        for (const key of keysOf(item)) groups.get(plainSpelling(key, 'text'))?.add(item);
      }
      return keys.map((key) => [...(groups.get(plainSpelling(key, 'text')) ?? [])]);
    } catch (error) {
      return keys.map(() => error as CodebookError);
    }
  }

  /** Of two items with one code, the first wins, unless only the second is enabled. */
  #byCode(items: readonly CheckedItem[]): Map<string, CheckedItem> {
    const byCode = new Map<string, CheckedItem>();
    for (const item of items) {
      const earlier = byCode.get(item.code);
      if (!earlier || (item.enabled && !earlier.enabled)) byCode.set(item.code, item);
    }
    if (byCode.size < items.length) {
      const message = `The lookup "${this.type}" gave more than one item with the same code. Make its codes unique.`;
      this.#guard.emit({ kind: 'flaw', flaw: 'duplicateCode', type: this.type, message });
    }
    return byCode;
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

function loosest(code: string): string {
  return plainSpelling(plainSpelling(code, 'number'), 'boolean');
}
