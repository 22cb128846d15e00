// Generated from editor/ by `npm run codegen`. Do not edit.
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
/** The fields of an item to change. A field that is left out stays as it is. */
export type DictItemChanges = {
  /** A JSON object, as text. Replaces all attributes. */
  attrs?: string | null | undefined;
  color?: string | null | undefined;
  enabled?: boolean | null | undefined;
  isDefault?: boolean | null | undefined;
  keywords?: Array<string> | null | undefined;
  label?: string | null | undefined;
  /** Replaces all translations. */
  labels?: Array<DictTranslationInput> | null | undefined;
  parent?: string | null | undefined;
  sort?: number | null | undefined;
};

/** A label in one locale. */
export type DictTranslationInput = {
  label: string;
  locale: string;
};

/** An item to add. */
export type NewDictItem = {
  /** A JSON object, as text. */
  attrs?: string | null | undefined;
  code: string;
  color?: string | null | undefined;
  enabled?: boolean | null | undefined;
  isDefault?: boolean | null | undefined;
  keywords?: Array<string> | null | undefined;
  label: string;
  labels?: Array<DictTranslationInput> | null | undefined;
  parent?: string | null | undefined;
  sort?: number | null | undefined;
};

export type SummaryFragment = { type: string, name: string | null, sources: Array<string>, inStore: boolean, isLookup: boolean, enabled: boolean };

export type StoredFragment = { code: string, label: string, sort: number | null, enabled: boolean, isDefault: boolean, parent: string | null, color: string | null, attrs: string | null, keywords: Array<string>, version: string, labels: Array<{ locale: string, label: string }> };

export type ListDictionariesQueryVariables = Exact<{ [key: string]: never; }>;


export type ListDictionariesQuery = { editableDicts: Array<{ type: string, name: string | null, sources: Array<string>, inStore: boolean, isLookup: boolean, enabled: boolean }> };

export type ReadRevisionQueryVariables = Exact<{
  type: string;
}>;


export type ReadRevisionQuery = { editableDict: { revision: string } | null };

export type ReadDictionaryQueryVariables = Exact<{
  type: string;
}>;


export type ReadDictionaryQuery = { editableDict: { revision: string, type: string, name: string | null, sources: Array<string>, inStore: boolean, isLookup: boolean, enabled: boolean, stored: { name: string | null, version: string, items: Array<{ code: string, label: string, sort: number | null, enabled: boolean, isDefault: boolean, parent: string | null, color: string | null, attrs: string | null, keywords: Array<string>, version: string, labels: Array<{ locale: string, label: string }> }> } | null, inherited: Array<{ code: string, label: string, sort: number | null, enabled: boolean, isDefault: boolean, parent: string | null, color: string | null, attrs: string | null, keywords: Array<string>, source: string, overridable: boolean, labels: Array<{ locale: string, label: string }> }> | null } | null };

export type CreateTypeMutationVariables = Exact<{
  type: string;
  name?: string | null | undefined;
}>;


export type CreateTypeMutation = { createDictType: { version: string } };

export type UpdateTypeMutationVariables = Exact<{
  type: string;
  version: string;
  name?: string | null | undefined;
  enabled?: boolean | null | undefined;
}>;


export type UpdateTypeMutation = { updateDictType: { version: string } };

export type DeleteTypeMutationVariables = Exact<{
  type: string;
  version: string;
}>;


export type DeleteTypeMutation = { deleteDictType: boolean };

export type RefreshTypeMutationVariables = Exact<{
  type: string;
}>;


export type RefreshTypeMutation = { refreshDict: boolean };

export type CreateItemMutationVariables = Exact<{
  type: string;
  item: NewDictItem;
}>;


export type CreateItemMutation = { createDictItem: { version: string } };

export type UpdateItemMutationVariables = Exact<{
  type: string;
  code: string;
  version: string;
  changes: DictItemChanges;
}>;


export type UpdateItemMutation = { updateDictItem: { version: string } };

export type DeleteItemMutationVariables = Exact<{
  type: string;
  code: string;
  version: string;
}>;


export type DeleteItemMutation = { deleteDictItem: boolean };

export type ExportFileQueryVariables = Exact<{
  type: string;
  format: string;
}>;


export type ExportFileQuery = { exportDict: { name: string, mediaType: string, base64: string } };

export type PreviewImportQueryVariables = Exact<{
  type: string;
  file: string;
  deleteMissing: boolean;
}>;


export type PreviewImportQuery = { previewDictImport: { version: string, unchanged: number, changes: Array<{ code: string, columns: Array<string>, before: Array<string> | null, after: Array<string> | null }>, errors: Array<{ row: number | null, message: string }> } };

export type ImportFileMutationVariables = Exact<{
  type: string;
  file: string;
  deleteMissing: boolean;
  version: string;
}>;


export type ImportFileMutation = { importDict: { version: string } };

export class TypedDocumentString<TResult, TVariables>
  extends String
  implements DocumentTypeDecoration<TResult, TVariables>
{
  __apiType?: NonNullable<DocumentTypeDecoration<TResult, TVariables>['__apiType']>;
  private value: string;
  public __meta__?: Record<string, any> | undefined;

  constructor(value: string, __meta__?: Record<string, any> | undefined) {
    super(value);
    this.value = value;
    this.__meta__ = __meta__;
  }

  override toString(): string & DocumentTypeDecoration<TResult, TVariables> {
    return this.value;
  }
}
export const SummaryFragmentDoc = new TypedDocumentString(`
    fragment Summary on EditableDict {
  type
  name
  sources
  inStore
  isLookup
  enabled
}
    `, {"fragmentName":"Summary"}) as unknown as TypedDocumentString<SummaryFragment, unknown>;
