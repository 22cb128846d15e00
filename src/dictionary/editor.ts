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
