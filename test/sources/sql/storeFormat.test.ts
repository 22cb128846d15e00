import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFileSync } from 'node:fs';
import { sqlStore } from 'graphql-codebook/sql';
import { sql } from 'kysely';
import { expect, onTestFinished, test } from 'vitest';
import { storeFormatContract } from './contract/storeFormatContract.js';
import { createDatabase } from './databases.js';

async function open(fixture?) {
  const database = await createDatabase('sqlite');
  onTestFinished(database.drop);
  if (fixture) copyFileSync(new URL(`fixtures/${fixture}`, import.meta.url), database.address);
  const db = database.connect();
  return { address: database.address, db, store: sqlStore(db) };
}

test('reads and edits a file that format 1 wrote', async () => {
  const { store } = await open('store-format-1.db');
  const beijing = { code: '11', sort: 1, enabled: true, isDefault: true, color: 'red' };
  const chongwen = { code: '1101', label: '崇文', labels: {}, parent: '11', enabled: false, isDefault: false };
  expect(await store.load(['area'], {})).toEqual([
    { type: 'area', name: '地区', items: [{ ...beijing, label: '北京', labels: { en: 'Beijing' } }, chongwen] },
  ]);
  expect((await store.load(['area'], { tenant: 7 }))[0].items).toEqual([
    { ...beijing, label: '总部', labels: {} },
    chongwen,
  ]);

  const { version } = (await store.editor.read('area')).items[1];
  await store.editor.updateItem({ type: 'area', code: '1101', version, changes: { label: '东城' } });
  expect((await store.load(['area'], {}))[0].items[1].label).toBe('东城');
});

test('reads a file that format 2 wrote', async () => {
  const { store } = await open('store-format-2.db');
  const plain = { labels: {}, isDefault: false };
  const extras = { attrs: { zip: '010', level: 1 }, keywords: ['beijing', 'bj'] };
  expect(await store.load(['area', 'retired'], {})).toEqual([
    { type: 'area', name: '地区', items: [{ ...plain, ...extras, code: '11', label: '北京', enabled: true }] },
    { type: 'retired', items: [{ ...plain, code: 'a', label: 'A', enabled: false }] },
  ]);
  expect(await store.editor.read('retired')).toMatchObject({ enabled: false, items: [{ enabled: true }] });
});

storeFormatContract('sqlite');

test('gives a new database the same tables as an upgraded one', async () => {
  const tablesOf = async ({ db, store }) => {
    await store.migrate();
    return (await sql`select name, sql from sqlite_master order by name`.execute(db)).rows;
  };
  expect(await tablesOf(await open())).toEqual(await tablesOf(await open('store-format-1.db')));
});

test('waits for another process that is writing to the file', async () => {
  const { address, store } = await open();
  const holdLock = `const db = new (require('libsql'))(process.argv[1], { timeout: 5000 });
    db.exec('begin immediate');
    console.log('locked');
    setTimeout(() => db.exec('commit'), 300);`;
  const writer = spawn(process.execPath, ['-e', holdLock, address]);
  const exited = once(writer, 'exit');
  await once(writer.stdout, 'data');
  expect(await store.editor.createType({ type: 't' })).toMatchObject({ type: 't' });
  expect(await exited).toEqual([0, null]);
});
