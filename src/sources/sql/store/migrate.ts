import { type ColumnDefinitionBuilder, sql } from 'kysely';
import type { AnyKysely, Dialect } from '../dialects/types.js';
import { selectRows } from '../selectRows.js';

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
];

/**
 * Brings the store's tables to the newest format. Kysely's own migrator is not used: it has no import path that works
 * in both 0.28 and 0.29, and it takes no lock on SQLite.
 */
export async function migrate(db: AnyKysely, dialect: Dialect): Promise<void> {
  // Tables that are up to date need no lock and no right to create tables. Any real fault recurs below.
  if ((await formatOf(db).catch(() => 0)) === steps.length) return;

  await dialect.migrating(db, async (locked) => {
    await locked.schema
      .createTable('codebook_migration')
      .ifNotExists()
      .addColumn('format', 'integer', (column) => column.primaryKey())
      .modifyEnd(dialect.ddl.options)
      .execute();
    const format = await formatOf(locked);
    if (format > steps.length) {
      throw new Error(
        `The store's tables have format ${format}, but this release reads up to ${steps.length}. Upgrade graphql-codebook.`,
      );
    }
    for (const [index, step] of steps.entries()) {
      if (index < format) continue;
      await step(locked, dialect);
      await locked
        .insertInto('codebook_migration')
        .values({ format: index + 1 })
        .execute();
    }
  });
}

async function formatOf(db: AnyKysely): Promise<number> {
  const [row] = await selectRows(db, db.selectFrom('codebook_migration'), { format: sql`max(${sql.ref('format')})` });
  return Number(row?.format ?? 0);
}
