import { sql } from 'kysely';
import { isIn } from './isIn.js';
import type { AnyKysely, Dialect } from './types.js';

/** A column with no declared type does not turn `'1'` into `1`, so a whole number is asked for both ways. */
const bothWays = (value: string) => (/^-?\d+$/.test(value) ? [value, sql`cast(${value} as integer)`] : [value]);

/** `like` and `lower` know the case of ASCII letters only, so each letter becomes a `glob` set such as `[éÉ]`. */
function globOf(part: string): string {
  const sets = [...part].map((char) => {
    const cases = new Set([char, char.toLowerCase(), char.toUpperCase()].filter((form) => [...form].length === 1));
    return cases.size > 1 || '*?['.includes(char) ? `[${[...cases].join('')}]` : char;
  });
  return `*${sets.join('')}*`;
}

/** Waiting for SQLite's lock blocks the thread, so two connections of one process must take turns before they ask. */
let lastTurn: Promise<unknown> = Promise.resolve();

function inTurn<T>(run: () => Promise<T>): Promise<T> {
  const turn = lastTurn.then(run);
  lastTurn = turn.catch(() => {});
  return turn;
}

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
  column: (ref) => ({ ref, text: sqlite.text(ref), near: (values) => isIn(ref, values.flatMap(bothWays)) }),
  text: (value) => sql`cast(${value} as text)`,
  exact: (text) => sql`(${text} collate binary)`,
  parameter: (text) => sql`${text}`,
  contains: (text, part) => sql<boolean>`${text} glob ${globOf(part)}`,
  transaction: (db, run) => db.connection().execute((connection) => inTurn(() => writeTransaction(connection, run))),
  migrating: (db, run) => sqlite.transaction(db, run),
  ddl: { key: sql`text`, text: sql`text`, options: sql`` },
};
