import { execFileSync } from 'node:child_process';
import { createWriteStream, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { createCodebook } from 'graphql-codebook';
import { fileSource } from 'graphql-codebook/files';
import { createSheets } from 'graphql-codebook/sheets';
import { median } from './median.js';

// Each case runs in a process of its own, so that its peak memory is its own. Arguments choose cases: `xlsx import`.

const CASES: [job: Job, format: string, sizes: number[]][] = [
  ['export', 'csv', [10_000, 100_000, 1_000_000]],
  ['import', 'csv', [10_000, 100_000]],
  ['export', 'xlsx', [10_000, 100_000]],
  ['import', 'xlsx', [10_000, 100_000]],
  ['reload', 'csv', [100_000]],
  ['reload', 'json', [100_000]],
];
const PAGE = 1000;
/** With no bound, the peak would show how lazily garbage is collected, not what a case needs. */
const HEAP = '--max-old-space-size=256';

const fields = `
  id: ID, name: String, gender: Int @dict(type: "gender"), city: String @dict(type: "city"), age: Int, score: Float
  phone: String @mask(func: PHONE, unless: "pii"), idCard: String, boarder: Boolean, address: String`;

const student = (id: number) => ({
  id,
  name: `学生${id}`,
  gender: id % 2,
  city: `c${id % 300}`,
  age: 6 + (id % 12),
  score: (id % 1000) / 10,
  phone: String(13_900_000_000 + id),
  idCard: `11010119900${String(id).padStart(7, '0')}`,
  boarder: id % 3 === 0,
  address: `海淀区中关村大街${id}号`,
});

function sheetsOf(rows: number) {
  const city = Array.from({ length: 300 }, (_, at) => ({ code: `c${at}`, label: `城市${at}` }));
  const codebook = createCodebook({ dictionaries: { gender: { 0: '女', 1: '男' }, city }, can: () => true });
  const students = (_: unknown, { offset }: { offset: number }) =>
    Array.from({ length: Math.min(PAGE, rows - offset) }, (_, at) => student(offset + at));
  const typeDefs = `type Query { students(offset: Int): [Student] } type Student { ${fields} } input In { ${fields} }`;
  return createSheets(codebook, codebook.createSchema({ typeDefs, resolvers: { Query: { students } } }));
}

/** Each prepares, and gives the work to measure. An import reads what the export before it wrote. */
const jobs = {
  async export(path: string, format: string, rows: number) {
    const sheets = sheetsOf(rows);
    return async () => {
      const response = await sheets.export({
        query: `query ($offset: Int) {
          students(offset: $offset) { id name genderLabel cityLabel age score phone idCard boarder address }
        }`,
        variables: { offset: 0 },
        next: (_, { offset }) => offset + PAGE < rows && { offset: offset + PAGE },
        format: format as 'csv' | 'xlsx',
      });
      await pipeline(response.body as unknown as AsyncIterable<Uint8Array>, createWriteStream(path));
    };
  },

  async import(path: string, _: string, rows: number) {
    const [sheets, file] = [sheetsOf(0), readFileSync(path)];
    return async () => {
      const result = await sheets.import({ type: 'In', file });
      if (result.rows.length !== rows) throw new Error(`Rows were left out: ${result.errors[0]?.message}`);
    };
  },

  async reload(path: string, format: string, rows: number) {
    const save = (last: string) => {
      const items = Array.from({ length: rows }, (_, at) => ({
        code: `c${at}`,
        label: at + 1 < rows ? `项目${at}` : last,
      }));
      const lines = () => ['code,label', ...items.map(({ code, label }) => `${code},${label}`), ''].join('\n');
      writeFileSync(path, format === 'json' ? JSON.stringify(items) : lines());
    };
    const codebook = createCodebook({ sources: [fileSource(path, { type: 't' })], cache: { loadTimeout: 60_000 } });
    save('Old');
    await codebook.preload();
    save('New');
    return async () => {
      await codebook.invalidate('t');
      if ((await codebook.label('t', `c${rows - 1}`)) !== 'New') throw new Error('The edit does not show.');
    };
  },
};

type Job = keyof typeof jobs;

/** The median time to build a Map of as many items: the stall that a reload should stay under. */
function bareMapMs(rows: number): number {
  const times = Array.from({ length: 5 }, () => {
    const items = JSON.parse(JSON.stringify(Array.from({ length: rows }, (_, at) => ({ code: `c${at}` }))));
    const start = performance.now();
    new Map(items.map((item: { code: string }) => [item.code, item]));
    return performance.now() - start;
  });
  return median(times);
}

async function measure(job: Job, format: string, rows: number, path: string) {
  const work = await jobs[job](path, format, rows);
  globalThis.gc?.();
  let [stall, last] = [0, performance.now()];
  const tick = () => {
    [stall, last] = [Math.max(stall, performance.now() - last), performance.now()];
  };
  const timer = setInterval(tick, 1);
  const before = process.cpuUsage();
  await work();
  const { user, system } = process.cpuUsage(before);
  tick();
  clearInterval(timer);
  return {
    case: `${job} ${format}`,
    rows,
    'file MB': Number((statSync(path).size / 2 ** 20).toFixed(1)),
    'CPU s': Number(((user + system) / 1e6).toFixed(2)),
    'µs a row': Math.round((user + system) / rows),
    'peak MB': Math.round(process.resourceUsage().maxRSS / 1024),
    'longest stall ms': Math.round(stall),
    ...(job === 'reload' && { 'bare Map ms': Math.round(bareMapMs(rows)) }),
  };
}

/** xlsx against CSV, at the size that both are measured at. */
function printRatios(results: Awaited<ReturnType<typeof measure>>[]): void {
  for (const job of ['import', 'export']) {
    const of = (format: string) => results.find((one) => one.case === `${job} ${format}` && one.rows === 100_000);
    const [xlsx, csv] = [of('xlsx'), of('csv')];
    if (!xlsx || !csv) continue;
    const ratio = (key: 'CPU s' | 'peak MB') => (xlsx[key] / csv[key]).toFixed(2);
    console.log(`${job}, xlsx against CSV: ${ratio('CPU s')} × the CPU time, ${ratio('peak MB')} × the peak memory`);
  }
}

const [, script = '', ...args] = process.argv;
if (args[0] === '--case') {
  const [, job, format = '', rows, path = ''] = args;
  console.log(JSON.stringify(await measure(job as Job, format, Number(rows), path)));
} else {
  const folder = mkdtempSync(join(tmpdir(), 'codebook-bench-'));
  const chosen = CASES.filter(([job, format]) =>
    args.every((word) => [job, format, job === 'export' && 'import'].includes(word)),
  );
  try {
    const results = chosen.flatMap(([job, format, sizes]) =>
      sizes.map((rows) => {
        const one = [script, '--case', job, format, String(rows), join(folder, `${rows}.${format}`)];
        const env = { ...process.env, NODE_ENV: 'production' };
        return JSON.parse(
          String(execFileSync(process.execPath, [...process.execArgv, '--expose-gc', HEAP, ...one], { env })),
        );
      }),
    );
    console.log(`Node.js ${process.versions.node}, ${cpus().length} × ${cpus()[0]?.model}`);
    console.table(results);
    printRatios(results);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
