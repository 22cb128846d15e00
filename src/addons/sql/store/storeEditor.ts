import { randomUUID } from 'node:crypto';
import type { DictionaryBatch, ExtendedDictionary, ExtendedEditor, ExtendedItem, SourceScope } from '../../../index.js';
import { editFaults } from '../../messages/edits.js';
import { Refusal } from '../../messages/Message.js';
import { checkInput } from '../../tables/checkInput.js';
import { inBatches } from '../inBatches.js';
import { checkTree } from './checkTree.js';
import { type InUse, refuseInUse } from './refuseInUse.js';
import { COMMON, type Key, type StoreTables } from './StoreTables.js';

export interface StoreAccess {
  open(): Promise<StoreTables>;
  /** Runs one transaction, alone among edits, and invalidates after it. */
  edit<T>(types: string[], scope: SourceScope, run: (tables: StoreTables) => Promise<T>): Promise<T>;
}

const NEW_ITEM = { sort: null, enabled: true, isDefault: false, parent: null, color: null };

export function storeEditor(access: StoreAccess, inUse: InUse | undefined): Required<ExtendedEditor> {
  async function edit<T>(type: string, scope: SourceScope = {}, run: (tables: StoreTables, key: Key) => Promise<T>) {
    const key = keyOf(type, scope);
    return access.edit([type], scope, (tables) => run(tables, key));
  }

  /** Runs before the transaction, since `inUse` may need the pool's only connection. No `codes` means all. */
  async function checkUnused(type: string, scope: SourceScope = {}, codes?: string[]): Promise<void> {
    if (inUse && codes?.length !== 0) await refuseInUse(inUse, await access.open(), keyOf(type, scope), scope, codes);
  }

  return {
    extended: true,

    async list(scope = {}) {
      const rows = await (await access.open()).types({ tenant: tenantOf(scope) });
      return rows.map(({ tenant: _, ...dictionary }) => dictionary);
    },

    read: async (type, scope = {}) => read(await access.open(), { type, tenant: tenantOf(scope) }),

    async readItem(type, code, scope = {}) {
      const [row] = await (await access.open()).items({ type, tenant: tenantOf(scope), code });
      return row?.item;
    },

    createType: ({ type, name }, scope) =>
      edit(type, scope, async (tables, key) => {
        const [existing] = await tables.types(key);
        if (existing) throw new Refusal('CONFLICT', editFaults.TYPE_EXISTS(type));
        await tables.insertType(key, checkInput.name(name));
        return dictionaryAt(tables, key);
      }),

    updateType: ({ type, version, name, enabled }, scope) =>
      edit(type, scope, async (tables, key) => {
        checkVersion(key, await dictionaryAt(tables, key), version);
        await updateType(tables, key, { name, enabled });
        return dictionaryAt(tables, key);
      }),

    async deleteType({ type, version }, scope) {
      await checkUnused(type, scope);
      await edit(type, scope, async (tables, key) => {
        const dictionary = await dictionaryAt(tables, key);
        checkVersion(key, dictionary, version);
        await tables.deleteType(key);
        const codes = dictionary.items.map(({ code }) => code);
        await checkTree(tables, key, codes);
      });
    },

    createItem: ({ type, item: fields }, scope) =>
      edit(type, scope, async (tables, key) => {
        const given = checkInput.item(fields);
        const { code } = given;
        const visible = { type, tenant: [COMMON, key.tenant] };
        const types = await tables.types(visible);
        if (types.length === 0) throw typeNotFound(key);
        const namesakes = await tables.items({ ...visible, code });
        if (namesakes.some(({ tenant }) => tenant === key.tenant)) {
          throw new Refusal('CONFLICT', editFaults.CODE_EXISTS(type, code));
        }

        // An override keeps the common item's place and look, but not translations of the label that it replaces.
        const overridden = namesakes[0]?.item;
        const item: ExtendedItem = { ...NEW_ITEM, ...overridden, labels: {}, ...given, version: randomUUID() };
        await checkParents(tables, key, [item]);
        await tables.insertItems(key, [item]);
        if (overridden) await checkTree(tables, key, [code]);
        if (types.some(({ tenant }) => tenant === key.tenant)) await tables.updateType(key);
        else await tables.insertType(key, null);
        return item;
      }),

    updateItem: ({ type, code, version, changes }, scope) =>
      edit(type, scope, async (tables, key) => {
        const before = await itemAt(tables, key, code, version);
        const item = { ...before, ...checkInput.changes(changes), version: randomUUID() };
        await tables.updateItem(key, item);
        if (item.parent !== before.parent) {
          await checkParents(tables, key, [item]);
          await checkTree(tables, key, [code]);
        }
        await tables.updateType(key);
        return item;
      }),

    async deleteItem({ type, code, version }, scope) {
      await checkUnused(type, scope, [code]);
      await edit(type, scope, async (tables, key) => {
        await itemAt(tables, key, code, version);
        await tables.deleteItems(key, [code]);
        await checkTree(tables, key, [code]);
        await tables.updateType(key);
      });
    },

    async writeItems({ type, version, put, remove = [] }, scope) {
      await checkUnused(type, scope, remove);
      return edit(type, scope, (tables, key) => writeBatch(tables, key, { type, version, put, remove }));
    },

    async writeDictionaries(batches, scope = {}) {
      for (const { type, remove = [] } of batches) await checkUnused(type, scope, remove);
      const types = batches.map(({ type }) => type);
      return access.edit(types, scope, async (tables) => {
        const written = [];
        for (const batch of batches) written.push(await writeBatch(tables, keyOf(batch.type, scope), batch));
        return written;
      });
    },
  };
}

