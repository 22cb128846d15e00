import { sql } from 'kysely';
import type { SourceScope } from '../../index.js';
import { isSeekable } from '../../shared/isStorable.js';
import { isIn } from './dialects/isIn.js';
import type { AnyKysely, Column, Condition, Dialect, Sql } from './dialects/types.js';
import { type ColumnValue, columnOf, type Flag, type Match, type TableMapping } from './mapping.js';
import { type Query, selectRows } from './selectRows.js';

export const NEVER: Condition = sql<boolean>`1 = 0`;

export const anyOf = (conditions: Condition[]): Condition => sql<boolean>`(${sql.join(conditions, sql` or `)})`;

function textsOf(value: ColumnValue): string[] {
  if (value === true || value === 1) return ['1', 'true'];
  if (value === false || value === 0) return ['0', 'false'];
  return value === null ? [] : [String(value)];
}

/** One of the application's tables, whose columns read and compare as exact text whatever their types. */
export class Table {
  private constructor(
    private readonly db: AnyKysely,
    readonly dialect: Dialect,
    private readonly mapping: TableMapping,
    private readonly columns: Map<string, Column>,
  ) {}

  /** Asks the database for the types of the named columns, and of those that pick the mapping's rows. */
  static async open(
    db: AnyKysely,
    dialect: Dialect,
    mapping: TableMapping,
    wanted: (string | { column: string } | undefined)[],
  ): Promise<Table> {
    const { table, where, except, tenant, enabled, disabled } = mapping;
    const matched = Object.keys({ ...(typeof where === 'function' ? {} : where), ...except });
    const options = [...wanted, ...matched, tenant, enabled, disabled];
    const names = [...new Set(options.flatMap((option) => (option ? columnOf(option) : [])))];
    const columns = await dialect.columns(db, table, names);
    return new Table(db, dialect, mapping, new Map(names.map((name, at) => [name, columns[at] as Column])));
  }

  /** The same table, read through another instance or transaction. */
  through(db: AnyKysely): Table {
    return new Table(db, this.dialect, this.mapping, this.columns);
  }

  /** One of the columns that the table was opened with. */
  column(name: string): Column {
    return this.columns.get(name) as Column;
  }

  text(name: string | undefined): Sql | undefined {
    return name === undefined ? undefined : this.column(name).text;
  }

  /** Holds where the column's text is exactly one of these. */
  oneOf(name: string, texts: string[]): Condition {
    const { near, text, respell = String } = this.column(name);
    const sought = texts.filter(isSeekable).map(respell);
    return sql<boolean>`(${near(sought)} and ${isIn(this.dialect.exact(text), sought.map(this.dialect.parameter))})`;
  }

  is(name: string, values: ColumnValue | ColumnValue[]): Condition {
    const list = [values].flat();
    const equal = this.oneOf(name, list.flatMap(textsOf));
    return list.includes(null) ? sql<boolean>`(${equal} or ${this.column(name).ref} is null)` : equal;
  }

  isSet(flag: Flag): Condition {
    return typeof flag === 'string' ? this.is(flag, [true, 'Y', 'y']) : this.is(flag.column, flag.value);
  }

  /** A field that reads `'1'` where the flag is set, and `'0'` elsewhere. */
  flag(flag: Flag | undefined): Sql | undefined {
    return flag === undefined ? undefined : asField(this.isSet(flag));
  }

  /** Undefined if the mapping has no way to disable a row. */
  isEnabled(): Condition | undefined {
    const { enabled, disabled } = this.mapping;
    if (!disabled) return enabled === undefined ? undefined : this.isSet(enabled);
    return sql<boolean>`(${this.isSet(disabled)} is not true and ${enabled ? this.isSet(enabled) : sql`1 = 1`})`;
  }

  /** Holds for the rows that belong to all tenants. Undefined if a tenant's rows are never mixed with such. */
  isCommon(): Condition | undefined {
    const { tenant } = this.mapping;
    if (typeof tenant === 'string') return this.is(tenant, null);
    return tenant && 'common' in tenant ? this.is(tenant.column, [null, String(tenant.common)]) : undefined;
  }

  /** The mapping's rows that the scope may see: the common ones and its tenant's. */
  rows(scope: SourceScope): Query {
    return this.rowsIn(this.db, scope);
  }

  /** The same, for a subquery. Plugins reach it through its statement: twice, they would make `ORG__UNIT` of `orgUnit`. */
  innerRows(scope: SourceScope): Query {
    return this.rowsIn(this.db.withoutPlugins(), scope);
  }

  private rowsIn(db: AnyKysely, scope: SourceScope): Query {
    const { table, where, except, tenant } = this.mapping;
    let query: Query = db.selectFrom(table);
    if (typeof where === 'function') query = query.where((eb) => sql<boolean>`(${where(eb)})`);
    else if (where) query = query.where(this.matches(where));
    if (except && Object.keys(except).length > 0)
      query = query.where(sql<boolean>`${this.matches(except)} is not true`);
    if (tenant === undefined) return query;

    const owner = scope.tenant ?? (typeof tenant === 'object' && 'default' in tenant ? tenant.default : undefined);
    const own = this.oneOf(columnOf(tenant), owner === undefined ? [] : [String(owner)]);
    return query.where(sql<boolean>`(${this.isCommon() ?? NEVER} or ${own})`);
  }

  /** Selects `fields` with `enabled` and `common`, each of which reads `'0'` where it is false. */
  select<Key extends string>(query: Query, fields: Record<Key, Sql | undefined>) {
    const [enabled, common] = [this.isEnabled(), this.isCommon()].map((condition) => condition && asField(condition));
    return selectRows<Key | 'enabled' | 'common'>(this.db, query, { ...fields, enabled, common });
  }

  /** Holds where `own` has exactly the text that `other` has in one of `rows`. */
  isAmong(own: Column, rows: Query, other: Column): Condition {
    const picked = rows.select(this.keysOf(other, own).map((key, at) => key.as(sql.raw(`k${at}`))));
    // MySQL takes a `limit` in such a subquery only if it is wrapped in another.
    return sql<boolean>`(${sql.join(this.keysOf(own, other))}) in (select * from ${picked} as picked)`;
  }

  /**
   * The rest of a subquery, from its `from` on, for those of `rows` in which `other` has exactly the text that `own`
   * has in the outer row. Their `value` can be read as `linked.value`.
   */
  linked(own: Column, rows: Query, other: Column, value: Sql = sql`1`): Sql {
    const keys = this.keysOf(other, own).map((key, at) => key.as(sql.raw(`k${at}`)));
    const equal = this.keysOf(own, other).map((key, at) => sql`linked.${sql.raw(`k${at}`)} = ${key}`);
    return sql`from ${rows.select([...keys, value.as(sql`value`)])} as linked where ${sql.join(equal, sql` and `)}`;
  }

  /** What to compare of a column: its exact text, after the column itself wherever that lets an index serve. */
  private keysOf(column: Column, comparedWith: Column): Sql[] {
    const exact = this.dialect.exact(column.text);
    return column.family === comparedWith.family ? [column.ref, exact] : [exact];
  }

  private matches(match: Match): Condition {
    const conditions = Object.entries(match).map(([name, values]) => this.is(name, values));
    return sql<boolean>`(${sql.join([sql`1 = 1`, ...conditions], sql` and `)})`;
  }
}

const asField = (condition: Condition): Sql => sql`case when ${condition} then '1' else '0' end`;
