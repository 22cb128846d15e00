import type { JsonValue } from '../shared/JsonValue.js';
import type { SourceScope } from './scope.js';

export interface StoredItem {
  code: string;
  label: string;
  labels: Record<string, string>;
  sort: number | null;
  enabled: boolean;
  isDefault: boolean;
  parent: string | null;
  color: string | null;
  /** Opaque. Changes with every edit of this item, and is never used again. */
  version: string;
}

export interface StoredDictionary {
  type: string;
  name: string | null;
  /** Opaque. Changes with every edit of this dictionary or its items, and is never used again. */
  version: string;
  items: StoredItem[];
}

/** A field that is left out stays as it is; null clears it. */
export type ItemChanges = Partial<Omit<StoredItem, 'code' | 'version'>>;

export type NewItem = ItemChanges & Pick<StoredItem, 'code' | 'label'>;

/**
 * Edits the rows of the scope's tenant, or the common rows when there is no tenant.
 *
 * Each edit is one transaction, and tells the source's listener once it has committed. A refusal changes nothing and
 * is a `CodebookError`: `CONFLICT`, `BAD_USER_INPUT`, `DICT_NOT_FOUND` or `DICT_CODE_NOT_FOUND`.
 */
export interface DictionaryEditor {
  read(type: string, scope?: SourceScope): Promise<StoredDictionary | undefined>;
  createType(input: { type: string; name?: string | null }, scope?: SourceScope): Promise<StoredDictionary>;
  updateType(
    input: { type: string; version: string; name?: string | null },
    scope?: SourceScope,
  ): Promise<StoredDictionary>;
  deleteType(input: { type: string; version: string }, scope?: SourceScope): Promise<void>;
  createItem(input: { type: string; item: NewItem }, scope?: SourceScope): Promise<StoredItem>;
  updateItem(
    input: { type: string; code: string; version: string; changes: ItemChanges },
    scope?: SourceScope,
  ): Promise<StoredItem>;
  deleteItem(input: { type: string; code: string; version: string }, scope?: SourceScope): Promise<void>;
}

/** Each is absent when it is empty. */
interface Extras {
  attrs?: Record<string, JsonValue>;
  keywords?: string[];
}

export type ExtendedItem = StoredItem & Extras;
export type ExtendedChanges = ItemChanges & Extras;
export type NewExtendedItem = NewItem & Extras;

export interface ExtendedDictionary extends StoredDictionary {
  /** A disabled dictionary serves all its items as disabled, and keeps their own flags. */
  enabled: boolean;
  items: ExtendedItem[];
}

/** Many changes to one dictionary. */
export interface ItemBatch {
  type: string;
  /** The dictionary's version, or null if it is yet to be created. */
  version: string | null;
  /** Items to add, or to replace whole, in any order. */
  put: NewExtendedItem[];
  remove?: string[];
}

/** Changes to a dictionary's items, and to the dictionary itself. What is left out stays as it is. */
export interface DictionaryBatch extends ItemBatch {
  name?: string | null;
  enabled?: boolean;
}

/** An editor that also keeps attributes and keywords, disables dictionaries and imports. `sqlStore` has one. */
export interface ExtendedEditor extends DictionaryEditor {
  /** Without it, an edit that needs one of those is refused, so that nothing is dropped in silence. */
  readonly extended: true;
  /** The dictionaries that `read` would give, without their items. */
  list(scope?: SourceScope): Promise<Omit<ExtendedDictionary, 'items'>[]>;
  read(type: string, scope?: SourceScope): Promise<ExtendedDictionary | undefined>;
  readItem(type: string, code: string, scope?: SourceScope): Promise<ExtendedItem | undefined>;
  createType(input: { type: string; name?: string | null }, scope?: SourceScope): Promise<ExtendedDictionary>;
  updateType(
    input: { type: string; version: string; name?: string | null; enabled?: boolean },
    scope?: SourceScope,
  ): Promise<ExtendedDictionary>;
  createItem(input: { type: string; item: NewExtendedItem }, scope?: SourceScope): Promise<ExtendedItem>;
  updateItem(
    input: { type: string; code: string; version: string; changes: ExtendedChanges },
    scope?: SourceScope,
  ): Promise<ExtendedItem>;
  /** Makes all the changes in one transaction, or none. */
  writeItems(batch: ItemBatch, scope?: SourceScope): Promise<ExtendedDictionary>;
  /** The same for several dictionaries, answering in their order. Without it, a file of several types is refused. */
  writeDictionaries?(batches: DictionaryBatch[], scope?: SourceScope): Promise<ExtendedDictionary[]>;
}

export function isExtended(editor: DictionaryEditor): editor is ExtendedEditor {
  return 'extended' in editor && editor.extended === true;
}