function updateType(tables: StoreTables, key: Key, { name, enabled }: Pick<DictionaryBatch, 'name' | 'enabled'>) {
  return tables.updateType(key, {
    name: name === undefined ? undefined : checkInput.name(name),
    enabled: enabled === undefined ? undefined : checkInput.enabled(enabled),
  });
}

async function writeBatch(tables: StoreTables, key: Key, batch: DictionaryBatch) {
  const { version, put, remove = [] } = batch;
  const before = await read(tables, key);
  checkVersion(key, before ?? { version: null }, version);
  const items = put.map(
    (item): ExtendedItem => ({ ...NEW_ITEM, labels: {}, ...checkInput.item(item), version: randomUUID() }),
  );
  const codes = [...items.map(({ code }) => code), ...remove.map(checkInput.code)];
  const seen = new Set<string>();
  for (const code of codes) {
    if (seen.has(code)) throw new Refusal('BAD_USER_INPUT', editFaults.CODE_GIVEN_TWICE(code));
    seen.add(code);
  }

  const existing = new Set(before?.items.map(({ code }) => code));
  if (!before) await tables.insertType(key, null);
  await updateType(tables, key, batch);
  await tables.deleteItems(key, remove);
  await tables.insertItems(
    key,
    items.filter(({ code }) => !existing.has(code)),
  );
  for (const item of items) if (existing.has(item.code)) await tables.updateItem(key, item);

  await checkParents(tables, key, items);
  await checkTree(tables, key, codes);
  return dictionaryAt(tables, key);
}

/** An empty tenant is refused, or it would edit the common rows. */
const tenantOf = ({ tenant }: SourceScope) => (tenant == null ? COMMON : checkInput.tenant(String(tenant)));

const keyOf = (type: string, scope: SourceScope): Key => ({ type: checkInput.type(type), tenant: tenantOf(scope) });

async function read(tables: StoreTables, key: Key): Promise<ExtendedDictionary | undefined> {
  // The version is read first: should an edit slip in between, it is the outdated one.
  const [row] = await tables.types(key);
  if (!row) return undefined;
  const items = (await tables.items(key)).map(({ item }) => item);
  items.sort((a, b) => (a.sort ?? Number.MAX_VALUE) - (b.sort ?? Number.MAX_VALUE));
  return { type: row.type, name: row.name, enabled: row.enabled, version: row.version, items };
}

async function dictionaryAt(tables: StoreTables, key: Key): Promise<ExtendedDictionary> {
  const dictionary = await read(tables, key);
  if (!dictionary) throw typeNotFound(key);
  return dictionary;
}

async function itemAt(tables: StoreTables, key: Key, code: string, version: string): Promise<ExtendedItem> {
  const [row] = await tables.items({ ...key, code: checkInput.code(code) });
  if (!row) {
    if ((await tables.types({ type: key.type, tenant: [COMMON, key.tenant] })).length === 0) throw typeNotFound(key);
    throw new Refusal('DICT_CODE_NOT_FOUND', editFaults.CODE_MISSING(key.type, code, key.tenant !== COMMON));
  }
  if (row.item.version !== version) throw new Refusal('CONFLICT', editFaults.ITEM_CHANGED(key.type, code));
  return row.item;
}

async function checkParents(tables: StoreTables, { type, tenant }: Key, items: ExtendedItem[]): Promise<void> {
  const parents = items.flatMap((item) => item.parent ?? []);
  const links = await inBatches(parents, (code) => tables.links({ type, tenant: [COMMON, tenant], code }));
  const found = new Set(links.map(({ code }) => code));
  const parent = parents.find((code) => !found.has(code));
  if (parent !== undefined) throw new Refusal('BAD_USER_INPUT', editFaults.PARENT_MISSING(type, parent));
}

function checkVersion({ type }: Key, stored: { version: string | null }, version: string | null): void {
  if (stored.version !== version) throw new Refusal('CONFLICT', editFaults.TYPE_CHANGED(type));
}

const typeNotFound = ({ type, tenant }: Key) =>
  new Refusal('DICT_NOT_FOUND', editFaults.TYPE_MISSING(type, tenant !== COMMON));
