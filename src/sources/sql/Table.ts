import { sql } from 'kysely';
import type { SourceScope } from '../../dictionary/scope.js';
import { isIn } from './dialects/isIn.js';
import type { AnyKysely, Column, Condition, Dialect, Sql } from './dialects/types.js';
import { isSeekable } from './isStorable.js';
import type { ColumnValue, Flag, Match, TableMapping } from './mapping.js';
import { type Query, selectRows } from './selectRows.js';

export const columnOf = (option: string | { column: string }) => (typeof option === 'string' ? option : option.column);

function textsOf(value: ColumnValue): string[] {
  if (value === true || value === 1) return ['1', 'true'];
  if (value === false || value === 0) return ['0', 'false'];
  return value === null ? [] : [String(value)];
}

/** One of the application's tables, whose columns read and compare as exact text whatever their types. */
export class Table {
  private constructor(
    private readonly db: AnyKysely,
    private readonly dialect: Dialect,
    private readonly mapping: TableMapping,
    private readonly descriptions: Map<string, string | null | undefined>,
  ) {}

  /** Asks the database for the types of the named columns, and of those that pick the mapping's rows. */
  static async open(db: AnyKysely, dialect: Dialect, mapping: TableMapping, columns: (Flag | undefined)[]) {
    const { table, where, except, tenant, enabled } = mapping;
    const { describe } = dialect;
    if (!describe) return new Table(db, dialect, mapping, new Map());

    const matched = Object.keys({ ...(typeof where === 'function' ? {} : where), ...except });
    const names = [...columns, ...matched, tenant, enabled].flatMap((option) => (option ? columnOf(option) : []));
    const oneEmptyRow = db
      .selectFrom(sql`(select 1)`.as('one'))
      .leftJoin(table, (join) => join.on(sql<boolean>`1 = 0`));
    const fields = Object.fromEntries(names.map((name) => [name, describe(sql.ref(`${table}.${name}`))]));
    const [descriptions] = await selectRows(db, oneEmptyRow as Query, fields);
    return new Table(db, dialect, mapping, new Map(Object.entries(descriptions ?? {})));
  }

  column(name: string): Column {
    // Without its table, SQLite would take a misspelt column for a string.
    return this.dialect.column(sql.ref(`${this.mapping.table}.${name}`), this.descriptions.get(name) ?? '');
  }

  text(name: string | undefined): Sql | undefined {
    return name === undefined ? undefined : this.column(name).text;
  }

  /** Holds where the column's text is exactly one of these. */
  oneOf(name: string, texts: string[]): Condition {
    const { near, text } = this.column(name);
    const sought = texts.filter(isSeekable);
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

  /** Holds for the rows that belong to all tenants. */
  isCommon(): Condition {
    const { tenant } = this.mapping;
    if (tenant === undefined) return sql<boolean>`1 = 1`;
    return this.is(columnOf(tenant), typeof tenant === 'string' ? null : [null, String(tenant.common)]);
  }

  /** The mapping's rows that the scope may see: the common ones and its tenant's. */
  rows(scope: SourceScope): Query {
    const { table, where, except, tenant } = this.mapping;
    let query: Query = this.db.selectFrom(table);
    if (typeof where === 'function') query = query.where((eb) => sql<boolean>`(${where(eb)})`);
    else if (where) query = query.where(this.matches(where));
    if (except && Object.keys(except).length > 0)
      query = query.where(sql<boolean>`${this.matches(except)} is not true`);
    if (tenant === undefined) return query;

    const own = this.oneOf(columnOf(tenant), scope.tenant == null ? [] : [String(scope.tenant)]);
    return query.where(sql<boolean>`(${this.isCommon()} or ${own})`);
  }

  /** Selects `fields` with `enabled` and `common`, each of which reads `'0'` where it is false. */
  select<Key extends string>(query: Query, fields: Record<Key, Sql | undefined>) {
    const enabled = this.flag(this.mapping.enabled);
    const common = this.mapping.tenant === undefined ? undefined : asField(this.isCommon());
    return selectRows<Key | 'enabled' | 'common'>(this.db, query, { ...fields, enabled, common });
  }

  private matches(match: Match): Condition {
    const conditions = Object.entries(match).map(([name, values]) => this.is(name, values));
    return sql<boolean>`(${sql.join([sql`1 = 1`, ...conditions], sql` and `)})`;
  }
}

const asField = (condition: Condition): Sql => sql`case when ${condition} then '1' else '0' end`;
