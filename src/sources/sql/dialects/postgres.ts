import { sql } from 'kysely';
import { isIn } from './isIn.js';
import type { Condition, Dialect, Sql } from './types.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;
/** "codebook" in ASCII. */
const MIGRATION_LOCK = 0x636f6465626f6f6bn;

const isInt64 = (text: string) => /^-?\d+$/.test(text) && BigInt.asIntN(64, BigInt(text)) === BigInt(text);

/** PostgreSQL fails a whole statement for one value that does not fit its column, so those are never sent. */
function near(ref: Sql, type: string, values: string[]): Condition {
  const among = (fits: (text: string) => boolean, cast: Sql) =>
    isIn(
      ref,
      values.filter(fits).map((value) => sql`cast(${value} as ${cast})`),
    );

  if (/^(smallint|integer|bigint)$/.test(type)) return among(isInt64, sql`bigint`);
  if (type === 'numeric') return among((value) => DECIMAL.test(value), sql`numeric`);
  if (type === 'uuid') return among((value) => UUID.test(value), sql`uuid`);
  if (/^(text|character|character varying|(.+\.)?citext)$/.test(type)) return isIn(ref, values);
  return sql<boolean>`1 = 1`;
}

export const postgres: Dialect = {
  // `coalesce` turns a domain into its base type.
  describe: (ref) => sql`cast(pg_typeof(coalesce(${ref}, null)) as text)`,
  column: (ref, type) => ({ ref, text: postgres.text(ref), near: (values) => near(ref, type, values) }),
  text: (value) => sql`cast(${value} as text)`,
  exact: (text) => sql`(${text} collate "default")`,
  parameter: (text) => sql`${text}`,
  contains: (text, part) => sql<boolean>`strpos(lower(${postgres.exact(text)}), lower(${part})) > 0`,
  transaction: (db, run) => db.transaction().setIsolationLevel('read committed').execute(run),
  migrating: (db, run) =>
    postgres.transaction(db, async (transaction) => {
      await sql`select pg_advisory_xact_lock(${sql.lit(MIGRATION_LOCK)})`.execute(transaction);
      await run(transaction);
    }),
  ddl: { key: sql`varchar(191)`, text: sql`text`, options: sql`` },
};
