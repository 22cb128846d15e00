import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createCodebook } from 'graphql-codebook';
import { sqlSource, sqlStore, tableLookup } from 'graphql-codebook/sql';
import { describe, expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../../example/openDatabase.js';
import { sparePort } from '../../support/sparePort.js';
import { useDatabase } from './databases.js';
import { connectAsInDocs } from './runDocs.js';

/** Gives the address of the same database, by way of a PgBouncer that pools transactions. */
async function startPgBouncer(address) {
  const url = new URL(address);
  const port = await sparePort();
  const folder = mkdtempSync(join(tmpdir(), 'codebook-pgbouncer-'));
  const password = url.password && `password=${decodeURIComponent(url.password)}`;
  const settings = [
    '[databases]',
    `* = host=${url.hostname} port=${url.port || 5432} user=${url.username} ${password}`,
    '[pgbouncer]',
    'listen_addr = 127.0.0.1',
    `listen_port = ${port}`,
    'unix_socket_dir =',
    'auth_type = any',
    'pool_mode = transaction',
  ];
  writeFileSync(join(folder, 'pgbouncer.ini'), settings.join('\n'));
  chmodSync(folder, 0o755);

  // It refuses to run as root, and Debian keeps it off an ordinary user's path.
  const user = process.getuid() === 0 ? ['--user', 'nobody'] : [];
  const child = spawn('pgbouncer', [...user, join(folder, 'pgbouncer.ini')], {
    env: { PATH: `${process.env.PATH}:/usr/sbin` },
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  onTestFinished(async () => {
    if (child.kill('SIGKILL')) await once(child, 'exit');
    rmSync(folder, { recursive: true });
  });
  await new Promise((resolve, reject) => {
    let log = '';
    child.stderr.on('data', (chunk) => {
      log += chunk;
      if (log.includes('process up')) resolve(undefined);
    });
    child.on('error', reject).on('close', () => reject(new Error(`PgBouncer ended: ${log}`)));
  });
  return Object.assign(url, { host: `127.0.0.1:${port}` }).href;
}

describe.each([
  ['the manual', (url) => connectAsInDocs('postgres', url)],
  ['the demo', openDatabase],
])('the PostgreSQL pool of %s', (_, connect) => {
  const database = useDatabase('postgres', ({ run }) =>
    run('create table word (kind text, code text, name text)', "insert into word values ('gender', '0', 'Female')"),
  );

  test('serves a source, a lookup and the store behind PgBouncer', async () => {
    const db = await connect(await startPgBouncer(database.address));
    const words = { table: 'word', code: 'code', label: 'name' };
    const store = sqlStore(db);
    const codebook = createCodebook({
      sources: [sqlSource(db, { layout: { items: { ...words, type: 'kind' } } }), store],
      lookups: { word: tableLookup(db, words) },
    });
    onTestFinished(() => codebook.close().then(() => db.destroy()));

    await store.editor.createType({ type: 'grade' });
    await store.editor.createItem({ type: 'grade', item: { code: '0', label: 'First' } });
    const labels = await Promise.all(['gender', 'word', 'grade'].map((type) => codebook.label(type, 0)));
    expect(labels).toEqual(['Female', 'Female', 'First']);
  });
});
