import { sql } from 'kysely';
import { isIn } from './isIn.js';
import type { Column, Dialect, Sql } from './types.js';

const BIT = /^(0|1|true|false)$/;

/** A `bit` column reads as a raw byte. Only a number's `hex` can have one digit. */
function bytesColumn(ref: Sql): Column {
  return {
    ref,
    text: sql`case when hex(${ref}) in ('0', '1') then ${mysql.text(sql`hex(${ref})`)} else ${mysql.text(ref)} end`,
    near: (values) =>
      values.every((value) => BIT.test(value)) ? sql<boolean>`1 = 1` : isIn(ref, values.map(mysql.parameter)),
  };
}

/**
 * As a string, one value beyond an integer column's range makes MariaDB scan the table; as a decimal it does not.
 * A date or time equals the number that its digits make.
 */
function asDecimal(value: string): Sql[] {
  const digits = value.replace(/(?<=\d)[-: ](?=\d)/g, '');
  const number = /^-?\d{1,65}(?:\.(\d{1,30}))?$/.exec(digits);
  return number ? [sql`cast(${digits} as decimal(65, ${sql.lit(number[1]?.length ?? 0)}))`] : [];
}

function column(ref: Sql, description: string): Column {
  const [charset = '', collation = '', charsetAsText] = description.split(' ');
  if (charsetAsText === 'binary') return bytesColumn(ref);

  // Left to itself, MySQL refuses to compare an emoji with a column whose character set has none.
  const inCharset = (value: string) =>
    sql`convert(${mysql.parameter(value)} using ${sql.raw(charset)}) collate ${sql.raw(collation)}`;
  return {
    ref,
    text: mysql.text(ref),
    near: (values) => isIn(ref, charset === 'binary' ? values.flatMap(asDecimal) : values.map(inCharset)),
  };
}

export const mysql: Dialect = {
  describe: (ref) => sql`concat_ws(' ', charset(${ref}), collation(${ref}), charset(concat(${ref})))`,
  column,
  text: (value) => sql`convert(${value} using utf8mb4)`,
  exact: (text) => sql`cast(${text} as binary)`,
  // mysql2 writes parameters into the statement. Bytes go as hex, which is safe in every SQL mode and character set.
  parameter: (text) => mysql.text(sql`${Buffer.from(text)}`),
  contains: (text, part) =>
    sql<boolean>`instr(cast(lower(${text}) as binary), cast(lower(${mysql.parameter(part)}) as binary)) > 0`,
  // A repeatable read takes its snapshot at the first plain select, which an edit makes after it has its lock.
  transaction: (db, run) => db.transaction().execute(run),
  migrating: (db, run) =>
    db.connection().execute(async (connection) => {
      const { rows } = await sql<{ held: unknown }>`select get_lock('graphql-codebook', 60) as held`.execute(
        connection.withoutPlugins(),
      );
      if (Number(rows[0]?.held) !== 1) throw new Error('Another instance has been migrating the store for a minute.');
      try {
        await run(connection);
        // For a pool that turns autocommit off.
        await sql`commit`.execute(connection);
      } finally {
        await sql`select release_lock('graphql-codebook')`.execute(connection);
      }
    }),
  ddl: {
    key: sql`varbinary(764)`,
    text: sql`mediumtext`,
    options: sql`engine = InnoDB row_format = dynamic default charset = utf8mb4`,
  },
};
