import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect, sql } from 'kysely';
import Libsql from 'libsql';
import { createPool } from 'mysql2';
import pg from 'pg';
import { afterAll, beforeAll } from 'vitest';

const PG_DATE = 1082;
const pgDatesAsText = { getTypeParser: (id) => (id === PG_DATE ? String : pg.types.getTypeParser(id)) };

/** With `exactValues`, a driver neither rounds a 64-bit integer nor turns a date into a `Date` in the local zone. */
const dialects = {
  sqlite: (path) => new SqliteDialect({ database: new Libsql(path) }),
  postgres: (url, { exactValues = false } = {}) =>
    new PostgresDialect({
      pool: new pg.Pool({ connectionString: url, types: exactValues ? pgDatesAsText : undefined }),
    }),
  mysql: (uri, { exactValues = false } = {}) =>
    new MysqlDialect({ pool: createPool({ uri, supportBigNumbers: exactValues, dateStrings: exactValues }) }),
};

const servers = {
  postgres: process.env.TEST_POSTGRES_URL ?? 'postgres://root@127.0.0.1:5432/test',
  mysql: process.env.TEST_MYSQL_URL ?? 'mysql://root@127.0.0.1:3306/test',
};

async function makeSpace(kind) {
  if (kind === 'sqlite') {
    const folder = mkdtempSync(join(tmpdir(), 'codebook-sql-'));
    return { address: join(folder, 'test.db'), remove: () => rmSync(folder, { recursive: true }) };
  }
  const name = `codebook_${randomBytes(6).toString('hex')}`;
  const server = new Kysely({ dialect: dialects[kind](servers[kind]) });
  await sql`create database ${sql.id(name)}`.execute(server);
  const url = new URL(servers[kind]);
  url.pathname = name;
  return {
    address: url.href,
    remove: () => sql`drop database ${sql.id(name)}`.execute(server).finally(() => server.destroy()),
  };
}

/** An empty database of its own. Each `connect` is another instance of an application. */
export async function createDatabase(kind) {
  const { address, remove } = await makeSpace(kind);
  const connections = [];
  const queries = [];
  const connect = (plugins = [], { exactValues = false, afterQuery = async (_query) => {} } = {}) => {
    const db = new Kysely({
      dialect: dialects[kind](address, { exactValues }),
      plugins,
      log({ query }) {
        queries.push(query);
        return afterQuery(query);
      },
    });
    connections.push(db);
    return db;
  };
  const db = connect();
  return {
    address,
    db,
    connect,
    async run(...statements) {
      for (const statement of statements) await sql.raw(statement).execute(db);
    },
    /** Bigints and safe integers go in as literals: libsql would bind a number as a float. */
    async insert(table, columns, rows) {
      const toValue = (value) => (typeof value === 'bigint' || Number.isInteger(value) ? sql.lit(value) : value);
      const values = rows.map((row) => Object.fromEntries(columns.map((name, at) => [name, toValue(row[at] ?? null)])));
      await db.insertInto(table).values(values).execute();
    },
    async queriesOf(run) {
      const start = queries.length;
      await run();
      return queries.slice(start);
    },
    async drop() {
      await Promise.all(connections.map((connection) => connection.destroy()));
      await remove();
    },
  };
}

/** One database for the enclosing `describe`. */
export function useDatabase(kind, fill = async (_database) => {}) {
  const database = {};
  beforeAll(async () => fill(Object.assign(database, await createDatabase(kind))));
  afterAll(() => database.drop?.());
  return database;
}
