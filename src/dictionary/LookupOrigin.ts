import type { Key, Origin, Outcome } from '../cache/types.js';
import type { Emit } from '../diagnostics/events.js';
import type { GuardedLookup } from './GuardedLookup.js';
import { type CheckedItem, readItem } from './readItem.js';
import { LOOKUPS } from './SourceGuard.js';
import type { Tenant } from './scope.js';

/** A lookup that has a `ttl`, as the cache sees it. */
export class LookupOrigin implements Origin<CheckedItem> {
  readonly isWhole = false;
  readonly name: string;
  readonly type: string;
  readonly ttl: number;
  readonly maxBatch: number | undefined;
  readonly #lookup: GuardedLookup;
  readonly #emit: Emit;

  constructor(lookup: GuardedLookup, emit: Emit) {
    this.name = `lookup ${lookup.type}`;
    this.type = lookup.type;
    this.ttl = lookup.ttl;
    this.maxBatch = lookup.maxBatch;
    this.#lookup = lookup;
    this.#emit = emit;
  }

  keyOf(code: string, tenant: Tenant | undefined): Key<CheckedItem> {
    const id = JSON.stringify(['lookup', this.type, code, tenant?.toString()]);
    return { id, type: this.type, code, tenant, isDeclared: true, origin: this };
  }

  load(keys: Key<CheckedItem>[]): Promise<Outcome<CheckedItem>[]> {
    const codes = keys.map(({ code }) => code as string);
    return this.#lookup.find(codes, keys[0]?.tenant);
  }

  encode(item: CheckedItem): string[] {
    return [JSON.stringify(item)];
  }

  decode([json]: Iterable<unknown>): CheckedItem {
    const item = readItem(json);
    if (typeof item === 'string') throw new Error(item);
    return item;
  }

  size(): number {
    return 1;
  }

  onStale({ tenant }: Key<CheckedItem>, retryIn: number): void {
    this.#emit({ kind: 'stale', source: LOOKUPS, type: this.type, tenant, retryIn });
  }
}
