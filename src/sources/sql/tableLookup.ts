import { collectMistakes } from '../../diagnostics/errors.js';
import type { Item, Lookup } from '../../dictionary/types.js';
import { checkOptions } from './checkOptions.js';
import { dialectOf } from './dialects/dialectOf.js';
import type { AnyKysely } from './dialects/types.js';
import { inBatches } from './inBatches.js';
import { itemColumns } from './itemColumns.js';
import type { KyselyInstance } from './KyselyInstance.js';
import type { TableLookupOptions } from './mapping.js';
import { onceDone } from './onceDone.js';
import { oneRowPerCode } from './oneRowPerCode.js';
import { optionRules } from './optionRules.js';
import { pageQuery } from './pageQuery.js';
import type { Query, Row } from './selectRows.js';
import { columnOf, Table } from './Table.js';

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
): Lookup & Required<Pick<Lookup, 'search'>> {
  const anyDb = db as AnyKysely;
  const dialect = collectMistakes((report) => {
    checkOptions(options, optionRules.lookup, 'tableLookup.options', report);
    return dialectOf(anyDb, 'tableLookup.db', report);
  });
  const columns = itemColumns(options);
  const parent = options.parent && columnOf(options.parent);
  const root = typeof options.parent === 'object' ? String(options.parent.root) : undefined;
  const open = onceDone(() => Table.open(anyDb, dialect, options, [...columns.names, parent]));

  const select = (table: Table, query: Query) =>
    table.select(query, { ...columns.fields(table), parent: table.text(parent) });
  const toItem = (row: Row): Item => ({
    ...columns.toItem(row),
    parent: row.parent === root ? undefined : (row.parent ?? undefined),
  });

  return {
    ttl: options.ttl,
    maxBatch: options.maxBatch,
    async find(codes, scope) {
      const table = await open();
      const rows = await inBatches(codes, (batch) =>
        select(table, table.rows(scope).where(table.oneOf(options.code, batch))),
      );
      return oneRowPerCode(rows).map(toItem);
    },
    async search(query, scope) {
      const table = await open();
      return oneRowPerCode(await select(table, pageQuery(table, dialect, options, query, scope))).map(toItem);
    },
  };
}
