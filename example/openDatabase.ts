import { fileURLToPath } from 'node:url';
import { type Dialect, Kysely, MysqlDialect, PostgresDialect, SqliteDialect } from 'kysely';

export interface StudentRow {
  id: number;
  name: string;
  gender: number;
  status: string;
  hobbies: string | null;
  country: string;
  region: string | null;
  teacher_id: number | null;
  /** Ciphertext. */
  phone: string | null;
  phone_index: string | null;
  email: string | null;
  note: string | null;
}

export interface TeacherRow {
  id: number;
  name: string;
  name_zh: string;
  subject_id: string;
  /** More text for a search to match, such as `zhaowei zw`. */
  pinyin: string | null;
}

export type Database = Kysely<{ school_student: StudentRow; school_teacher: TeacherRow }>;

const DEFAULT_URL = `sqlite:${fileURLToPath(new URL('school.db', import.meta.url))}`;

export async function openDatabase(url?: string): Promise<Database> {
  return new Kysely({ dialect: await dialectFor(url || DEFAULT_URL) });
}

async function dialectFor(url: string): Promise<Dialect> {
  if (url.startsWith('sqlite:')) {
    const { default: Sqlite } = await import('libsql');
    return new SqliteDialect({ database: new Sqlite(url.slice('sqlite:'.length), { timeout: 5000 }) });
  }
  if (/^postgres(ql)?:/.test(url)) {
    const { Pool } = await import('pg');
    const pool = new Pool({ connectionString: url, connectionTimeoutMillis: 10_000, keepAlive: true });
    // With no listener, a connection that the server drops would end the process. A busy one fails its query too.
    pool.on('error', (error) => console.error(`PostgreSQL: ${error.message}`));
    pool.on('connect', (client) => client.on('error', () => {}));
    return new PostgresDialect({ pool });
  }
  if (/^(mysql|mariadb):/.test(url)) {
    const { createPool } = await import('mysql2');
    const pool = createPool(url);
    pool.on('connection', (connection) => connection.query('set lock_wait_timeout = 30', () => {}));
    return new MysqlDialect({ pool });
  }
  throw new Error('DATABASE_URL must begin with sqlite:, postgres:// or mysql://.');
}
