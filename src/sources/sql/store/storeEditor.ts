import { randomUUID } from 'node:crypto';
import { CodebookError } from '../../../diagnostics/errors.js';
import type { ExtendedDictionary, ExtendedEditor, ExtendedItem, ItemBatch } from '../../../dictionary/editor.js';
import type { SourceScope } from '../../../dictionary/scope.js';
import { inBatches } from '../inBatches.js';
import { checkInput } from './checkInput.js';
import { checkTree } from './checkTree.js';
import { COMMON, type Key, type StoreTables } from './StoreTables.js';

export interface StoreAccess {
  open(): Promise<StoreTables>;
  /** Runs one transaction, alone among edits, and invalidates after it. */
  edit<T>(type: string, scope: SourceScope, run: (tables: StoreTables) => Promise<T>): Promise<T>;
}

const NEW_ITEM = { sort: null, enabled: true, isDefault: false, parent: null, color: null };
const quote = (text: string) => JSON.stringify(text);

export function storeEditor(access: StoreAccess): ExtendedEditor {
  async function edit<T>(type: string, scope: SourceScope = {}, run: (tables: StoreTables, key: Key) => Promise<T>) {
    const key = { type: checkInput.type(type), tenant: tenantOf(scope) };
    return access.edit(type, scope, (tables) => run(tables, key));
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
        if (existing) throw new CodebookError('CONFLICT', `Dictionary ${quote(type)} already exists.`);
        await tables.insertType(key, checkInput.name(name));
        return dictionaryAt(tables, key);
      }),

    updateType: ({ type, version, name, enabled }, scope) =>
      edit(type, scope, async (tables, key) => {
        checkVersion(`Dictionary ${quote(type)}`, await dictionaryAt(tables, key), version);
        await tables.updateType(key, {
          name: name === undefined ? undefined : checkInput.name(name),
          enabled: enabled === undefined ? undefined : checkInput.enabled(enabled),
        });
        return dictionaryAt(tables, key);
      }),

    deleteType: ({ type, version }, scope) =>
      edit(type, scope, async (tables, key) => {
        const dictionary = await dictionaryAt(tables, key);
        checkVersion(`Dictionary ${quote(type)}`, dictionary, version);
        await tables.deleteType(key);
        await checkTree(
          tables,
          key,
          dictionary.items.map(({ code }) => code),
        );
      }),

    createItem: ({ type, item: fields }, scope) =>
      edit(type, scope, async (tables, key) => {
        const given = checkInput.item(fields);
        const { code } = given;
        const visible = { type, tenant: [COMMON, key.tenant] };
        const types = await tables.types(visible);
        if (types.length === 0) throw typeNotFound(key);
        const namesakes = await tables.items({ ...visible, code });
        if (namesakes.some(({ tenant }) => tenant === key.tenant)) {
          throw new CodebookError('CONFLICT', `Dictionary ${quote(type)} already has the code ${quote(code)}.`);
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

    deleteItem: ({ type, code, version }, scope) =>
      edit(type, scope, async (tables, key) => {
        await itemAt(tables, key, code, version);
        await tables.deleteItems(key, [code]);
        await checkTree(tables, key, [code]);
        await tables.updateType(key);
      }),

    writeItems: (batch, scope) => edit(batch.type, scope, (tables, key) => writeItems(tables, key, batch)),
  };
}

async function writeItems(tables: StoreTables, key: Key, { version, put, remove = [] }: ItemBatch) {
  const before = await read(tables, key);
  checkVersion(`Dictionary ${quote(key.type)}`, before ?? { version: null }, version);
  const items = put.map(
    (item): ExtendedItem => ({ ...NEW_ITEM, labels: {}, ...checkInput.item(item), version: randomUUID() }),
  );
  const codes = [...items.map(({ code }) => code), ...remove.map(checkInput.code)];
  const seen = new Set<string>();
  for (const code of codes) {
    if (seen.has(code)) throw new CodebookError('BAD_USER_INPUT', `The code ${quote(code)} is given twice. Keep one.`);
    seen.add(code);
  }

  const existing = new Set(before?.items.map(({ code }) => code));
  if (before) await tables.updateType(key);
  else await tables.insertType(key, null);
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
    const hint = key.tenant === COMMON ? '' : ' for this tenant. To override a common item, create one with its code';
    throw new CodebookError('DICT_CODE_NOT_FOUND', `Dictionary ${quote(key.type)} has no code ${quote(code)}${hint}.`);
  }
  checkVersion(`Item ${quote(code)} of ${quote(key.type)}`, row.item, version);
  return row.item;
}

async function checkParents(tables: StoreTables, { type, tenant }: Key, items: ExtendedItem[]): Promise<void> {
  const parents = items.flatMap((item) => item.parent ?? []);
  const links = await inBatches(parents, (code) => tables.links({ type, tenant: [COMMON, tenant], code }));
  const found = new Set(links.map(({ code }) => code));
  const parent = parents.find((code) => !found.has(code));
  if (parent === undefined) return;
  throw new CodebookError('BAD_USER_INPUT', `The parent ${quote(parent)} is not in ${quote(type)}. Create it first.`);
}

function checkVersion(what: string, stored: { version: string | null }, version: string | null): void {
  if (stored.version === version) return;
  throw new CodebookError('CONFLICT', `${what} has changed since that version. Read it again, then repeat the edit.`);
}

function typeNotFound({ type, tenant }: Key): CodebookError {
  const whose = tenant === COMMON ? '' : ' for this tenant';
  return new CodebookError('DICT_NOT_FOUND', `The store has no dictionary ${quote(type)}${whose}. Create it first.`);
}
