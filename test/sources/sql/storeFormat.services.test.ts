import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { sqlStore } from 'graphql-codebook/sql';
import { Kysely, PostgresDialect, sql } from 'kysely';
import pg from 'pg';
import { describe, expect, onTestFinished, test } from 'vitest';
import { storeFormatContract } from './contract/storeFormatContract.js';
import { createDatabase } from './databases.js';
import { createFormat1, format1Items } from './format1.js';

async function open(kind, onFinished = onTestFinished) {
  const database = await createDatabase(kind);
  onFinished(database.drop);
  await createFormat1(database, kind);
  return database;
}

describe.each(['postgres', 'mysql'])('%s', storeFormatContract);

test.each(['sqlite', 'postgres', 'mysql'])(
  'finishes the migration of a process that was killed, on %s',
  async (kind) => {
    const { address, db } = await open(kind);
    const script = new URL('dieMigrating.ts', import.meta.url).pathname;
    const dying = spawn(process.execPath, ['--import', 'tsx', script, kind, address], { stdio: 'inherit' });
    expect(await once(dying, 'exit')).toEqual([null, 'SIGKILL']);
    expect((await sqlStore(db).editor.read('area')).items).toEqual(format1Items);
  },
);

test('waits for an edit that an instance of format 1 has begun, on PostgreSQL', async () => {
  const { db, connect } = await open('postgres');
  const edit = await connect().startTransaction().execute();
  await sql`update codebook_migration set format = 1 where format = 1`.execute(edit);
  await sql`update codebook_item set label = 'Edited'`.execute(edit);
  const store = sqlStore(connect());
  const migrated = store.migrate();
  const waiting = sql`select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'`;
  await expect.poll(async () => (await waiting.execute(db)).rows, { timeout: 10_000 }).toHaveLength(1);
  await sql`update codebook_type set version = 'v9'`.execute(edit);
  await edit.commit().execute();
  await migrated;
  expect(await store.editor.read('area')).toMatchObject({ version: 'v9', items: [{ label: 'Edited' }, {}] });
});

test.concurrent.for(['postgres', 'mysql'])(
  'lets readers through while a backup holds a lock, and migrates once it is done, on %s',
  async (kind, { expect, onTestFinished }) => {
    const { db, connect } = await open(kind, onTestFinished);
    const backup = await connect().startTransaction().execute();
    await sql`select * from codebook_item`.execute(backup);
    const store = sqlStore(connect());
    const refusals = Promise.all([store.migrate(), store.migrate()].map((call) => call.catch(String)));
    const waiting = {
      postgres: sql`select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock' and query like 'alter%'`,
      mysql: sql`select 1 from information_schema.processlist where db = database() and state like '%metadata lock'`,
    };
    await expect.poll(async () => (await waiting[kind].execute(db)).rows, { timeout: 10_000 }).toHaveLength(1);

    expect((await sql`select code from codebook_item`.execute(db)).rows).toHaveLength(2);
    expect(await refusals).toEqual(Array(2).fill(expect.stringMatching(/a backup, holds a lock.*tries again/)));
    await backup.commit().execute();
    expect((await store.editor.read('area')).items).toEqual(format1Items);
  },
);

test('tells an account that may not alter tables what to do, and serves once that is done', async () => {
  const { address, db, run } = await open('postgres');
  const role = `codebook_${randomBytes(6).toString('hex')}`;
  await run(`create role ${role}`, `grant select, insert, update, delete on all tables in schema public to ${role}`);
  const pool = new pg.Pool({ connectionString: address, options: `-c role=${role}` });
  const limited = new Kysely({ dialect: new PostgresDialect({ pool }) });
  onTestFinished(() => limited.destroy().then(() => run(`drop owned by ${role}`, `drop role ${role}`)));

  const store = sqlStore(limited);
  await expect(store.load(['area'], {})).rejects.toThrow(/format 1 .* may not alter tables.*migrate\(\)/);
  await sqlStore(db).migrate();
  expect(await store.editor.updateType({ type: 'area', version: 'v0', enabled: false })).toMatchObject({
    enabled: false,
  });
});
