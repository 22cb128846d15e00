import { randomUUID } from 'node:crypto';
import { sql } from 'kysely';
import type { ExtendedItem } from '../../../index.js';
import { isSeekable } from '../../../shared/isStorable.js';
import { isIn } from '../dialects/isIn.js';
import type { AnyKysely, Condition, Dialect } from '../dialects/types.js';
import { inBatches } from '../inBatches.js';
import { type Query, selectRows } from '../selectRows.js';

/** The tenant column of rows that belong to all tenants. */
export const COMMON = '';

/** One tenant's part of one dictionary. */
export type Key = { type: string; tenant: string };

export type TypeRow = Key & { name: string | null; enabled: boolean; version: string };
export type ItemRow = Key & { item: ExtendedItem };
export type Link = { tenant: string; code: string; parent: string | null };
type Filter = Partial<Record<'type' | 'tenant' | 'code', string | string[]>>;

const ITEM_COLUMNS = [
  'code',
  'label',
  'labels',
  'sort',
  'enabled',
  'is_default',
  'parent',
  'color',
  'attrs',
  'keywords',
  'version',
] as const;

/** Few enough that the largest items still fit in one statement of any database. */
const MAX_INSERTED = { rows: 500, characters: 500_000 };

/** Reads and writes the store's rows. The rules of editing are elsewhere. */
export class StoreTables {
  constructor(
    private readonly db: AnyKysely,
    private readonly dialect: Dialect,
  ) {}

  /** Makes every other edit wait until this transaction ends, so that what it checks stays true. */
  async lock(): Promise<void> {
    await this.db.updateTable('codebook_migration').set({ format: 1 }).where('format', '=', 1).execute();
  }

  /** Common rows come first. */
  async types(filter: Filter): Promise<TypeRow[]> {
    const query = this.db.selectFrom('codebook_type').where(this.matches(filter)).orderBy('tenant');
    type Columns = Omit<TypeRow, 'enabled'> & { enabled: string };
    const rows = await this.select<Columns>(query, ['type', 'tenant', 'name', 'enabled', 'version']);
    return rows.map((row) => ({ ...row, enabled: row.enabled !== '0' }));
  }

  /** Common rows come first, each part in the order of creation. */
  async items(filter: Filter): Promise<ItemRow[]> {
    type Columns = Key & Link & Record<'label' | 'labels' | 'enabled' | 'is_default' | 'version', string>;
    const rows = await this.select<Columns & Record<'sort' | 'color' | 'attrs' | 'keywords', string | null>>(
      this.db.selectFrom('codebook_item').where(this.matches(filter)).orderBy('tenant').orderBy('position'),
      ['type', 'tenant', ...ITEM_COLUMNS],
    );
    return rows.map(({ type, tenant, labels, sort, enabled, is_default, attrs, keywords, ...text }) => ({
      type,
      tenant,
      item: {
        ...text,
        labels: JSON.parse(labels),
        sort: sort === null ? null : Number(sort),
        enabled: enabled !== '0',
        isDefault: is_default !== '0',
        ...(attrs && { attrs: JSON.parse(attrs) }),
        ...(keywords && { keywords: JSON.parse(keywords) }),
      },
    }));
  }

  links(filter: Filter): Promise<Link[]> {
    const query = this.db.selectFrom('codebook_item').where(this.matches(filter));
    return this.select<Link>(query, ['tenant', 'code', 'parent']);
  }

  async insertType(key: Key, name: string | null): Promise<void> {
    const values = this.parameters({ ...key, name, version: randomUUID() });
    await this.db.insertInto('codebook_type').values(values).execute();
  }

  /** Gives the dictionary a new version, whether or not anything else changes. */
  async updateType(key: Key, { name, enabled }: { name?: string | null; enabled?: boolean } = {}): Promise<void> {
    const flag = enabled === undefined ? undefined : Number(enabled);
    const values = this.parameters({ name, enabled: flag, version: randomUUID() });
    await this.db.updateTable('codebook_type').set(values).where(this.matches(key)).execute();
  }

  async deleteType(key: Key): Promise<void> {
    await this.db.deleteFrom('codebook_item').where(this.matches(key)).execute();
    await this.db.deleteFrom('codebook_type').where(this.matches(key)).execute();
  }

  async insertItems(key: Key, items: ExtendedItem[]): Promise<void> {
    const siblings = this.db.selectFrom('codebook_item').where(this.matches(key));
    const [row] = await selectRows(this.db, siblings, { last: sql`max(${sql.ref('position')})` });
    let batch: Record<string, unknown>[] = [];
    let characters = 0;
    for (const [index, item] of items.entries()) {
      const columns = { ...key, ...columnsOf(item), position: Number(row?.last ?? 0) + index + 1 };
      batch.push(this.parameters(columns));
      characters += JSON.stringify(columns).length;
      if (index < items.length - 1 && batch.length < MAX_INSERTED.rows && characters < MAX_INSERTED.characters)
        continue;
      await this.db.insertInto('codebook_item').values(batch).execute();
      batch = [];
      characters = 0;
    }
  }

  async updateItem(key: Key, item: ExtendedItem): Promise<void> {
    const row = this.matches({ ...key, code: item.code });
    await this.db
      .updateTable('codebook_item')
      .set(this.parameters(columnsOf(item)))
      .where(row)
      .execute();
  }

  async deleteItems(key: Key, codes: string[]): Promise<void> {
    await inBatches(codes, (code) =>
      this.db
        .deleteFrom('codebook_item')
        .where(this.matches({ ...key, code }))
        .execute(),
    );
  }

  private async select<T>(query: Query, columns: (keyof T & string)[]): Promise<T[]> {
    const fields = Object.fromEntries(columns.map((column) => [column, this.dialect.text(sql.ref(column))]));
    return (await selectRows(this.db, query, fields)) as T[];
  }

  private matches(filter: Filter): Condition {
    const conditions = Object.entries(filter).map(([column, values]) =>
      isIn(sql.ref(column), [values].flat().filter(isSeekable).map(this.dialect.parameter)),
    );
    return sql<boolean>`${sql.join(conditions, sql` and `)}`;
  }

  private parameters(values: Record<string, unknown>): Record<string, unknown> {
    const toParameter = (value: unknown) => (typeof value === 'string' ? this.dialect.parameter(value) : value);
    return Object.fromEntries(Object.entries(values).map(([column, value]) => [column, toParameter(value)]));
  }
}

function columnsOf({ labels, enabled, isDefault, attrs, keywords, ...rest }: ExtendedItem) {
  return {
    ...rest,
    labels: JSON.stringify(labels),
    enabled: Number(enabled),
    is_default: Number(isDefault),
    attrs: attrs ? JSON.stringify(attrs) : null,
    keywords: keywords ? JSON.stringify(keywords) : null,
  };
}
