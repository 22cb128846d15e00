import type { ColumnNode, ReferenceNode, SelectQueryNode, TableNode } from 'kysely';
import type { AnyKysely } from './types.js';

/**
 * What the database's catalog calls a table and its columns, after plugins such as `CamelCasePlugin` and `withSchema`.
 * The table comes with its schema first, if it has one.
 */
export function realNames(db: AnyKysely, table: string, columns: string[]): { table: string[]; columns: string[] } {
  const { from, selections = [] }: SelectQueryNode = db.selectFrom(table).select(columns).toOperationNode();
  const [{ table: name }] = (from?.froms ?? []) as [TableNode];
  return {
    table: [...(name.schema ? [name.schema.name] : []), name.identifier.name],
    columns: selections.map(({ selection }) => ((selection as ReferenceNode).column as ColumnNode).column.name),
  };
}
