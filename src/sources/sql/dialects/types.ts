import type { Expression, Kysely, RawBuilder } from 'kysely';

/** A database whose tables are only known at run time. */
export type AnyKysely = Kysely<Record<string, Record<string, unknown>>>;

export type Sql = RawBuilder<unknown>;
export type Condition = Expression<boolean>;

/** How to read and compare one column. */
export interface Column {
  ref: Sql;
  /** Its value as text, so that no driver rounds or parses it. */
  text: Sql;
  /**
   * A test that can use the column's index, and that no text can make fail. It holds for at least the rows whose
   * text is among the values; collations and casts may let in more.
   */
  near(values: string[]): Condition;
}

/** All that differs between databases. */
export interface Dialect {
  /** Gives text that `column` needs about a column's type, without reading a row. */
  describe?(ref: Sql): Sql;
  column(ref: Sql, description: string): Column;
  /** A value as text. */
  text(value: Sql): Sql;
  /** Text in a form that equals the very same characters only. */
  exact(text: Sql): Sql;
  /** Text as a parameter. */
  parameter(text: string): Sql;
  /** Whether the text holds `part`, ignoring case. */
  contains(text: Sql, part: string): Condition;
  /** Runs a transaction in which each statement sees all that was committed before it. */
  transaction<T>(db: AnyKysely, run: (db: AnyKysely) => Promise<T>): Promise<T>;
  /** Runs a migration while no other instance does. */
  migrating(db: AnyKysely, run: (db: AnyKysely) => Promise<void>): Promise<void>;
  /** The words of `create table` for the store: an exact key of up to 191 characters, long text, table options. */
  ddl: { key: Sql; text: Sql; options: Sql };
}
