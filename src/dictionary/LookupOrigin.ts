import type { Key, Origin, Outcome, Size } from '../cache/types.js';
import type { Emit } from '../events.js';
import type { GuardedLookup } from './GuardedLookup.js';
import { detached, sizeOfJson } from './heapSize.js';
import { type CheckedItem, readItem } from './readItem.js';
import { LOOKUPS } from './SourceGuard.js';
import type { Tenant } from './scope.js';

/** A lookup that has a `ttl`, as the cache sees it. */
export class LookupOrigin implements Origin<CheckedItem> {
  readonly isWhole = false;
  readonly type: string;
  readonly ttl: number;
  readonly reloadsAhead: boolean;
  readonly #lookup: GuardedLookup;
  readonly #emit: Emit;

  constructor(lookup: GuardedLookup, emit: Emit) {
    this.type = lookup.type;
    this.ttl = lookup.ttl;
    this.reloadsAhead = lookup.reloadsAhead;
    this.#lookup = lookup;
    this.#emit = emit;
  }

  keyOf(code: string, tenant: Tenant | undefined): Key<CheckedItem> {
    const id = JSON.stringify(['lookup', this.type, code, tenant?.toString()]);
    return { id, type: this.type, code: detached(code), tenant, isDeclared: true, origin: this };
  }

  hasRoom(tenant: Tenant | undefined): boolean {
    return this.#lookup.hasRoom(tenant);
  }

  load(keys: Key<CheckedItem>[], _: unknown, isAhead: boolean): Promise<Outcome<CheckedItem>[]> {
    const codes = keys.map(({ code }) => code as string);
    return this.#lookup.find(codes, keys[0]?.tenant, { isShared: true, isAhead });
  }

  encode(item: CheckedItem): string[] {
    return [JSON.stringify(item)];
  }

  decode([json]: Iterable<unknown>): CheckedItem {
    const item = readItem(json);
    if (typeof item === 'string') throw new Error(item);
    return item;
  }

  size(item: CheckedItem): Size {
    return { items: 1, bytes: sizeOfJson(item) };
  }

  onStale({ tenant }: Key<CheckedItem>, retryIn: number): void {
    this.#emit({ kind: 'stale', source: LOOKUPS, type: this.type, tenant, retryIn });
  }
}
