import type { Origin, Outcome, Want } from '../cache/types.js';
import type { Emit } from '../diagnostics/events.js';
import type { GuardedLookup } from './GuardedLookup.js';
import { type CheckedItem, readItem } from './readItem.js';
import { LOOKUPS } from './SourceGuard.js';
import type { Tenant } from './scope.js';

/** A lookup that has a `ttl`, as the cache sees it. */
export class LookupOrigin implements Origin<CheckedItem> {
  readonly whole = false;
  readonly type: string;
  readonly ttl: number;
  readonly #lookup: GuardedLookup;
  readonly #emit: Emit;

  constructor(lookup: GuardedLookup, emit: Emit) {
    this.type = lookup.type;
    this.ttl = lookup.ttl;
    this.#lookup = lookup;
    this.#emit = emit;
  }

  want(code: string, tenant: Tenant | undefined): Want<CheckedItem> {
    const key = JSON.stringify(['lookup', this.type, code, tenant?.toString()]);
    return { key, type: this.type, code, tenant, declared: true, origin: this };
  }

  load(wants: Want<CheckedItem>[]): Promise<Outcome<CheckedItem>[]> {
    const codes = wants.map(({ code }) => code as string);
    return this.#lookup.find(codes, wants[0]?.tenant);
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
    this.#emit({ kind: 'stale', source: LOOKUPS, type: this.type, tenant, retryIn });
  }
}
