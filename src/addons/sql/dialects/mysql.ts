import { sql } from 'kysely';
import { spellingsOf } from '../../../shared/code.js';
import { didYouMean } from '../../../shared/didYouMean.js';
import { isIn } from './isIn.js';
import { realNames } from './realNames.js';
import type { AnyKysely, Column, Dialect, Sql } from './types.js';

/** A row of `show full columns`. Some versions send text as bytes. */
type Description = Record<'Field' | 'Type' | 'Collation' | 'Key', string | Buffer | null>;

const UUID = /^[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}$/;

/** As a string, one value beyond an integer column's range makes MariaDB scan the table; as a decimal it does not. */
function asDecimal(value: string): Sql[] {
  const number = /^-?(\d+)(?:\.(\d{1,30}))?$/.exec(value);
  const scale = number?.[2]?.length ?? 0;
  if (!number || String(number[1]).length + scale > 65) return [];
  return [sql`cast(${value} as decimal(65, ${sql.lit(scale)}))`];
}

/** Left to itself, MySQL refuses to compare an emoji with a column whose character set has none. */
function inCollation(value: string, collation: string): Sql {
  // The names come from the server's catalog. As identifiers, a plugin would make `utf_8mb_4` of them.
  const [charset, order] = [collation.replace(/_.*/, ''), collation].map((name) => sql.raw(name.replace(/\W/g, '')));
  return sql`convert(${mysql.parameter(value)} using ${charset}) collate ${order}`;
}

/** One value that is no date makes MySQL 5.7 miss the others in its list. */
function isDate(value: string): boolean {
  const [, day] = /^(\d{4}-\d\d-\d\d)( ([01]\d|2[0-3])(:[0-5]\d){2}(\.\d{1,6})?)?$/.exec(value) ?? [];
  return day !== undefined && new Date(day).toJSON()?.startsWith(day) === true;
}

