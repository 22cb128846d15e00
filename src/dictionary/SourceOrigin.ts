import type { Origin, Outcome, Want } from '../cache/types.js';
import type { CodebookError } from '../diagnostics/errors.js';
import { groupBy } from '../utils/groupBy.js';
import { isRecord } from '../utils/isRecord.js';
import { IndexedDictionary } from './IndexedDictionary.js';
import { readItems } from './readItem.js';
import type { Call, SourceGuard } from './SourceGuard.js';
import type { Tenant } from './scope.js';
import type { Source } from './types.js';

/** A user's source, as the cache sees it. */
export class SourceOrigin implements Origin<IndexedDictionary> {
  readonly whole = true;
  readonly ttl: number;
  readonly source: Source;
  readonly #guard: SourceGuard;

  constructor(source: Source, defaultTtl: number, guard: SourceGuard) {
    this.source = source;
    this.ttl = source.ttl ?? defaultTtl;
    this.#guard = guard;
  }

  want(type: string, scopeTenant: Tenant | undefined, declared: boolean): Want<IndexedDictionary> {
    const tenant = this.source.shared ? undefined : scopeTenant;
    const key = JSON.stringify(['source', this.source.name, type, tenant?.toString()]);
    return { key, type, tenant, declared, origin: this };
  }

  async load(wants: Want<IndexedDictionary>[]): Promise<Outcome<IndexedDictionary>[]> {
    const { timeout } = this.#guard;
    const start = performance.now();
    const tenant = wants[0]?.tenant;

    // One broken type can make a source throw for all. So a batch that failed quickly is tried in halves, until both
    // halves fail, which is how a source looks when it is down.
    const narrow = async (types: string[], result: Attempt): Promise<Outcome<IndexedDictionary>[]> => {
      if (Array.isArray(result)) return result;
      const left = Math.floor(timeout - (performance.now() - start));
      if (types.length === 1 || left < timeout / 2) return types.map(() => result);
      const halves = [types.slice(0, types.length >> 1), types.slice(types.length >> 1)];
      const tried = await Promise.all(
        halves.map(async (half) => ({ half, result: await this.#attempt(half, tenant, left) })),
      );
      if (!tried.some(({ result }) => Array.isArray(result))) return types.map(() => result);
      return (await Promise.all(tried.map(({ half, result }) => narrow(half, result)))).flat();
    };
    const types = wants.map(({ type }) => type);
    return narrow(types, await this.#attempt(types, tenant, timeout));
  }

  async list(scopeTenant: Tenant | undefined): Promise<{ type: string; name?: string }[]> {
    const call = { source: this.source.name, types: [], tenant: this.source.shared ? undefined : scopeTenant };
    const answer = await this.#guard.call(call, (scope) => (this.source.list ? this.source.list(scope) : []));
    return this.#withTypes(answer, call).map((entry) => ({ type: entry.type, name: nameOf(entry) }));
  }

  encode({ name, byCode }: IndexedDictionary): unknown {
    return { name, items: [...byCode.values()] };
  }

  decode(json: unknown, { type }: Want<IndexedDictionary>): IndexedDictionary {
    const dictionary = index(type, [json as Record<string, unknown>]);
    if (typeof dictionary === 'string') throw new Error(dictionary);
    return dictionary;
  }

  size(dictionary: IndexedDictionary): number {
    return dictionary.byCode.size;
  }

  onStale({ type, tenant }: Want<IndexedDictionary>, retryIn: number): void {
    this.#guard.emit({ kind: 'stale', source: this.source.name, type, tenant, retryIn });
  }

  onTooLarge({ type }: Want<IndexedDictionary>): void {
    const message = `"${type}" is larger than cache.maxItems, so memory cannot keep it. Raise that, or use a lookup.`;
    this.#guard.emit({ kind: 'flaw', flaw: 'tooLarge', type, message });
  }

  async #attempt(types: readonly string[], tenant: Tenant | undefined, ms: number): Promise<Attempt> {
    const call = { source: this.source.name, types: [...types], tenant };
    const start = performance.now();
    try {
      const answer = await this.#guard.call(call, (scope) => this.source.load([...types], scope), ms);
      const byType = groupBy(this.#withTypes(answer, call), ({ type }) => type);
      this.#guard.emit({ kind: 'load', ...call, ms: performance.now() - start });
      return types.map((type) => {
        const parts = byType.get(type);
        const dictionary = parts ? index(type, parts) : null;
        if (typeof dictionary === 'string') {
          return this.#guard.badAnswer({ ...call, types: [type] }, `in "${type}", ${dictionary}`);
        }
        for (const flaw of dictionary?.duplicateFlaws() ?? []) this.#guard.emit({ kind: 'flaw', ...flaw });
        return dictionary;
      });
    } catch (error) {
      return this.#guard.asFailure(call, error);
    }
  }

  #withTypes(answer: unknown[], call: Call): Typed[] {
    const bad = answer.findIndex((entry) => !isRecord(entry) || typeof entry.type !== 'string');
    if (bad >= 0) throw this.#guard.badAnswer(call, `the entry at index ${bad} has no string as its type`);
    return answer as Typed[];
  }
}

/** An outcome for each type, or why the whole call failed. */
type Attempt = Outcome<IndexedDictionary>[] | CodebookError;

type Typed = Record<string, unknown> & { type: string };

/** A source may give one type in several parts. */
function index(type: string, parts: Record<string, unknown>[]): IndexedDictionary | string {
  const items = parts.map((part) => readItems(part.items));
  const problem = items.find((result) => typeof result === 'string');
  if (problem !== undefined) return problem;
  const name = parts.map(nameOf).find(Boolean);
  return new IndexedDictionary(type, name, items.filter((result) => typeof result !== 'string').flat());
}

function nameOf({ name }: Record<string, unknown>): string | undefined {
  return typeof name === 'string' ? name : undefined;
}
