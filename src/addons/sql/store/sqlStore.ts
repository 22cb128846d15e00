import * as v from 'valibot';
import type { ExtendedEditor, ExtendedItem, Item, Source, SourceListener, SourceScope } from '../../../index.js';
import * as shapes from '../../../shared/checkShape.js';
import { collectMistakes } from '../../../shared/errors.js';
import { groupBy } from '../../../shared/groupBy.js';
import { dialectOf } from '../dialects/dialectOf.js';
import type { AnyKysely } from '../dialects/types.js';
import { inBatches } from '../inBatches.js';
import type { KyselyInstance } from '../KyselyInstance.js';
import { onceDone } from '../onceDone.js';
import { migrator } from './migrator.js';
import type { InUse } from './refuseInUse.js';
import { COMMON, StoreTables, type TypeRow } from './StoreTables.js';
import { storeEditor } from './storeEditor.js';

export interface SqlStoreOptions {
  /** What clients see. Defaults to `store`. */
  name?: string;
  /** Replaces `cache.ttl` for this source, in ms. */
  ttl?: number;
  /** Gives those of the codes that your rows still hold. Deleting one of them is a `CONFLICT`. */
  inUse?: InUse;
}

const optionsShape = shapes.options({
  name: v.optional(shapes.text),
  ttl: v.optional(shapes.duration),
  inUse: v.optional(shapes.func),
});

export interface SqlStore extends Source {
  list: NonNullable<Source['list']>;
  watch: NonNullable<Source['watch']>;
  editor: ExtendedEditor;
  /** Creates or upgrades the store's tables now, instead of on first use. */
  migrate(): Promise<void>;
}

/**
 * An editable source with tables of its own, which it creates on first use. Given one, `apply` adds mutations.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { sqlStore } from 'graphql-codebook/sql';
 * import type { Kysely } from 'kysely';
 *
 * declare const db: Kysely<unknown>;
 *
 * const store = sqlStore(db);
 * const codebook = createCodebook({ sources: [store] });
 * await store.editor.createType({ type: 'gender', name: 'Gender' });
 * await store.editor.createItem({ type: 'gender', item: { code: '0', label: 'Female' } });
 * ```
 */
export function sqlStore(db: KyselyInstance, options: SqlStoreOptions = {}): SqlStore {
  const anyDb = db as AnyKysely;
  const dialect = collectMistakes((report) => {
    shapes.checkShape(optionsShape, options, 'sqlStore.options', report);
    return dialectOf(anyDb, 'sqlStore.db', report);
  });
  const listeners = new Set<SourceListener>();
  const migrated = onceDone(migrator(anyDb, dialect));
  const open = () => migrated().then(() => new StoreTables(anyDb, dialect));

  async function edit<T>(
    types: string[],
    { tenant }: SourceScope,
    run: (tables: StoreTables) => Promise<T>,
  ): Promise<T> {
    await migrated();
    let written = false;
    try {
      return await dialect.transaction(anyDb, async (transaction) => {
        const tables = new StoreTables(transaction, dialect);
        await tables.lock();
        const result = await run(tables);
        written = true;
        return result;
      });
    } finally {
      // A commit whose answer was lost may still have happened.
      if (written)
        await Promise.all([...listeners].flatMap((each) => types.map((type) => each.changed(type, { tenant }))));
    }
  }

  return {
    name: options.name ?? 'store',
    ttl: options.ttl,
    migrate: migrated,
    editor: storeEditor({ open, edit }, options.inUse),

    async load(wanted, scope) {
      const tables = await open();
      const tenant = tenantsOf(scope);
      const parts = await inBatches(wanted, (type) => tables.types({ type, tenant }));
      const types = namesOf(parts);
      const disabled = new Set(parts.filter((part) => !part.enabled).map(({ type }) => type));
      const found = types.map(({ type }) => type);
      const rows = groupBy(await inBatches(found, (type) => tables.items({ type, tenant })), (row) => row.type);
      return types.map(({ type, name }) => {
        const byCode = new Map(rows.get(type)?.map(({ item }) => [item.code, toItem(item, !disabled.has(type))]));
        return { type, name, items: [...byCode.values()] };
      });
    },

    list: async (scope) => namesOf(await (await open()).types({ tenant: tenantsOf(scope) })),

    watch(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}

const tenantsOf = ({ tenant }: SourceScope) => (tenant == null ? [COMMON] : [COMMON, String(tenant)]);

/** One entry for each type, with the tenant's name for it over the common one. */
function namesOf(rows: TypeRow[]): { type: string; name?: string }[] {
  return [...groupBy(rows, (row) => row.type)]
    .map(([type, parts]) => ({ type, name: parts.findLast((part) => part.name !== null)?.name ?? undefined }))
    .sort((a, b) => (a.type < b.type ? -1 : 1));
}

function toItem({ version: _, sort, parent, color, ...item }: ExtendedItem, typeEnabled: boolean): Item {
  return {
    ...item,
    enabled: item.enabled && typeEnabled,
    sort: sort ?? undefined,
    parent: parent ?? undefined,
    color: color ?? undefined,
  };
}
