// Two servers under load, while labels are edited and Redis is killed, restarted and frozen. Takes about a minute, and
// needs redis-server on the PATH. docs/benchmark.md explains the figures.
import { cpus } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { LabelFile } from './LabelFile.js';
import { RedisProcess } from './RedisProcess.js';
import { type Server, startServer } from './startServer.js';

const RECHECK = 1000;
const LOAD_TIME = 50;
const CLIENTS_PER_SERVER = 8;
const EDIT_EVERY = 370;
const UP_FOR = 10_000;
const DOWN_FOR = 5000;

/** An edit's index is the label that it wrote. */
interface Edit {
  at: number;
  server: Server;
  isRedisUp: boolean;
  /** When the client heard that `invalidate` had resolved. */
  confirmedAt?: number;
}

const redis = await RedisProcess.reserve();
const file = new LabelFile();
const servers: Server[] = [];
const edits: Edit[] = [];
const failures: unknown[] = [];
const stalest = { confirmed: 0, redisUp: 0, any: 0 };
let requests = 0;
let overdue = 0;
let slowest = 0;
let isRedisUp = true;
let isRunning = true;

async function edit(server: Server): Promise<void> {
  const made: Edit = { at: performance.now(), server, isRedisUp };
  file.write({ label: String(edits.push(made) - 1), loadTime: LOAD_TIME });
  if (await server.invalidate()) made.confirmedAt = performance.now();
}

async function read(server: Server): Promise<void> {
  const sentAt = performance.now();
  const labels = await server.labels();
  const now = performance.now();
  if (!labels.every((label) => /^\d+$/.test(label))) throw new Error(`Wrong labels: ${JSON.stringify(labels)}`);
  const missed = edits.slice(Math.min(...labels.map(Number)) + 1).filter(({ at }) => at <= sentAt);
  const ageOf = (edit: Edit | undefined): number => (edit ? now - edit.at : 0);
  const isDue = (edit: Edit): boolean =>
    sentAt > (edit.confirmedAt ?? Infinity) + (edit.server === server ? 0 : RECHECK);
  stalest.confirmed = Math.max(stalest.confirmed, ageOf(missed.find(({ confirmedAt }) => confirmedAt)));
  stalest.redisUp = Math.max(stalest.redisUp, ageOf(missed.find((edit) => edit.isRedisUp)));
  stalest.any = Math.max(stalest.any, ageOf(missed[0]));
  if (missed.some(isDue)) overdue++;
  slowest = Math.max(slowest, now - sentAt);
}

async function keepSending(request: () => Promise<void>, pause = 0): Promise<void> {
  while (isRunning) {
    requests++;
    await request().catch((error) => failures.push(error));
    if (pause > 0) await sleep(pause);
  }
}

async function breakRedis(): Promise<void> {
  for (const fault of ['kill', 'freeze', 'kill'] as const) {
    await sleep(UP_FOR);
    isRedisUp = false;
    await redis[fault]();
    await sleep(DOWN_FOR);
    await (fault === 'kill' ? redis.start() : redis.thaw());
    isRedisUp = true;
  }
  await sleep(UP_FOR);
}

try {
  await redis.start();
  const options = { redisUrl: redis.url, namespace: 'bench', labelsPath: file.path, cache: { recheck: RECHECK } };
  for (const _ of [1, 2]) servers.push(await startServer(options));
  // Each server edits for a while in turn, so that the other has to notice by itself.
  const editor = (): Server => servers[Math.floor(edits.length / 7) % servers.length] as Server;
  await edit(editor());
  await Promise.all(servers.map((server) => server.labels()));

  await Promise.all([
    ...servers.flatMap((server) => Array.from({ length: CLIENTS_PER_SERVER }, () => keepSending(() => read(server)))),
    keepSending(() => edit(editor()), EDIT_EVERY),
    breakRedis().finally(() => {
      isRunning = false;
    }),
  ]);
} finally {
  await Promise.all([...servers.map((server) => server.stop()), redis.kill()]);
  file.remove();
}

const ms = (time: number): string => `${Math.round(time)} ms`;
const figures = {
  Requests: requests,
  'Failed requests (target 0)': failures.length,
  'Answers with an overdue label (target 0)': overdue,
  Edits: edits.length,
  'Edits whose invalidate rejected': edits.filter(({ confirmedAt }) => !confirmedAt).length,
  [`Longest staleness with Redis up (target ${ms(RECHECK + LOAD_TIME)})`]: ms(stalest.redisUp),
  'Longest staleness after an invalidate that resolved': ms(stalest.confirmed),
  'Longest staleness of all': ms(stalest.any),
  'Slowest read': ms(slowest),
};
console.log(`Node ${process.version}, ${cpus().length} x ${cpus()[0]?.model}`);
for (const [name, figure] of Object.entries(figures)) console.log(`${name.padEnd(56)}${figure}`);
if (failures.length > 0) console.error('The first failure:', failures[0]);
if (failures.length > 0 || overdue > 0) process.exitCode = 1;