export const StoredFragmentDoc = new TypedDocumentString(`
    fragment Stored on StoredDictItem {
  code
  label
  labels {
    locale
    label
  }
  sort
  enabled
  isDefault
  parent
  color
  attrs
  keywords
  version
}
    `, {"fragmentName":"Stored"}) as unknown as TypedDocumentString<StoredFragment, unknown>;
export const ListDictionariesDocument = new TypedDocumentString(`
    query ListDictionaries {
  editableDicts {
    ...Summary
  }
}
    fragment Summary on EditableDict {
  type
  name
  sources
  inStore
  isLookup
  enabled
}`) as unknown as TypedDocumentString<ListDictionariesQuery, ListDictionariesQueryVariables>;
export const ReadRevisionDocument = new TypedDocumentString(`
    query ReadRevision($type: String!) {
  editableDict(type: $type) {
    revision
  }
}
    `) as unknown as TypedDocumentString<ReadRevisionQuery, ReadRevisionQueryVariables>;
export const ReadDictionaryDocument = new TypedDocumentString(`
    query ReadDictionary($type: String!) {
  editableDict(type: $type) {
    ...Summary
    revision
    stored {
      name
      version
      items {
        ...Stored
      }
    }
    inherited {
      code
      label
      labels {
        locale
        label
      }
      sort
      enabled
      isDefault
      parent
      color
      attrs
      keywords
      source
      overridable
    }
  }
}
    fragment Summary on EditableDict {
  type
  name
  sources
  inStore
  isLookup
  enabled
}
fragment Stored on StoredDictItem {
  code
  label
  labels {
    locale
    label
  }
  sort
  enabled
  isDefault
  parent
  color
  attrs
  keywords
  version
}`) as unknown as TypedDocumentString<ReadDictionaryQuery, ReadDictionaryQueryVariables>;
export const CreateTypeDocument = new TypedDocumentString(`
    mutation CreateType($type: String!, $name: String) {
  createDictType(type: $type, name: $name) {
    version
  }
}
    `) as unknown as TypedDocumentString<CreateTypeMutation, CreateTypeMutationVariables>;
export const UpdateTypeDocument = new TypedDocumentString(`
    mutation UpdateType($type: String!, $version: String!, $name: String, $enabled: Boolean) {
  updateDictType(type: $type, version: $version, name: $name, enabled: $enabled) {
    version
  }
}
    `) as unknown as TypedDocumentString<UpdateTypeMutation, UpdateTypeMutationVariables>;
export const DeleteTypeDocument = new TypedDocumentString(`
    mutation DeleteType($type: String!, $version: String!) {
  deleteDictType(type: $type, version: $version)
}
    `) as unknown as TypedDocumentString<DeleteTypeMutation, DeleteTypeMutationVariables>;
export const RefreshTypeDocument = new TypedDocumentString(`
    mutation RefreshType($type: String!) {
  refreshDict(type: $type)
}
    `) as unknown as TypedDocumentString<RefreshTypeMutation, RefreshTypeMutationVariables>;
export const CreateItemDocument = new TypedDocumentString(`
    mutation CreateItem($type: String!, $item: NewDictItem!) {
  createDictItem(type: $type, item: $item) {
    version
  }
}
    `) as unknown as TypedDocumentString<CreateItemMutation, CreateItemMutationVariables>;
export const UpdateItemDocument = new TypedDocumentString(`
    mutation UpdateItem($type: String!, $code: String!, $version: String!, $changes: DictItemChanges!) {
  updateDictItem(type: $type, code: $code, version: $version, changes: $changes) {
    version
  }
}
    `) as unknown as TypedDocumentString<UpdateItemMutation, UpdateItemMutationVariables>;
export const DeleteItemDocument = new TypedDocumentString(`
    mutation DeleteItem($type: String!, $code: String!, $version: String!) {
  deleteDictItem(type: $type, code: $code, version: $version)
}
    `) as unknown as TypedDocumentString<DeleteItemMutation, DeleteItemMutationVariables>;
export const ExportFileDocument = new TypedDocumentString(`
    query ExportFile($type: String!, $format: String!) {
  exportDict(type: $type, format: $format) {
    name
    mediaType
    base64
  }
}
    `) as unknown as TypedDocumentString<ExportFileQuery, ExportFileQueryVariables>;
export const PreviewImportDocument = new TypedDocumentString(`
    query PreviewImport($type: String!, $file: String!, $deleteMissing: Boolean!) {
  previewDictImport(type: $type, file: $file, deleteMissing: $deleteMissing) {
    version
    unchanged
    changes {
      code
      columns
      before
      after
    }
    errors {
      row
      message
    }
  }
}
    `) as unknown as TypedDocumentString<PreviewImportQuery, PreviewImportQueryVariables>;
export const ImportFileDocument = new TypedDocumentString(`
    mutation ImportFile($type: String!, $file: String!, $deleteMissing: Boolean!, $version: String!) {
  importDict(
    type: $type
    file: $file
    deleteMissing: $deleteMissing
    version: $version
  ) {
    version
  }
}
    `) as unknown as TypedDocumentString<ImportFileMutation, ImportFileMutationVariables>;