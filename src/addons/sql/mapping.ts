import type { Expression, ExpressionBuilder, SqlBool } from 'kysely';

/** A value to compare a column with. `true` and `1` also match each other, as do `false` and `0`. */
export type ColumnValue = string | number | bigint | boolean | null;

/** Holds for a row in which each column has the value, or one of the values. */
export type Match = Record<string, ColumnValue | ColumnValue[]>;

/** A column that says yes with `1`, `true` or `Y`, or one that says it with `value`. */
export type Flag = string | { column: string; value: ColumnValue | ColumnValue[] };

type Key = string | number | bigint;

/** Columns under their own names, or as `{ name: column }`. */
export type NamedColumns = string[] | Record<string, string>;

/** Which rows of which table. */
export interface TableMapping {
  /** A table or view, with its schema if need be: `school.teacher`. */
  table: string;
  /** Reads only these rows. */
  // biome-ignore lint/suspicious/noExplicitAny: a condition may name any table of the application.
  where?: Match | ((eb: ExpressionBuilder<any, any>) => Expression<SqlBool>);
  /** Leaves out these rows. */
  except?: Match;
  /**
   * The column that says whose row this is. Null, and the value `common`, mean everyone's. With `default`, no row is
   * everyone's: each tenant has a whole copy, and a request without a tenant reads the default tenant's.
   */
  tenant?: string | { column: string; common: Key } | { column: string; default: Key };
  enabled?: Flag;
  /** The opposite of `enabled`, for a column such as `is_sealed`. */
  disabled?: Flag;
}

/** The columns that make an item. */
export interface ItemMapping extends TableMapping {
  code: string;
  /** Required, unless `labels` names one column. */
  label?: string;
  /** A column for each locale, such as `{ en: 'name_en' }`, or one JSON column of translations by locale. */
  labels?: string | Record<string, string>;
  /** A column, or columns, of more text that `search` matches, such as pinyin. */
  keywords?: string | string[];
  sort?: string | { column: string; descending?: boolean };
  isDefault?: Flag;
  color?: string;
  /** Columns to offer as attributes. */
  attrs?: NamedColumns;
  /** The row's own id. It orders items of equal `sort`. */
  id?: string;
  /** The column that holds the parent's code. `root` is the value that marks a root, if it is not null, 0, -1 or ''. */
  parent?: string | { column: string; root: Key };
  /** Instead of `parent`: the column that holds the `id` of the parent's row. */
  parentId?: string;
}

export interface TableLookupOptions extends ItemMapping {
  /** Columns by which a client may narrow a search. Each must equal the value that the client gives. */
  filters?: NamedColumns;
  /** Keeps found items across requests for this long, in ms. */
  ttl?: number;
  /** Whether items with a `ttl` are reloaded before they expire. Default: true, unless `db` is a function. */
  reloadAhead?: boolean;
  /** The most codes that one `find` receives. */
  maxBatch?: number;
}

/** A table with a row for each item. */
export interface ItemTable extends ItemMapping {
  /** The column that holds the type, or the id of the type's row when the type table has an `id`. */
  type: string;
}

/** A table with a row for each dictionary. */
export interface TypeTable extends TableMapping {
  type: string;
  name?: string;
  /** Set it when items point at this column instead of holding the type. */
  id?: string;
}

/** Where a database keeps its dictionaries. */
export interface Layout {
  items: ItemTable;
  types?: TypeTable;
}

export const columnOf = (option: string | { column: string }) => (typeof option === 'string' ? option : option.column);

/** Where a mapping's labels are. A JSON column that is also named as `label` is not read as plain text. */
export function labelColumns({ label, labels = {} }: ItemMapping) {
  const json = typeof labels === 'string' ? labels : undefined;
  return { plain: label === json ? undefined : label, json, byLocale: typeof labels === 'string' ? {} : labels };
}

export const namedColumns = (columns: NamedColumns = []): [name: string, column: string][] =>
  Array.isArray(columns) ? columns.map((column) => [column, column]) : Object.entries(columns);
