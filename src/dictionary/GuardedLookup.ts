import type { Outcome } from '../cache/types.js';
import { loosestSpelling, plainSpelling } from '../shared/code.js';
import { CodebookError } from '../shared/errors.js';
import { groupBy } from '../shared/groupBy.js';
import type { MaybePromise } from '../shared/maybePromise.js';
import { type CheckedItem, readItems } from './readItem.js';
import { LOOKUPS, type SourceGuard } from './SourceGuard.js';
import type { SourceScope, Tenant } from './scope.js';
import type { Lookup, SearchQuery } from './types.js';

/** How often `search` is asked again to fill a page that repeated codes left short. */
const REFILLS = 10;

/** A lookup's reason to refuse a search. Unlike any other error that a lookup throws, the client gets to see it. */
export class SearchRefusal extends Error {}

/** A user's lookup, with its calls guarded and its answers checked. */
export class GuardedLookup {
  readonly type: string;
  readonly ttl: number;
  readonly reloadsAhead: boolean;
  readonly maxBatch: number | undefined;
  readonly filters: readonly string[];
  readonly #lookup: Lookup;
  readonly #guard: SourceGuard;

  constructor(type: string, lookup: Lookup, guard: SourceGuard) {
    this.type = type;
    this.ttl = lookup.ttl ?? 0;
    this.reloadsAhead = lookup.reloadAhead !== false;
    this.maxBatch = lookup.maxBatch;
    this.filters = lookup.filters ?? [];
    this.#lookup = lookup;
    this.#guard = guard;
  }

  has(method: 'search' | 'findByLabel' | 'children'): boolean {
    return this.#lookup[method] !== undefined;
  }

  hasRoom(tenant: Tenant | undefined): boolean {
    return this.#guard.hasRoom({ source: LOOKUPS, types: [this.type], tenant });
  }

  /** The transaction of the current async context. If the lookup cannot say, its next call will report why. */
  transaction(): object | undefined {
    try {
      return this.#lookup.currentTransaction?.();
    } catch {
      return {};
    }
  }

  /**
   * One outcome per code. Never rejects. A database asked for `0.5` may return `0.50`, so a code with no exact item
   * gets one that may be another spelling of it. `LookupReader.item` decides by the kind of code whether that counts.
   */
  async find(
    codes: readonly string[],
    tenant: Tenant | undefined,
    { isShared = false, isAhead = false } = {},
  ): Promise<Outcome<CheckedItem>[]> {
    const start = performance.now();
    const ask = (scope: SourceScope) => {
      if (isShared && this.transaction())
        throw new Error('A transaction began during a load that other requests share.');
      return this.#lookup.find([...codes], scope);
    };
    try {
      const byCode = this.#byCode(await this.#items(tenant, ask, isAhead));
      this.#guard.emit({ kind: 'find', type: this.type, count: codes.length, tenant, ms: performance.now() - start });
      let alike: Map<string, CheckedItem[]> | undefined;
      return codes.map((code) => {
        const exact = byCode.get(code);
        if (exact) return exact;
        alike ??= groupBy(byCode.values(), (item) => loosestSpelling(item.code));
        return alike.get(loosestSpelling(code))?.[0] ?? null;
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

  /** One page, with each code once. Clients take a short page for the last, so this refills one that had duplicates. */
  async search(query: SearchQuery, tenant: Tenant | undefined): Promise<CheckedItem[]> {
    if (!this.has('search')) {
      throw new CodebookError('BAD_USER_INPUT', `The lookup "${this.type}" has no search, so it only answers by code.`);
    }
    if (query.byLabel && !this.#lookup.byLabel) {
      const message = `The lookup "${this.type}" cannot order by label. Leave byLabel out, or have the lookup declare it.`;
      throw new CodebookError('BAD_USER_INPUT', message);
    }
    const { limit } = query;
    const rows: CheckedItem[] = [];
    for (let round = 0; round <= REFILLS; round++) {
      const next = { ...query, offset: query.offset + rows.length };
      const page = await this.#items(tenant, (scope) => this.#lookup.search?.(next, scope)).catch((error) => {
        if (!(error.cause instanceof SearchRefusal)) throw error;
        throw new CodebookError('BAD_USER_INPUT', `The lookup "${this.type}" ${error.cause.message}`);
      });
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
      // Remove duplicate codes before grouping, since the item that is dropped may have another parent or label.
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

  async #items(
    tenant: Tenant | undefined,
    run: (scope: SourceScope) => MaybePromise<unknown>,
    isAhead = false,
  ): Promise<CheckedItem[]> {
    const call = { source: LOOKUPS, types: [this.type], tenant };
    try {
      const answer = await this.#guard.call(call, run, { isAhead, inTransaction: this.transaction() !== undefined });
      // A lookup's codes are business ids, and may be what a mask hides.
      const items = readItems(answer, { quotesCodes: false });
      if (typeof items === 'string') throw this.#guard.badAnswer(call, items);
      return items;
    } catch (error) {
      throw this.#guard.asFailure(call, error);
    }
  }
}
