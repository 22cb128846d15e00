import { type Edit, type ExtendedChanges, isExtended, type NewExtendedItem } from '../../../addonApi.js';
import type { ExtendedDictionary, ExtendedEditor, ExtendedItem } from '../../../index.js';
import { editFaults, importFaults, type Need } from '../../messages/edits.js';
import { Refusal } from '../../messages/Message.js';
import type { Caller } from './EditableDictionary.js';
import { type ItemEdit, planEdits } from './planEdits.js';
import type { ImportPlan } from './planImport.js';
import type { Upload } from './readImport.js';

type Versioned = { type: string; version: string };

/**
 * A caller's edits, each recorded once it has committed. What is read before an edit is exactly what the edit
 * replaced: had anything come between, the store would have refused its version.
 */
export class Edits {
  readonly #caller: Caller;
  readonly #record: (edit: Edit) => void;

  constructor(caller: Caller, record: (edit: Edit) => void) {
    this.#caller = caller;
    this.#record = record;
  }

  async createType(input: { type: string; name?: string | null }) {
    this.#refuseLookup(input.type);
    const after = await this.#editor().createType(input, this.#caller.scope);
    this.#record({ action: 'createType', type: input.type, before: null, after });
    return after;
  }

  async updateType(input: Versioned & { name?: string | null; enabled?: boolean }) {
    const editor = this.#editor(input.enabled === false && 'disabling');
    const before = await this.#dictionary(input.type);
    const after = await editor.updateType(input, this.#caller.scope);
    this.#record({ action: 'updateType', type: input.type, before, after });
    return after;
  }

  async deleteType(input: Versioned): Promise<true> {
    const before = await this.#dictionary(input.type);
    await this.#editor().deleteType(input, this.#caller.scope);
    this.#record({ action: 'deleteType', type: input.type, before, after: null });
    return true;
  }

  async createItem({ type, item }: { type: string; item: NewExtendedItem }) {
    const after = await this.#editor(needOf(item)).createItem({ type, item }, this.#caller.scope);
    this.#record({ action: 'createItem', type, code: item.code, before: null, after });
    return after;
  }

  async updateItem(input: Versioned & { code: string; changes: ExtendedChanges }) {
    const editor = this.#editor(needOf(input.changes));
    const before = await this.#item(input);
    const after = await editor.updateItem(input, this.#caller.scope);
    this.#record({ action: 'updateItem', type: input.type, code: input.code, before, after });
    return after;
  }

  async deleteItem(input: Versioned & { code: string }): Promise<true> {
    const before = await this.#item(input);
    await this.#editor().deleteItem(input, this.#caller.scope);
    this.#record({ action: 'deleteItem', type: input.type, code: input.code, before, after: null });
    return true;
  }

  /** Gives the items that were added or changed. */
  async writeItems(type: string, edits: ItemEdit[]): Promise<ExtendedItem[]> {
    const editor = this.#editor('batches');
    this.#refuseLookup(type);
    if (edits.length === 0) return [];
    const stored = await editor.read(type, this.#caller.scope);
    const batch = planEdits(type, stored, edits);
    const written = await editor.writeItems(batch, this.#caller.scope);
    this.#recordWrite({ batch, stored }, written);
    const codes = new Set(batch.put.map(({ code }) => code));
    return written.items.filter(({ code }) => codes.has(code));
  }

  async previewImport(upload: Upload): Promise<ImportPlan> {
    const editor = this.#editor('importing');
    if (upload.type) this.#refuseLookup(upload.type);
    const { planImport } = await import('./planImport.js');
    const plan = await planImport(this.#caller, editor, upload);
    if (!plan.isWhole || editor.writeDictionaries) return plan;
    return { ...plan, errors: [{ reason: editFaults.ONE_DICTIONARY_ONLY(this.#caller.store.name) }] };
  }

  async import(upload: Upload, version: string): Promise<ImportPlan> {
    const plan = await this.previewImport(upload);
    const [error] = plan.errors;
    if (error) throw new Refusal('BAD_USER_INPUT', importFaults.NOT_IMPORTED(error.reason, error.row));
    if (plan.version !== version) throw new Refusal('CONFLICT', importFaults.PREVIEW_OUTDATED());
    const batches = plan.writes.map(({ batch }) => batch);
    if (!batches[0]) return plan;

    const [editor, { scope }] = [this.#editor(), this.#caller];
    const written = plan.isWhole
      ? await editor.writeDictionaries?.(batches, scope)
      : [await editor.writeItems(batches[0], scope)];
    for (const [index, write] of plan.writes.entries())
      this.#recordWrite(write, written?.[index] as ExtendedDictionary);
    return plan;
  }

  #recordWrite({ batch, stored }: ImportPlan['writes'][number], written: ExtendedDictionary): void {
    const { type, put, remove = [], name, enabled } = batch;
    if (!stored) this.#record({ action: 'createType', type, before: null, after: { ...written, items: [] } });
    else if (name !== undefined || enabled !== undefined)
      this.#record({ action: 'updateType', type, before: stored, after: { ...written, items: stored.items } });
    const [was, is] = [stored, written].map((each) => new Map(each?.items.map((item) => [item.code, item])));
    for (const code of [...put.map((item) => item.code), ...remove]) {
      const [before, after] = [was?.get(code) ?? null, is?.get(code) ?? null];
      const action = before ? (after ? 'updateItem' : 'deleteItem') : 'createItem';
      this.#record({ action, type, code, before, after });
    }
  }

  /** A plain `DictionaryEditor` serves every edit that has no `need` of an extended one. */
  #editor(need?: Need | false): ExtendedEditor {
    const { name, editor } = this.#caller.store;
    if (!need || isExtended(editor)) return editor as ExtendedEditor;
    throw new Refusal('BAD_USER_INPUT', editFaults.NOT_EXTENDED(name, need));
  }

  /** A copy, since an editor may hand out the very objects that it goes on to change. */
  async #dictionary(type: string) {
    const stored = await this.#editor().read(type, this.#caller.scope);
    return stored ? { ...stored, items: stored.items.map((item) => ({ ...item })) } : null;
  }

  async #item({ type, code }: { type: string; code: string }) {
    const { store, scope } = this.#caller;
    if (isExtended(store.editor)) return (await store.editor.readItem(type, code, scope)) ?? null;
    return (await this.#dictionary(type))?.items.find((item) => item.code === code) ?? null;
  }

  #refuseLookup(type: string): void {
    if (this.#caller.snapshot.isLookup(type)) throw new Refusal('CONFLICT', editFaults.TYPE_IS_LOOKUP(type));
  }
}

function needOf({ attrs = {}, keywords = [] }: ExtendedChanges): Need | false {
  return Object.keys(attrs).length + keywords.length > 0 && 'extras';
}
