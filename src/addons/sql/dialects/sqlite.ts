import { sql } from 'kysely';
import { createQueue } from '../../../shared/createQueue.js';
import { realNames } from './realNames.js';
import type { AnyKysely, Column, Dialect, Position, Sql } from './types.js';

const NUMBER = /^-?(0|[1-9]\d*)(\.\d+)?$/;

/** A column with no declared type does not turn `'1'` into `1`, so a number is asked for both ways. */
function asJsonList(values: string[], isUntyped: boolean): string {
  const numbers = isUntyped ? values.filter((value) => NUMBER.test(value)) : [];
  const texts = JSON.stringify(values);
  return numbers.length === 0 ? texts : `[${numbers.join()},${texts.slice(1)}`;
}

/** The rules are those of "Determination of column affinity" in SQLite's manual. */
function column(ref: Sql, declared: string): Column {
  const isPlain = /int|char|clob|text/i.test(declared);
  const isUntyped = !isPlain && /^$|blob|any/i.test(declared);
  const whole = sql`cast(${ref} as integer)`;
  return {
    ref,
    type: '',
    family: '',
    // A driver reads the real 2.0 as 2.
    text: sqlite.text(
      isPlain ? ref : sql`case when typeof(${ref}) = 'real' and ${ref} = ${whole} then ${whole} else ${ref} end`,
    ),
    number: /int/i.test(declared)
      ? undefined
      : sql`case when cast(${ref} as numeric) = ${ref} then cast(${ref} as numeric) end`,
    isDecimal: /real|floa|doub|dec|num/i.test(declared),
    near: (values) => sql<boolean>`${ref} in (select value from json_each(${asJsonList(values, isUntyped)}))`,
  };
}

async function columns(db: AnyKysely, table: string, names: string[]): Promise<Column[]> {
  const real = realNames(db, table, names);
  const { rows } = await sql<{ name: string; type: string; pk: unknown }>`
    select name, type, pk from pragma_table_xinfo(${real.table.at(-1)}, ${real.table.at(-2) ?? null})`.execute(
    db.withoutPlugins(),
  );
  const key = rows.filter(({ pk }) => Number(pk) > 0);

  return real.columns.map((name, at) => {
    const found = rows.find((row) => row.name.toLowerCase() === name.toLowerCase());
    // Without its table, SQLite would take a misspelt column for a string.
    const ref = sql.ref(`${table}.${names[at]}`);
    return { ...column(ref, found?.type ?? ''), isUnique: key.length === 1 && key[0] === found };
  });
}

const hexLiteral = (hex: string) => sql`x${sql.lit(hex)}`;

/** `like` and `lower` know the case of ASCII letters only, so each letter becomes a `glob` set such as `[éÉ]`. */
function globOf(part: string, position: Position): string {
  const sets = [...part].map((char) => {
    const cases = new Set([char, char.toLowerCase(), char.toUpperCase()].filter((form) => [...form].length === 1));
    return cases.size > 1 || '*?['.includes(char) ? `[${[...cases].join('')}]` : char;
  });
  return `${position === 'anywhere' ? '*' : ''}${sets.join('')}${position === 'whole' ? '' : '*'}`;
}

/** Waiting for SQLite's lock blocks the thread, so two connections of one process must take turns before they ask. */
const inTurn = createQueue();

async function writeTransaction<T>(connection: AnyKysely, run: (db: AnyKysely) => Promise<T>): Promise<T> {
  // Retrying is no way to wait: after one "database is locked", libsql cannot commit until garbage is collected.
  const { rows } = await sql<{ timeout: unknown }>`pragma busy_timeout`.execute(connection.withoutPlugins());
  if (Number(rows[0]?.timeout) === 0) await sql`pragma busy_timeout = 5000`.execute(connection);

  await sql`begin immediate`.execute(connection);
  try {
    const result = await run(connection);
    await sql`commit`.execute(connection);
    return result;
  } catch (error) {
    // After some faults, such as a full disk, SQLite has already rolled back.
    await sql`rollback`.execute(connection).catch(() => {});
    throw error;
  }
}

export const sqlite: Dialect = {
  columns,
  capacity: async () => Number.POSITIVE_INFINITY,
  key: ({ ref, text }) => ({
    text: sql`case when typeof(${ref}) = 'blob' then hex(${ref}) else ${text} end`,
    parameter(key, value) {
      if (typeof value === 'object') return hexLiteral(key);
      return typeof value === 'string' ? sql`${key}` : sql`cast(${key} as numeric)`;
    },
  }),
  text: (value) => sql`cast(${value} as text)`,
  exact: (text) => sql`(${text} collate binary)`,
  parameter: (text) => sql`${text}`,
  holds: (text, part, position) => sql<boolean>`${text} glob ${globOf(part, position)}`,
  transaction: (db, run) => db.connection().execute((connection) => inTurn(() => writeTransaction(connection, run))),
  migrating: (db, run) => sqlite.transaction(db, run),
  ddl: { key: sql`text`, text: sql`text`, options: sql`` },
};