/** One text that is too long for its column makes MySQL 8 scan the table for the others in its list. */
function fitting(values: string[], type: string): string[] {
  const most = Number(/^(?:var)?char\((\d+)/.exec(type)?.[1] ?? Number.POSITIVE_INFINITY);
  return values.filter((value) => value.length <= most || [...value].length <= most);
}

/** Its text is that of the value which a driver reads: 7 for a zerofill 0007, and 0.5 for a `double(4, 2)`. */
function numberColumn(ref: Sql, type: string): Column {
  const isFloating = /^(float|double)/.test(type);
  const isPadded = isFloating || /int.*zerofill/.test(type);
  // The float 0.1 does not equal 0.1, but its text does.
  const value = isFloating ? sql`(concat(${ref}) + 0)` : ref;
  return {
    ref,
    type,
    family: 'number',
    text: mysql.text(isPadded || type.startsWith('bit') ? sql`${value} + 0` : ref),
    isDecimal: isFloating || type.startsWith('decimal'),
    respell: isPadded ? (text) => spellingsOf(text, 'number')[0] : undefined,
    near: (values) => isIn(type.startsWith('float') ? value : ref, values.flatMap(asDecimal)),
  };
}

function column(ref: Sql, type: string, collation: string | undefined): Column {
  const text = mysql.text(ref);
  const base = { ref, type, family: type, text };
  const among = (fits: (text: string) => boolean) => (values: string[]) => isIn(ref, values.filter(fits));

  if (collation) {
    return {
      ...base,
      family: collation,
      number: sql`case when ${text} regexp '^ *-{0,1}[0-9]+([.][0-9]+){0,1} *$' then ${text} + 0 end`,
      near: (values) =>
        isIn(
          ref,
          fitting(values, type).map((value) => inCollation(value, collation)),
        ),
    };
  }
  if (/^((tiny|small|medium|big)?int|decimal|double|float|bit|year)\b/.test(type)) return numberColumn(ref, type);
  if (/^(date|timestamp)/.test(type)) return { ...base, near: among(isDate) };
  if (type === 'uuid') return { ...base, near: among((value) => UUID.test(value)) };
  return { ...base, near: (values) => isIn(/binary|blob/.test(type) ? ref : text, values.map(mysql.parameter)) };
}

async function columns(db: AnyKysely, table: string, names: string[]): Promise<Column[]> {
  const real = realNames(db, table, names);
  const { rows } = await sql<Description>`show full columns from ${sql.id(...real.table)}`.execute(db.withoutPlugins());
  const fields = rows.map(({ Field }) => String(Field));
  const hasSimpleKey = rows.filter(({ Key }) => String(Key) === 'PRI').length === 1;

  return real.columns.map((name, at) => {
    const found = rows[fields.findIndex((field) => field.toLowerCase() === name.toLowerCase())];
    if (!found) throw new Error(`Unknown column "${name}" in the table "${table}".${didYouMean(name, fields)}`);
    return {
      ...column(sql.ref(`${table}.${names[at]}`), String(found.Type), found.Collation?.toString()),
      isUnique: String(found.Key) === 'UNI' || (String(found.Key) === 'PRI' && hasSimpleKey),
    };
  });
}

const TEXT_BYTES: Record<string, number> = { tinytext: 2 ** 8, text: 2 ** 16, mediumtext: 2 ** 24, longtext: 2 ** 32 };

async function capacity(db: AnyKysely, table: string, name: string): Promise<number> {
  const [{ type, family } = { type: '', family: '' }] = await columns(db, table, [name]);
  const [, kind = '', length] = /^(\w*)(?:\((\d+))?/.exec(type) ?? [];
  if (kind === 'char' || kind === 'varchar') return Number(length);
  const bytesEach = /^utf32/.test(family) ? 4 : /^(utf16|ucs2)/.test(family) ? 2 : 1;
  return Math.floor(((TEXT_BYTES[kind] ?? 1) - 1) / bytesEach);
}

function key({ ref, type, family, text }: Column): ReturnType<Dialect['key']> {
  if (/binary|blob/.test(type)) return { text: mysql.text(sql`hex(${ref})`), parameter: (hex) => sql`unhex(${hex})` };
  if (family === 'number') return { text, parameter: (value) => asDecimal(value)[0] ?? sql`${value}` };
  return { text, parameter: (value) => (family === type ? sql`${value}` : inCollation(value, family)) };
}

export const mysql: Dialect = {
  columns,
  capacity,
  key,
  text: (value) => sql`convert(${value} using utf8mb4)`,
  exact: (text) => sql`cast(${text} as binary)`,
  // mysql2 writes parameters into the statement. Bytes go as hex, which is safe in every SQL mode and character set.
  parameter: (text) => mysql.text(sql`${Buffer.from(text)}`),
  holds(text, part, position) {
    const [whole, sought] = [text, mysql.parameter(part)].map((value) => mysql.exact(sql`lower(${value})`));
    if (position === 'whole') return sql<boolean>`${whole} = ${sought}`;
    return sql<boolean>`instr(${whole}, ${sought}) ${position === 'start' ? sql`= 1` : sql`> 0`}`;
  },
  // A repeatable read takes its snapshot at the first plain select, which an edit makes after it has its lock.
  transaction: (db, run) => db.transaction().execute(run),
  migrating: (db, run) =>
    db.connection().execute(async (connection) => {
      const { rows } = await sql<{ held: unknown }>`select get_lock('graphql-codebook', 60) as held`.execute(
        connection.withoutPlugins(),
      );
      if (Number(rows[0]?.held) !== 1) throw new Error('Another instance has been migrating the store for a minute.');
      try {
        await sql`set @codebook_lock_wait = @@session.lock_wait_timeout, session lock_wait_timeout = 1`.execute(
          connection,
        );
        await run(connection);
        // For a pool that turns autocommit off.
        await sql`commit`.execute(connection);
      } finally {
        await sql`select release_lock('graphql-codebook')`.execute(connection);
        await sql`set session lock_wait_timeout = @codebook_lock_wait`.execute(connection);
      }
    }),
  ddl: {
    key: sql`varbinary(764)`,
    text: sql`mediumtext`,
    options: sql`engine = InnoDB row_format = dynamic default charset = utf8mb4`,
  },
};
