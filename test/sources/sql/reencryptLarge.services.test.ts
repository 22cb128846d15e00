import { fork } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { createCodebook } from 'graphql-codebook';
import { sql } from 'kysely';
import { describe, expect, onTestFinished, test } from 'vitest';
import { useDatabase } from './databases.js';
import { connectAsInDocs } from './runDocs.js';

/** The servers take minutes for 200,000 rows on a busy machine. TEST_REENCRYPT_ROWS=200000 gives them as many. */
const SERVER_ROWS = Number(process.env.TEST_REENCRYPT_ROWS ?? 20_000);
const DAMAGED = [5, 15_000];
const [oldKey, newKey] = ['old', 'new'].map((id, n) => ({ id, secret: Buffer.alloc(32, n).toString('base64') }));
const [before, after] = [oldKey, newKey].map((key) => createCodebook({ encryption: { keys: [key] } }));

const phoneOf = (id) => String(13_900_000_000 + id);
const storedOf = (id) => (DAMAGED.includes(id) ? 'gcb1:old:cut' : before.encrypt(phoneOf(id), 'phone'));

describe.each([
  ['sqlite', 200_000],
  ['postgres', SERVER_ROWS],
  ['mysql', SERVER_ROWS],
])('%s with %i rows', (kind, size) => {
  const database = useDatabase(kind, async ({ run }) => {
    if (kind === 'sqlite') await run('pragma journal_mode = wal');
    await run('create table person (id integer primary key, phone varchar(100))');
    for (let start = 0; start < size; start += 5000) {
      const ids = Array.from({ length: Math.min(5000, size - start) }, (_, n) => start + n);
      await run(`insert into person values ${ids.map((id) => `(${id}, '${storedOf(id)}')`)}`);
    }
  });

  /** The heap is too small for the table. */
  function startJob(onMessage) {
    const settings = JSON.stringify({ kind, address: database.address, keys: [newKey, oldKey] });
    const execArgv = ['--import', 'tsx', '--max-old-space-size=64'];
    const job = fork(new URL('reencryptJob.ts', import.meta.url), [settings], { execArgv });
    onTestFinished(() => void job.kill('SIGKILL'));
    job.on('message', (message) => onMessage(message, job));
    return once(job, 'close');
  }

  test('re-encrypts all beside a writer, though it is killed halfway', { timeout: 240_000 }, async () => {
    const db = connectAsInDocs(kind, database.address);
    onTestFinished(() => db.destroy());
    let position = 0;
    let result: { changed: number; unchanged: number; failed: number[] };
    let isRunning = true;

    // The writer edits the very rows that the job is working on.
    const edits = new Map();
    const writing = (async () => {
      for (let turn = 0; isRunning; turn++) {
        const id = (position + ((turn * 137) % 1000)) % size;
        if (DAMAGED.includes(id)) continue;
        edits.set(id, `edit ${turn}`);
        await sql`update person set phone = ${after.encrypt(edits.get(id), 'phone')} where id = ${id}`.execute(db);
        await setTimeout(5);
      }
    })();
    const follow = ({ progress }) => {
      if (progress) position = progress.changed + progress.unchanged + progress.failed;
    };

    try {
      const killed = await startJob((message, job) => {
        follow(message);
        // A little later, so that the job is in the middle of a batch.
        if (position >= size / 2) setTimeout(15).then(() => job.kill('SIGKILL'));
      });
      expect(killed).toEqual([null, 'SIGKILL']);
      const finished = await startJob((message) => {
        follow(message);
        result ??= message.result;
      });
      expect(finished).toEqual([0, null]);
    } finally {
      isRunning = false;
      await writing;
    }

    expect(result.failed).toEqual(DAMAGED);
    expect(result.changed + result.unchanged).toBe(size - DAMAGED.length);
    expect(Math.min(result.changed, result.unchanged)).toBeGreaterThan(size / 3);
    expect(edits.size).toBeGreaterThan(10);

    const { rows } = await sql`select id, phone from person`.execute(db);
    const isRight = ({ id, phone }) =>
      DAMAGED.includes(id)
        ? phone === 'gcb1:old:cut'
        : after.decrypt(phone, 'phone') === (edits.get(id) ?? phoneOf(id));
    expect(rows.length).toBe(size);
    expect(rows.filter((row) => !isRight(row))).toEqual([]);
  });
});
