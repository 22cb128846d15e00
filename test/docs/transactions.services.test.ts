import { randomBytes } from 'node:crypto';
import { expect, it, onTestFinished, vi } from 'vitest';
import { createDatabase } from '../sources/sql/databases.js';
import { blockOf, importExample } from './importExample.js';

it('gives each tenant its own labels under row-level security, with more requests than connections', async () => {
  const role = `codebook_${randomBytes(6).toString('hex')}`;
  const database = await createDatabase('postgres');
  await database.run(
    blockOf('transactions.md', 'create policy'),
    "insert into teacher values ('a', 1, 'Teacher of a'), ('b', 1, 'Teacher of b')",
    "insert into dict_item values ('a', 'level', 'A', 'Level of a'), ('b', 'level', 'A', 'Level of b')",
    `create role ${role}; grant all on teacher, dict_item to ${role}`,
  );
  const url = new URL(database.address);
  url.searchParams.set('options', `-c role=${role}`);
  vi.stubEnv('DATABASE_URL', url.href);
  const { createServer, db, sourceDb } = await importExample('transactions.md', 'useTransaction');
  onTestFinished(async () => {
    vi.useRealTimers();
    vi.unstubAllEnvs();
    await Promise.all([db.destroy(), sourceDb.destroy()]);
    await database.run(`drop owned by ${role}; drop role ${role}`);
    await database.drop();
  });

  const yoga = createServer((request) => request.headers.get('tenant'));
  async function ask(tenant, query) {
    const headers = { tenant, 'content-type': 'application/json' };
    const request = { method: 'POST', headers, body: JSON.stringify({ query }) };
    return (await yoga.fetch('http://localhost/graphql', request)).json();
  }

  // The dictionaries are cold, warm, due for a reload, and reloaded.
  vi.useFakeTimers({ toFake: ['performance'] });
  const tenants = [...'ab'.repeat(15)];
  for (const ms of [0, 1000, 50_000, 20_000]) {
    vi.advanceTimersByTime(ms);
    expect(await Promise.all(tenants.map((tenant) => ask(tenant, '{ course { teacherLabel levelLabel } }')))).toEqual(
      tenants.map((of) => ({ data: { course: { teacherLabel: `Teacher of ${of}`, levelLabel: `Level of ${of}` } } })),
    );
  }
  expect(await ask('a', 'mutation { hire(id: 2, name: "New") { teacherLabel } }')).toEqual({
    data: { hire: { teacherLabel: 'New' } },
  });
});
