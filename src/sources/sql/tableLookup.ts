import type { Lookup } from '../../dictionary/types.js';
import { checkArguments, lookupShape } from './checkArguments.js';
import type { AnyKysely } from './dialects/types.js';
import type { KyselyInstance } from './KyselyInstance.js';
import { LookupTable } from './LookupTable.js';
import { namedColumns, type TableLookupOptions } from './mapping.js';
import { onceDone } from './onceDone.js';

/**
 * Makes a business table a lookup. Codes are found in batches, and search, paging and children run in the database,
 * so the table is never loaded whole.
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
  db: KyselyInstance,
  options: TableLookupOptions,
): Lookup & Required<Pick<Lookup, 'search' | 'findByLabel' | 'children'>> {
  const anyDb = db as AnyKysely;
  const dialect = checkArguments('tableLookup', anyDb, options, lookupShape);
  const open = onceDone(() => LookupTable.open(anyDb, dialect, options));

  return {
    ttl: options.ttl,
    maxBatch: options.maxBatch,
    filters: namedColumns(options.filters).map(([name]) => name),
    find: async (codes, scope) => (await open()).find(codes, scope),
    findByLabel: async (labels, scope) => (await open()).findByLabel(labels, scope),
    children: async (parents, scope) => (await open()).children(parents, scope),
    search: async (query, scope) => (await open()).search(query, scope),
  };
}
