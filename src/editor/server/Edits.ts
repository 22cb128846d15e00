import { CodebookError } from '../../diagnostics/errors.js';
import type { Edit } from '../../diagnostics/events.js';
import {
  type ExtendedChanges,
  type ExtendedEditor,
  isExtended,
  type NewExtendedItem,
} from '../../dictionary/editor.js';
import { type Caller, EditableDictionary } from './EditableDictionary.js';
import { type ImportPlan, planImport } from './planImport.js';
import { readImport } from './readImport.js';

type Versioned = { type: string; version: string };
type Upload = { type: string; file: string; deleteMissing: boolean };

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
    const editor = this.#editor(input.enabled === false && 'disable a dictionary');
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

  async previewImport(upload: Upload): Promise<ImportPlan> {
    return (await this.#plan(upload)).plan;
  }

  async import({ version, ...upload }: Upload & Versioned): Promise<ImportPlan> {
    const { plan, stored } = await this.#plan(upload);
    const { type, put, remove = [] } = plan.batch;
    const [error] = plan.errors;
    if (error) {
      const where = error.row === undefined ? '' : `Row ${error.row}: `;
      throw new CodebookError('BAD_USER_INPUT', `Nothing was imported. ${where}${error.message}`);
    }
    if (plan.version !== version)
      throw new CodebookError('CONFLICT', 'The dictionary has changed since that preview. Preview the file again.');
    if (plan.changes.length === 0) return plan;

    const written = await this.#editor().writeItems(plan.batch, this.#caller.scope);
    if (!stored) this.#record({ action: 'createType', type, before: null, after: { ...written, items: [] } });
    const [was, is] = [stored, written].map((each) => new Map(each?.items.map((item) => [item.code, item])));
    for (const code of [...put.map((item) => item.code), ...remove]) {
      const [before, after] = [was?.get(code) ?? null, is?.get(code) ?? null];
      this.#record({
        action: before ? (after ? 'updateItem' : 'deleteItem') : 'createItem',
        type,
        code,
        before,
        after,
      });
    }
    return plan;
  }

  async #plan({ type, file, deleteMissing }: Upload) {
    this.#editor('import a file');
    this.#refuseLookup(type);
    const dictionary = await EditableDictionary.find(this.#caller, type);
    const [stored, inherited = []] = await Promise.all([dictionary?.stored(), dictionary?.inherited()]);
    const target = { type, storeName: this.#caller.store.name, stored, inherited };
    return { stored, plan: planImport(target, await readImport(type, file), deleteMissing) };
  }

  /** A plain `DictionaryEditor` serves every edit that has no `need` of an extended one. */
  #editor(need?: string | false): ExtendedEditor {
    const { name, editor } = this.#caller.store;
    if (!need || isExtended(editor)) return editor as ExtendedEditor;
    throw new CodebookError(
      'BAD_USER_INPUT',
      `The source "${name}" cannot ${need}: its editor is not an ExtendedEditor.`,
    );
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
    if (!this.#caller.snapshot.isLookup(type)) return;
    throw new CodebookError(
      'CONFLICT',
      `"${type}" is a lookup, which would hide this dictionary. Choose another name.`,
    );
  }
}

function needOf({ attrs = {}, keywords = [] }: ExtendedChanges): string | false {
  return Object.keys(attrs).length + keywords.length > 0 && 'keep attributes or keywords';
}
