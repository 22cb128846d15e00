import { sql } from 'kysely';
import { isIn } from '../dialects/isIn.js';
import type { AnyKysely, Column, Condition, Dialect, Sql } from '../dialects/types.js';
import { splitForStatements, statementBytes } from '../inBatches.js';
import { type Query, selectRows } from '../selectRows.js';

/** The database tries a statement's cases one by one for each row, so long ones cost more than they save. */
const EDITS_PER_STATEMENT = 100;

export interface KeyedRow {
  /** A number if the driver reads it as one, exactly. Otherwise text, which is hex for bytes on MySQL and SQLite. */
  key: string | number;
  keyParameter: Sql;
  /** In the order of the table's `names`. */
  values: (string | null)[];
}

export interface Edit {
  row: KeyedRow;
  /** The column's place in `names`. */
  at: number;
  from: string;
  to: string;
}

/** Reads and replaces the text of some columns by key, with no lock that outlasts a statement. */
export class KeyedTable {
  private constructor(
    private readonly db: AnyKysely,
    private readonly dialect: Dialect,
    private readonly table: string,
    private readonly key: Column,
    private readonly names: string[],
    private readonly columns: Column[],
  ) {}

  static async open(db: AnyKysely, dialect: Dialect, table: string, key: string, names: string[]) {
    const [keyColumn, ...columns] = await dialect.columns(db, table, [key, ...names]);
    return new KeyedTable(db, dialect, table, keyColumn as Column, names, columns);
  }

  /** The rows, and the distinct keys among them. */
  async count(): Promise<{ rows: number; keys: number }> {
    const fields = { rows: sql`count(*)`, keys: sql`count(distinct ${this.key.ref})` };
    const [counts] = await selectRows(this.db, this.db.selectFrom(this.table), fields);
    return { rows: Number(counts?.rows), keys: Number(counts?.keys) };
  }

  /** Holds where a column's text has more bytes than this. Not for SQLite. */
  isLonger(at: number, bytes: number): Condition {
    return sql<boolean>`octet_length(${this.columns[at]?.text}) > ${sql.lit(bytes)}`;
  }

  /** All rows, or those that meet a condition, in the order of the key. */
  async *batches(size: number, condition?: Condition): AsyncGenerator<KeyedRow[]> {
    const all = this.db.selectFrom(this.table).orderBy(this.key.ref).limit(size);
    const first = condition ? all.where(condition) : all;
    for (let query = first; ; ) {
      const rows = await this.select(query);
      if (rows.length > 0) yield rows;
      if (rows.length < size) return;
      query = first.where(this.key.ref, '>', rows.at(-1)?.keyParameter);
    }
  }

  /** These rows as they are now, less those that were deleted. */
  async readAgain(rows: KeyedRow[]): Promise<KeyedRow[]> {
    const found: KeyedRow[][] = [];
    for (const batch of splitForStatements(rows, (row) => statementBytes(String(row.key)))) {
      found.push(await this.select(this.db.selectFrom(this.table).where(this.hasKeyOf(batch))));
    }
    return found.flat();
  }

  /** Makes each edit whose column still holds exactly its `from`. */
  async replace(edits: Edit[]): Promise<void> {
    const { exact, parameter } = this.dialect;
    const bytesOf = ({ row, from, to }: Edit) => statementBytes(`${row.key}${from}${to}`);

    for (const batch of splitForStatements(edits, bytesOf, EDITS_PER_STATEMENT)) {
      const assignments = this.columns.flatMap(({ ref, text }, at) => {
        const cases = batch
          .filter((edit) => edit.at === at)
          .map(
            ({ row, from, to }) =>
              sql`when ${this.key.ref} = ${row.keyParameter} and ${exact(text)} = ${parameter(from)} then ${to}`,
          );
        return cases.length > 0 ? [[this.names[at], sql`case ${sql.join(cases, sql` `)} else ${ref} end`]] : [];
      });
      const rows = this.hasKeyOf(batch.map(({ row }) => row));
      await this.dialect.transaction(this.db, (db) =>
        db.updateTable(this.table).set(Object.fromEntries(assignments)).where(rows).execute(),
      );
    }
  }

  private hasKeyOf(rows: KeyedRow[]): Condition {
    return isIn(
      this.key.ref,
      rows.map((row) => row.keyParameter),
    );
  }

  private async select(query: Query): Promise<KeyedRow[]> {
    const { text, parameter } = this.dialect.key(this.key);
    const texts = Object.fromEntries(this.columns.map((column, at) => [at, column.text]));
    const rows = await selectRows<string>(this.db, query, { ...texts, text, value: this.key.ref });
    return rows.map((row) => {
      const value: unknown = row.value;
      return {
        key: Number.isSafeInteger(value) ? (value as number) : String(row.text),
        keyParameter: parameter(String(row.text), value),
        values: this.columns.map((_, at) => row[at] ?? null),
      };
    });
  }
}
