import { type SelectQueryBuilder, sql } from 'kysely';
import type { AnyKysely, Sql } from './dialects/types.js';

export type Query = SelectQueryBuilder<Record<string, Record<string, unknown>>, string, object>;

/** Text unless its field says otherwise; undefined for a field that was not selected. */
export type Row<Key extends string = string> = Record<Key, string | null | undefined>;

/**
 * Selects the fields that are defined. The application's plugins shape the query, so that its schema and naming apply,
 * but never the rows: they would rename keys, and parse a label such as `[1]`.
 */
export async function selectRows<Key extends string>(
  db: AnyKysely,
  query: Query,
  fields: Record<Key, Sql | undefined>,
): Promise<Row<Key>[]> {
  const selected = Object.entries<Sql | undefined>(fields).flatMap(([key, value], index) =>
    value ? [{ key, value, alias: `c${index}` }] : [],
  );
  const compiled = query.select(selected.map(({ value, alias }) => value.as(sql.raw(alias)))).compile();
  const { rows } = await db.withoutPlugins().executeQuery<Row>(compiled);
  return rows.map((row) => {
    const named: Row = {};
    for (const { key, alias } of selected) named[key] = row[alias];
    return named;
  });
}
