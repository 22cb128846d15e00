import type { Lookup } from '../../index.js';
import { checkArguments, checkOptions, lookupShape } from './checkArguments.js';
import type { AnyKysely } from './dialects/types.js';
import type { KyselyInstance } from './KyselyInstance.js';
import { LookupTable } from './LookupTable.js';
import { namedColumns, type TableLookupOptions } from './mapping.js';

/**
 * Makes a business table a lookup. Codes are found in batches, and search, paging and children run in the database,
 * so the table is never loaded whole.
 *
 * `db` may be a function that gives the instance or transaction to use now, such as
 * `() => transactions.getStore() ?? db`. What is read through a transaction serves that request alone.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { tableLookup } from 'graphql-codebook/sql';
 * import type { Kysely } from 'kysely';
 *
 * declare const db: Kysely<unknown>;
 *
 * const codebook = createCodebook({
 *   lookups: { teacher: tableLookup(db, { table: 'teacher', code: 'id', label: 'name', where: { deleted: 0 } }) },
 * });
 * ```
 */
export function tableLookup(
  db: KyselyInstance | (() => KyselyInstance),
  options: TableLookupOptions,
): Lookup & Required<Pick<Lookup, 'search' | 'findByLabel' | 'children'>> {
  const isFixed = typeof db !== 'function';
  const current = (isFixed ? () => db : db) as () => AnyKysely;
  const dialectOf = (instance: AnyKysely) => checkArguments('tableLookup', instance, options, lookupShape);
  if (isFixed) dialectOf(current());
  else checkOptions('tableLookup', options, lookupShape);

  // Until the columns are known, each caller asks for them itself, so one connection that hangs holds up no other.
  let opened: LookupTable | undefined;
  async function open(): Promise<LookupTable> {
    const instance = current();
    opened ??= await LookupTable.open(instance, dialectOf(instance), options);
    return opened.through(instance);
  }

  return {
    ttl: options.ttl,
    reloadAhead: options.reloadAhead ?? isFixed,
    maxBatch: options.maxBatch,
    filters: namedColumns(options.filters).map(([name]) => name),
    currentTransaction() {
      const instance = current();
      return instance?.isTransaction ? instance : undefined;
    },
    byLabel: true,
    find: async (codes, scope) => (await open()).find(codes, scope),
    findByLabel: async (labels, scope) => (await open()).findByLabel(labels, scope),
    children: async (parents, scope) => (await open()).children(parents, scope),
    search: async (query, scope) => (await open()).search(query, scope),
  };
}
