import type { Expression, Kysely, RawBuilder } from 'kysely';

/** A database whose tables are only known at run time. */
export type AnyKysely = Kysely<Record<string, Record<string, unknown>>>;

export type Sql = RawBuilder<unknown>;
export type Condition = Expression<boolean>;

/** How to read and compare one column. */
export interface Column {
  ref: Sql;
  /** The database's name for its type. Empty on SQLite, where each value has its own. */
  type: string;
  /** Columns of one family can be compared with each other as they are, and so by index. */
  family: string;
  /** Its value as text, so that no driver rounds or parses it. */
  text: Sql;
  /** Its value in a form that `min` takes, where `ref` is not one. */
  ordered?: Sql;
  /** Its value as a number, and null where it is none. Absent if the column holds nothing but numbers, or no text. */
  number?: Sql;
  /** It holds fractions, so `0.5` and `0.50` are one value. */
  isDecimal?: boolean;
  /** No two rows have one value, which allows simpler queries. Absent if that is not known. */
  isUnique?: boolean;
  /** What `text` gives for a value that the database also prints in another way. */
  respell?(text: string): string;
  /**
   * A test that can use the column's index, and that no text can make fail. It holds for at least the rows whose
   * text is among the values; collations and casts may let in more.
   */
  near(values: string[]): Condition;
}

/** Where a text must hold what is sought. */
export type Position = 'whole' | 'start' | 'anywhere';

/** All that differs between databases. */
export interface Dialect {
  /** The named columns of a table, in the same order. It reads no row. */
  columns(db: AnyKysely, table: string, names: string[]): Promise<Column[]>;
  /** How many ASCII characters a column keeps and gives back as they were: 0 if it is not one for text. */
  capacity(db: AnyKysely, table: string, name: string): Promise<number>;
  /** Whether row-level security decides which of the table's rows this connection sees. */
  hidesRows?(db: AnyKysely, table: string): Promise<boolean>;
  /** A column as the key to walk a table by: its text, and the way back from that and the driver's value. */
  key(column: Column): { text: Sql; parameter(text: string, value: unknown): Sql };
  /** A value as text. */
  text(value: Sql): Sql;
  /** Text in a form that equals the very same characters only. */
  exact(text: Sql): Sql;
  /** Text as a parameter. */
  parameter(text: string): Sql;
  /** Whether the text holds `part` at that position, ignoring case. */
  holds(text: Sql, part: string, position: Position): Condition;
  /** Runs a transaction in which each statement sees all that was committed before it. */
  transaction<T>(db: AnyKysely, run: (db: AnyKysely) => Promise<T>): Promise<T>;
  /** Runs a migration while no other instance does. Its statements wait a second at most for a server's table lock. */
  migrating(db: AnyKysely, run: (db: AnyKysely) => Promise<void>): Promise<void>;
  /** The words of `create table` for the store: an exact key of up to 191 characters, long text, table options. */
  ddl: { key: Sql; text: Sql; options: Sql };
}
