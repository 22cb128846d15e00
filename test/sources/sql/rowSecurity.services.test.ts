import { AsyncLocalStorage } from 'node:async_hooks';
import { randomBytes } from 'node:crypto';
import { CompiledQuery, Kysely, PostgresDialect } from 'kysely';
import pg from 'pg';
import { afterAll, describe, expect, it } from 'vitest';
import { sqlSource } from '../../../src/addons/sql/index.js';
import { createCodebook } from '../../../src/index.js';
import { useDatabase } from './databases.js';

describe('sqlSource on a pool that names the tenant for row-level security', () => {
  const role = `codebook_${randomBytes(6).toString('hex')}`;
  const tenants = new AsyncLocalStorage<string>();
  const items = { table: 'item', type: 'type', code: 'code', label: 'label' };
  let db: Kysely<unknown>;

  const database = useDatabase('postgres', async ({ address, run }) => {
    await run(
      'create table item (tenant text, type text, code text, label text)',
      "insert into item values ('a', 'level', '1', 'Level of a'), ('b', 'level', '1', 'Level of b')",
      'alter table item enable row level security',
      "create policy own_rows on item using (tenant = current_setting('app.tenant'))",
      `create role ${role}; grant select on item to ${role}`,
    );
    const pool = new pg.Pool({ connectionString: address, options: `-c role=${role}` });
    async function onReserveConnection(connection) {
      await connection.executeQuery(
        CompiledQuery.raw("select set_config('app.tenant', $1, false)", [tenants.getStore()]),
      );
    }
    db = new Kysely({ dialect: new PostgresDialect({ pool, onReserveConnection }) });
  });
  afterAll(async () => {
    await db.destroy();
    await database.run(`drop owned by ${role}; drop role ${role}`);
  });

  async function read(through, options) {
    const faults = [];
    const codebook = createCodebook({
      sources: [sqlSource(through, { layout: { items }, ...options })],
      onEvent: (event) => event.kind === 'sourceFault' && faults.push(event.error.message),
    });
    const labelFor = (tenant) => tenants.run(tenant, () => codebook.label('level', 1, { tenant }));
    return { labels: [await labelFor('a'), await labelFor('b')], faults };
  }

  it('gives each tenant its own labels with shared: false', async () => {
    expect(await read(db, { shared: false })).toEqual({ labels: ['Level of a', 'Level of b'], faults: [] });
  });

  it('says once that it caches such a table for all tenants', async () => {
    const { faults } = await read(db.withSchema('public'), {});
    expect(faults).toEqual([expect.stringMatching(/"item" has row-level security.*shared: false/)]);
  });

  it('says nothing if it was told to, has a tenant column, or is not bound by the policy', async () => {
    expect((await read(db, { shared: true })).faults).toEqual([]);
    expect((await read(db, { layout: { items: { ...items, tenant: 'tenant' } } })).faults).toEqual([]);
    expect((await read(database.db, {})).faults).toEqual([]);
  });

  it('refuses to share a layout that has a tenant column', () => {
    const layout = { items: { ...items, tenant: 'tenant' } };
    expect(() => sqlSource(db, { layout, shared: true })).toThrow(/tenant column cannot be shared/);
  });
});
