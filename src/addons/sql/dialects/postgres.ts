import { sql } from 'kysely';
import { type Query, selectRows } from '../selectRows.js';
import { realNames } from './realNames.js';
import type { AnyKysely, Column, Dialect, Sql } from './types.js';

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;
const DECIMAL = /^-?\d+(\.\d+)?$/;
/** "codebook" in ASCII. */
const MIGRATION_LOCK = 0x636f6465626f6f6bn;

const isInt64 = (text: string) =>
  /^-?\d+$/.test(text) && (text.length < 19 || BigInt.asIntN(64, BigInt(text)) === BigInt(text));

function column(ref: Sql, type: string): Column {
  const text = postgres.text(ref);
  const base = { ref, type, family: type, text };
  /** PostgreSQL fails a whole statement for one value that does not fit its column, so those are never sent. */
  const among = (cast: Sql, fits: (text: string) => boolean) => (values: string[]) =>
    sql<boolean>`${ref} = any(cast(${values.filter(fits)} as ${cast}[]))`;
  const byText = (values: string[]) => sql<boolean>`${text} = any(${values})`;

  if (/^(smallint|integer|bigint)$/.test(type)) return { ...base, family: 'number', near: among(sql`bigint`, isInt64) };
  if (type === 'numeric') {
    return { ...base, family: 'number', isDecimal: true, near: among(sql`numeric`, (value) => DECIMAL.test(value)) };
  }
  if (type === 'uuid') return { ...base, ordered: text, near: among(sql`uuid`, (value) => UUID.test(value)) };
  if (type === 'boolean') return { ...base, ordered: text, near: byText };
  if (!/^(text|character|character varying|(.+\.)?citext)$/.test(type)) return { ...base, near: byText };
  return {
    ...base,
    family: 'text',
    number: sql`case when ${postgres.exact(text)} ~ '^ *-?[0-9]+([.][0-9]+)? *$' then cast(${text} as numeric) end`,
    near: (values) => sql<boolean>`${ref} = any(${values})`,
  };
}

async function columns(db: AnyKysely, table: string, names: string[]): Promise<Column[]> {
  const refs = names.map((name) => sql.ref(`${table}.${name}`));
  const oneEmptyRow = db.selectFrom(sql`(select 1)`.as('one')).leftJoin(table, (join) => join.on(sql<boolean>`1 = 0`));
  // `coalesce` turns a domain into its base type.
  const fields = refs.map((ref, at) => [at, sql`cast(pg_typeof(coalesce(${ref}, null)) as text)`]);
  const [types] = await selectRows(db, oneEmptyRow as Query, Object.fromEntries(fields));
  return refs.map((ref, at) => column(ref, types?.[at] ?? ''));
}

function oidOf(table: string[]): Sql {
  return sql`to_regclass(${table.map((part) => `"${part.replaceAll('"', '""')}"`).join('.')})`;
}

async function hidesRows(db: AnyKysely, table: string): Promise<boolean> {
  const oid = oidOf(realNames(db, table, []).table);
  const { rows } = await sql`select 1 where row_security_active(${oid})`.execute(db.withoutPlugins());
  return rows.length > 0;
}

/** `char(n)` does not count as text, since it gives a value back with spaces added. */
async function capacity(db: AnyKysely, table: string, name: string): Promise<number> {
  const [{ type } = { type: '' }] = await columns(db, table, [name]);
  if (!/^(text|character varying|(.+\.)?citext)$/.test(type)) return 0;

  const real = realNames(db, table, [name]);
  // The modifier of varchar(n) is n + 4, and a domain keeps it in its type.
  const { rows } = await sql<{ modifier: unknown }>`
    select greatest(atttypmod, typtypmod) as modifier from pg_attribute join pg_type on pg_type.oid = atttypid
    where attrelid = ${oidOf(real.table)} and attname = ${real.columns[0]}`.execute(db.withoutPlugins());
  const modifier = Number(rows[0]?.modifier);
  return modifier < 0 ? Number.POSITIVE_INFINITY : modifier - 4;
}

export const postgres: Dialect = {
  columns,
  capacity,
  hidesRows,
  // A parameter takes the type of the column that it is compared with.
  key: ({ text }) => ({ text, parameter: (key) => sql`${key}` }),
  text: (value) => sql`cast(${value} as text)`,
  exact: (text) => sql`(${text} collate "default")`,
  parameter: (text) => sql`${text}`,
  holds(text, part, position) {
    const [whole, sought] = [sql`lower(${postgres.exact(text)})`, sql`lower(${part})`];
    if (position === 'whole') return sql<boolean>`${whole} = ${sought}`;
    return sql<boolean>`strpos(${whole}, ${sought}) ${position === 'start' ? sql`= 1` : sql`> 0`}`;
  },
  transaction: (db, run) => db.transaction().setIsolationLevel('read committed').execute(run),
  migrating: (db, run) =>
    postgres.transaction(db, async (transaction) => {
      await sql`select pg_advisory_xact_lock(${sql.lit(MIGRATION_LOCK)})`.execute(transaction);
      await sql`set local lock_timeout = '1s'`.execute(transaction);
      await run(transaction);
    }),
  ddl: { key: sql`varchar(191)`, text: sql`text`, options: sql`` },
};
