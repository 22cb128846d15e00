// What labels from a 600,000-row table cost a 1,000-row page. Runs on SQLite, or on the database in DATABASE_URL,
// where it makes and drops one table.
import assert from 'node:assert/strict';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { execute, type GraphQLSchema, parse } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { tableLookup } from 'graphql-codebook/sql';
import { type CompiledQuery, type Dialect, Kysely, MysqlDialect, PostgresDialect, SqliteDialect, sql } from 'kysely';
import Database from 'libsql';
import { createPool } from 'mysql2';
import pg from 'pg';
import { median } from './median.js';

const TABLE_ROWS = 600_000;
const PAGE_ROWS = 1000;
const WARM_UP = 20;
const ROUNDS = 101;
/** A query for each row is slow, and leaves garbage for the others to pay for, so it runs last and seldom. */
const SLOW_ROUNDS = 5;
const TABLE = 'codebook_bench_teacher';

function dialectFor(url: string | undefined): Dialect {
  if (!url) return new SqliteDialect({ database: new Database(':memory:') });
  if (url.startsWith('mysql')) return new MysqlDialect({ pool: createPool(url) });
  return new PostgresDialect({ pool: new pg.Pool({ connectionString: url }) });
}

let queries: CompiledQuery[] = [];
const db = new Kysely<{ [TABLE]: { id: number; name: string } }>({
  dialect: dialectFor(process.env.DATABASE_URL),
  log: ({ query }) => void queries.push(query),
});

async function fill(): Promise<void> {
  for (let start = 0; start < TABLE_ROWS; start += 10_000) {
    const rows = Array.from({ length: 10_000 }, (_, n) => `(${start + n}, 'Teacher ${start + n}')`);
    await sql`insert into ${sql.table(TABLE)} values ${sql.raw(rows.join())}`.execute(db);
  }
}

/** Each round asks for other teachers, all distinct and spread over the table. */
const pageOf = (round: number) =>
  Array.from({ length: PAGE_ROWS }, (_, n) => ({ teacherId: (n * 599 + round * 17) % TABLE_ROWS }));
type Student = ReturnType<typeof pageOf>[number];

const teachers = () => db.selectFrom(TABLE).select(['id', 'name']);
const codebook = createCodebook({ lookups: { teacher: tableLookup(db, { table: TABLE, code: 'id', label: 'name' }) } });
const sdl = (directive = '') =>
  `type Student { teacherId: ID  teacherName: String ${directive} }  type Query { students: [Student!]! }`;

async function withNames({ students }: { students: Student[] }) {
  const rows = await teachers()
    .where(
      'id',
      'in',
      students.map(({ teacherId }) => teacherId),
    )
    .execute();
  const names = new Map(rows.map(({ id, name }) => [id, name]));
  return students.map(({ teacherId }) => ({ teacherId, teacherName: names.get(teacherId) }));
}

const nameOf = async ({ teacherId }: Student) =>
  (await teachers().where('id', '=', teacherId).executeTakeFirst())?.name;

const schemas: Record<string, GraphQLSchema> = {
  'one IN query, by hand': makeExecutableSchema({ typeDefs: sdl(), resolvers: { Query: { students: withNames } } }),
  tableLookup: codebook.apply(
    makeExecutableSchema({
      typeDefs: [codebook.typeDefs, sdl('@dict(type: "teacher", from: "teacherId")')],
      resolvers: { Query: { students: ({ students }: { students: Student[] }) => students } },
    }),
  ),
  'a query for each row': makeExecutableSchema({ typeDefs: sdl(), resolvers: { Student: { teacherName: nameOf } } }),
};
const document = parse('{ students { teacherId teacherName } }');

/** `cpu` is this process's alone, so it leaves out a database server's. */
type Timing = { ms: number; cpu: number };

async function timePage(schema: GraphQLSchema, round: number): Promise<Timing> {
  const students = pageOf(round);
  queries = [];
  const [start, cpuAtStart] = [performance.now(), process.cpuUsage()];
  const result = await execute({ schema, document, rootValue: { students } });
  const ms = performance.now() - start;
  const { user, system } = process.cpuUsage(cpuAtStart);
  const expected = students.map(({ teacherId }) => ({
    teacherId: `${teacherId}`,
    teacherName: `Teacher ${teacherId}`,
  }));
  assert.equal(JSON.stringify(result), JSON.stringify({ data: { students: expected } }));
  return { ms, cpu: (user + system) / 1000 };
}

/** Runs the last page's statements again, to count what they return. */
async function costOfLastPage(): Promise<{ queries: number; rows: number }> {
  const results = await Promise.all([...queries].map((query) => db.executeQuery(query)));
  return { queries: results.length, rows: results.reduce((sum, { rows }) => sum + rows.length, 0) };
}

await sql`create table ${sql.table(TABLE)} (id integer primary key, name varchar(40) not null)`.execute(db);
try {
  await fill();
  const runs = [];
  for (const [name, schema] of Object.entries(schemas)) {
    await timePage(schema, 0);
    const first = await costOfLastPage();
    await timePage(schema, 1);
    runs.push({ name, schema, first, later: await costOfLastPage(), times: [] as Timing[] });
  }
  const [quick, slow] = [runs.slice(0, 2), runs.slice(2)];
  for (let round = -WARM_UP; round < ROUNDS; round++) {
    // Each way gets a page of its own, so that neither finds its rows in a cache that the other has filled.
    for (const [index, { schema, times }] of quick.entries()) {
      const timing = await timePage(schema, 2 * (round + WARM_UP + 1) + index);
      if (round >= 0) times.push(timing);
    }
  }
  for (const { schema, times } of slow) {
    for (let round = 0; round < SLOW_ROUNDS; round++) times.push(await timePage(schema, round));
  }

  const medianOf = (times: Timing[], of: keyof Timing) => median(times.map((timing) => timing[of]));
  const report = runs.map(({ name, first, later, times }) => {
    const ratio = (of: keyof Timing) => Number((medianOf(times, of) / medianOf(quick[0]?.times ?? [], of)).toFixed(2));
    const timing = {
      'median ms': Number(medianOf(times, 'ms').toFixed(1)),
      ratio: ratio('ms'),
      'CPU ratio': ratio('cpu'),
    };
    return [name, { 'first page queries': first.queries, queries: later.queries, 'rows read': later.rows, ...timing }];
  });
  console.log(`A page of ${PAGE_ROWS} rows, labelled from a table of ${TABLE_ROWS}:`);
  console.table(Object.fromEntries(report));

  const lookup = runs.find(({ name }) => name === 'tableLookup');
  assert.deepEqual(lookup?.later, { queries: 1, rows: PAGE_ROWS });
  assert.ok(lookup.first.rows <= PAGE_ROWS + 2, 'The first page read more than its rows and the column types.');
} finally {
  await db.schema.dropTable(TABLE).execute();
  await Promise.all([codebook.close(), db.destroy()]);
}
