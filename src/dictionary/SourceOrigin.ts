import type { Key, Origin, Outcome, Size } from '../cache/types.js';
import type { CodebookError } from '../shared/errors.js';
import { groupBy } from '../shared/groupBy.js';
import { isRecord } from '../shared/isRecord.js';
import { runAtOnce, runInSlices, type Work } from '../shared/runInSlices.js';
import { detached, sizeOfDictionary } from './heapSize.js';
import { IndexedDictionary } from './IndexedDictionary.js';
import { type CheckedItem, readItemsInSteps } from './readItem.js';
import type { Call, CallOptions, SourceGuard } from './SourceGuard.js';
import type { Tenant } from './scope.js';
import type { Source } from './types.js';

/** Characters in one part of a stored dictionary: a few ms of work, and under Memcached's 1 MB in any script. */
const PART_LENGTH = 200_000;

/** A user's source, as the cache sees it. */
export class SourceOrigin implements Origin<IndexedDictionary> {
  readonly isWhole = true;
  readonly reloadsAhead: boolean;
  readonly ttl: number;
  readonly source: Source;
  readonly #guard: SourceGuard;

  constructor(source: Source, defaultTtl: number, guard: SourceGuard) {
    this.reloadsAhead = source.reloadAhead !== false;
    this.source = source;
    this.ttl = source.ttl ?? defaultTtl;
    this.#guard = guard;
  }

  /** The tenant that the source loads for. */
  tenantOf(scopeTenant: Tenant | undefined): Tenant | undefined {
    return this.source.shared ? undefined : scopeTenant;
  }

  keyOf(type: string, scopeTenant: Tenant | undefined, isDeclared: boolean): Key<IndexedDictionary> {
    const tenant = this.tenantOf(scopeTenant);
    const id = JSON.stringify(['source', this.source.name, type, tenant?.toString()]);
    return { id, type: detached(type), tenant, isDeclared, origin: this };
  }

  hasRoom(tenant: Tenant | undefined): boolean {
    return this.#guard.hasRoom({ source: this.source.name, types: [], tenant });
  }

  async load(
    keys: Key<IndexedDictionary>[],
    previous: (IndexedDictionary | undefined)[],
    isAhead: boolean,
  ): Promise<Outcome<IndexedDictionary>[]> {
    const { timeout } = this.#guard;
    const start = performance.now();
    const before = new Map(keys.map(({ type }, index) => [type, previous[index]]));
    const attempt = (types: string[], ms: number) => this.#attempt(types, keys[0]?.tenant, before, { ms, isAhead });

    // One broken type can make a source throw for the whole batch. So a batch that failed quickly is retried in halves.
    // If both halves fail, the source is taken to be down. A reload ahead is not retried: its request may have ended.
    const narrow = async (types: string[], result: Attempt): Promise<Outcome<IndexedDictionary>[]> => {
      if (Array.isArray(result)) return result;
      const left = Math.floor(timeout - (performance.now() - start));
      if (isAhead || types.length === 1 || left < timeout / 2) return types.map(() => result);
      const halves = [types.slice(0, types.length >> 1), types.slice(types.length >> 1)];
      const tried = await Promise.all(halves.map(async (half) => ({ half, result: await attempt(half, left) })));
      if (!tried.some(({ result }) => Array.isArray(result))) return types.map(() => result);
      return (await Promise.all(tried.map(({ half, result }) => narrow(half, result)))).flat();
    };
    const types = keys.map(({ type }) => type);
    return narrow(types, await attempt(types, timeout));
  }

  async list(scopeTenant: Tenant | undefined): Promise<{ type: string; name?: string }[]> {
    const call = { source: this.source.name, types: [], tenant: this.tenantOf(scopeTenant) };
    const answer = await this.#guard.call(call, (scope) => (this.source.list ? this.source.list(scope) : []));
    return this.#withTypes(answer, call).map((entry) => ({ type: entry.type, name: nameOf(entry) }));
  }

  *encode({ name, byCode }: IndexedDictionary): Iterable<string> {
    const head = name === undefined ? '' : `"name":${JSON.stringify(name)},`;
    let items = '';
    for (const item of byCode.values()) {
      if (items.length > PART_LENGTH) {
        yield `{${head}"items":[${items}]}`;
        items = '';
      }
      items += (items && ',') + JSON.stringify(item);
    }
    yield `{${head}"items":[${items}]}`;
  }

  async decode(
    parts: Iterable<unknown>,
    { type }: Key<IndexedDictionary>,
    previous?: IndexedDictionary,
  ): Promise<IndexedDictionary> {
    const dictionary = await runInSlices(index(type, parts as Iterable<Record<string, unknown>>, previous));
    if (typeof dictionary === 'string') throw new Error(dictionary);
    return dictionary;
  }

  size(dictionary: IndexedDictionary): Size {
    return { items: dictionary.byCode.size, bytes: runAtOnce(sizeOfDictionary(dictionary)) };
  }

  onStale({ type, tenant }: Key<IndexedDictionary>, retryIn: number): void {
    this.#guard.emit({ kind: 'stale', source: this.source.name, type, tenant, retryIn });
  }

  onTooLarge({ type }: Key<IndexedDictionary>): void {
    const message = `"${type}" is larger than cache.maxItems or cache.maxBytes, so memory cannot keep it. Raise them, or use a lookup.`;
    this.#guard.emit({ kind: 'flaw', flaw: 'tooLarge', type, message });
  }

  async #attempt(
    types: readonly string[],
    tenant: Tenant | undefined,
    previous: Previous,
    options: CallOptions,
  ): Promise<Attempt> {
    const call = { source: this.source.name, types: [...types], tenant };
    const start = performance.now();
    try {
      const answer = await this.#guard.call(call, (scope) => this.source.load([...types], scope), options);
      const byType = groupBy(this.#withTypes(answer, call), ({ type }) => type);
      this.#guard.emit({ kind: 'load', ...call, ms: performance.now() - start });
      const dictionaries = await runInSlices(indexAll(types, byType, previous));
      return types.map((type, index) => {
        const dictionary = dictionaries[index] ?? null;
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

/** What memory holds, by type. */
type Previous = Map<string, IndexedDictionary | undefined>;

function* indexAll(
  types: readonly string[],
  answer: Map<string, Typed[]>,
  previous: Previous,
): Work<(IndexedDictionary | string | null)[]> {
  const dictionaries = [];
  for (const type of types) {
    const parts = answer.get(type);
    dictionaries.push(parts ? yield* index(type, parts, previous.get(type)) : null);
    yield;
  }
  return dictionaries;
}

/** A source may give one type in several parts. A string says what is wrong. */
function* index(
  type: string,
  parts: Iterable<Record<string, unknown>>,
  previous?: IndexedDictionary,
): Work<IndexedDictionary | string> {
  const items: CheckedItem[] = [];
  let name: string | undefined;
  for (const part of parts) {
    name ||= nameOf(part) || undefined;
    const problem = yield* readItemsInSteps(part.items, (item) => items.push(previous?.reuse(item) ?? item));
    if (problem !== undefined) return problem;
  }
  const dictionary = yield* IndexedDictionary.build(type, name, items, previous);
  // Measure it now, while the work can pause. `size` will then find the result remembered.
  yield* sizeOfDictionary(dictionary);
  return dictionary;
}

function nameOf({ name }: Record<string, unknown>): string | undefined {
  return typeof name === 'string' ? name : undefined;
}
