import { type ColumnDefinitionBuilder, sql } from 'kysely';
import { isRecord } from '../../../shared/isRecord.js';
import type { AnyKysely, Dialect, Sql } from '../dialects/types.js';
import { selectRows } from '../selectRows.js';
import { StoreTables } from './StoreTables.js';

/** How often a migration asks for tables that another session has locked, and the ms it leaves readers in between. */
const ATTEMPTS = 3;
const PAUSE = 1500;

const notNull = (column: ColumnDefinitionBuilder) => column.notNull();

/**
 * Step n brings the tables to format n + 1. A released step never changes. MySQL cannot roll a step back, so each must
 * be able to run again after it was cut short.
 */
const steps: ((db: AnyKysely, dialect: Dialect) => Promise<void>)[] = [
  async (db, { ddl }) => {
    await db.schema
      .createTable('codebook_type')
      .ifNotExists()
      .addColumn('type', ddl.key, notNull)
      .addColumn('tenant', ddl.key, notNull)
      .addColumn('name', ddl.text)
      .addColumn('version', 'varchar(36)', notNull)
      .addPrimaryKeyConstraint('codebook_type_pk', ['type', 'tenant'])
      .modifyEnd(ddl.options)
      .execute();
    await db.schema
      .createTable('codebook_item')
      .ifNotExists()
      .addColumn('type', ddl.key, notNull)
      .addColumn('tenant', ddl.key, notNull)
      .addColumn('code', ddl.key, notNull)
      .addColumn('label', ddl.text, notNull)
      .addColumn('labels', ddl.text, notNull)
      .addColumn('sort', 'integer')
      .addColumn('enabled', 'smallint', notNull)
      .addColumn('is_default', 'smallint', notNull)
      .addColumn('parent', ddl.key)
      .addColumn('color', ddl.text)
      .addColumn('position', 'integer', notNull)
      .addColumn('version', 'varchar(36)', notNull)
      .addPrimaryKeyConstraint('codebook_item_pk', ['type', 'tenant', 'code'])
      .modifyEnd(ddl.options)
      .execute();
  },

  // Only columns that may be left out, so that running instances of format 1 can go on reading and writing.
  async (db, { ddl }) => {
    await addColumn(db, 'codebook_type', 'enabled', sql`smallint default 1 not null`);
    await addColumn(db, 'codebook_item', 'attrs', ddl.text);
    await addColumn(db, 'codebook_item', 'keywords', ddl.text);
  },
];

/** Neither SQLite nor MySQL has `add column if not exists`, and on PostgreSQL a failed probe ends the transaction. */
async function addColumn(db: AnyKysely, table: string, column: string, definition: Sql): Promise<void> {
  const rowOfNulls = db
    .selectFrom(sql`(select 1 as one)`.as('probe'))
    .leftJoin(table, (join) => join.on(sql<boolean>`1 = 0`))
    .selectAll();
  const { rows } = await db.withoutPlugins().executeQuery<object>(rowOfNulls.compile());
  if (!Object.hasOwn(rows[0] ?? {}, column)) await db.schema.alterTable(table).addColumn(column, definition).execute();
}

/**
 * Gives a function that brings the store's tables to the newest format. Kysely's own migrator is not used: it has no
 * import path that works in both 0.28 and 0.29, and it takes no lock on SQLite.
 */
export function migrator(db: AnyKysely, dialect: Dialect): () => Promise<void> {
  // An `alter table` that waits for a backup makes every read wait behind it, so the dialect gives up after a second.
  // All calls then share one pause, or they would take turns to block the table.
  let lockedOut: { error: unknown; until: number } | undefined;
  const attempt = () =>
    dialect.migrating(db, async (locked) => {
      if (lockedOut && performance.now() < lockedOut.until) throw lockedOut.error;
      await runSteps(locked, dialect).catch((error) => {
        if (isLockTimeout(error)) lockedOut = { error, until: performance.now() + PAUSE };
        throw error;
      });
    });

  return async () => {
    // Tables that are up to date need no lock and no right to create tables. Any real fault recurs below.
    const found = await formatOf(db).catch(() => 0);
    if (found === steps.length) return;
    for (let attempts = 1; ; attempts++) {
      try {
        return await attempt();
      } catch (cause) {
        if (!isLockTimeout(cause) || attempts === ATTEMPTS) throw explain(cause, found);
        await new Promise((resolve) => setTimeout(resolve, PAUSE));
      }
    }
  };
}

/** As PostgreSQL and MySQL report it. */
const isLockTimeout = (error: unknown) => isRecord(error) && (error.code === '55P03' || error.errno === 1205);

function explain(cause: unknown, found: number): unknown {
  if (found === 0 || found > steps.length) return cause;
  const remedy = isLockTimeout(cause)
    ? 'Another session, such as a backup, holds a lock on them. The next use of the store tries again.'
    : 'If this account may not alter tables, call `sqlStore(db).migrate()` once with one that may.';
  return new Error(`The store's tables have format ${found} and could not be upgraded to ${steps.length}. ${remedy}`, {
    cause,
  });
}

async function runSteps(db: AnyKysely, dialect: Dialect): Promise<void> {
  await db.schema
    .createTable('codebook_migration')
    .ifNotExists()
    .addColumn('format', 'integer', (column) => column.primaryKey())
    .modifyEnd(dialect.ddl.options)
    .execute();
  const format = await formatOf(db);
  if (format > steps.length) {
    throw new Error(
      `The store's tables have format ${format}, but this release reads up to ${steps.length}. Upgrade graphql-codebook.`,
    );
  }
  // An edit under way holds one table and wants the other, which would deadlock with altering both.
  await new StoreTables(db, dialect).lock();
  for (const [index, step] of steps.entries()) {
    if (index < format) continue;
    await step(db, dialect);
    await db
      .insertInto('codebook_migration')
      .values({ format: index + 1 })
      .execute();
  }
}

async function formatOf(db: AnyKysely): Promise<number> {
  const [row] = await selectRows(db, db.selectFrom('codebook_migration'), { format: sql`max(${sql.ref('format')})` });
  return Number(row?.format ?? 0);
}
