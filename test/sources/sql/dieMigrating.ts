import { sqlStore } from 'graphql-codebook/sql';
import { Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';

const [kind, address] = process.argv.slice(2);
const dialects = {
  sqlite: async () => new SqliteDialect({ database: new (await import('libsql')).default(address) }),
  postgres: async () => new PostgresDialect({ pool: new (await import('pg')).Pool({ connectionString: address }) }),
  mysql: async () => new MysqlDialect({ pool: (await import('mysql2')).createPool(address) }),
};

// Dies with two of the three columns added.
const log = ({ query }) => void (/^alter table.*attrs/.test(query.sql) && process.kill(process.pid, 'SIGKILL'));
await sqlStore(new Kysely({ dialect: await dialects[kind](), log })).migrate();
