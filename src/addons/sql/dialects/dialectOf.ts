import { sql } from 'kysely';
import type { Report } from '../../../shared/errors.js';
import { mysql } from './mysql.js';
import { postgres } from './postgres.js';
import { sqlite } from './sqlite.js';
import type { AnyKysely, Dialect } from './types.js';

const BY_SYNTAX = new Map([
  ['"a" $1', postgres],
  ['`a` ?', mysql],
  ['"a" ?', sqlite],
]);

/** Tells the database by the SQL that `db` writes, which works for any driver and any copy of Kysely. */
export function dialectOf(db: AnyKysely, coordinate: string, report: Report): Dialect {
  if (typeof db?.withoutPlugins !== 'function') {
    report(coordinate, 'This is not a Kysely instance. Pass `new Kysely({ dialect })`, not a pool or a URL.');
    return sqlite;
  }
  const dialect = BY_SYNTAX.get(sql`${sql.id('a')} ${1}`.compile(db.withoutPlugins()).sql);
  if (!dialect) report(coordinate, 'This database is not supported. Use SQLite, PostgreSQL, MySQL or MariaDB.');
  return dialect ?? sqlite;
}
