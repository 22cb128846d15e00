// Generated from example/ by `npm run codegen`. Do not edit.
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

/** A field that is left out stays as it is; null clears one. */
export type StudentChanges = {
  country?: string | null | undefined;
  gender?: number | null | undefined;
  hobbies?: string | null | undefined;
  name?: string | null | undefined;
  /** Stored encrypted. A masked number that a form sends back is ignored. */
  phone?: string | null | undefined;
  status?: string | null | undefined;
  teacherId?: string | number | null | undefined;
};

export type StudentFilter = {
  gender?: number | null | undefined;
  /** A whole phone number. Staff only, since a match tells whose number it is. */
  phone?: string | null | undefined;
  /** A province, a city or a county. */
  region?: string | null | undefined;
  status?: Array<string> | null | undefined;
  teacherId?: string | number | null | undefined;
};

export type StudentsQueryVariables = Exact<{
  filter?: StudentFilter | null | undefined;
  limit: number;
  offset: number;
}>;


export type StudentsQuery = { students: { total: number, rows: Array<{ id: string, name: string, gender: number, status: string, hobbies: string | null, country: string, countryLabel: string | null, teacherId: string | null, teacherName: string | null, subjectName: string | null, phone: string | null, email: string | null, genderItem: { label: string, color: string | null } | null, statusItem: { label: string, color: string | null } | null, hobbiesItem: Array<{ label: string, color: string | null } | null> | null, regionItem: { path: Array<{ label: string }> } | null }> } };

export type StudentFragment = { id: string, name: string, gender: number, status: string, hobbies: string | null, country: string, countryLabel: string | null, teacherId: string | null, teacherName: string | null, subjectName: string | null, phone: string | null, email: string | null, genderItem: { label: string, color: string | null } | null, statusItem: { label: string, color: string | null } | null, hobbiesItem: Array<{ label: string, color: string | null } | null> | null, regionItem: { path: Array<{ label: string }> } | null };

export type UpdateStudentMutationVariables = Exact<{
  id: string | number;
  changes: StudentChanges;
}>;


export type UpdateStudentMutation = { updateStudent: { id: string } };

export type StoredDictQueryVariables = Exact<{
  type: string;
}>;


export type StoredDictQuery = { storedDict: { type: string, items: Array<{ code: string, label: string, color: string | null, enabled: boolean, version: string, labels: Array<{ locale: string, label: string }> }> } | null };

export type StoredItemFragment = { code: string, label: string, color: string | null, enabled: boolean, version: string, labels: Array<{ locale: string, label: string }> };

export type CreateItemMutationVariables = Exact<{
  type: string;
  item: NewDictItem;
}>;


export type CreateItemMutation = { createDictItem: { code: string } };

export type UpdateItemMutationVariables = Exact<{
  type: string;
  code: string;
  version: string;
  changes: DictItemChanges;
}>;


export type UpdateItemMutation = { updateDictItem: { code: string } };

export type DeleteItemMutationVariables = Exact<{
  type: string;
  code: string;
  version: string;
}>;


export type DeleteItemMutation = { deleteDictItem: boolean };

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
export const StudentFragmentDoc = new TypedDocumentString(`
    fragment Student on Student {
  id
  name
  gender
  genderItem {
    label
    color
  }
  status
  statusItem {
    label
    color
  }
  hobbies
  hobbiesItem {
    label
    color
  }
  country
  countryLabel
  regionItem {
    path {
      label
    }
  }
  teacherId
  teacherName
  subjectName
  phone
  email
}
    `, {"fragmentName":"Student"}) as unknown as TypedDocumentString<StudentFragment, unknown>;
export const StoredItemFragmentDoc = new TypedDocumentString(`
    fragment StoredItem on StoredDictItem {
  code
  label
  labels {
    locale
    label
  }
  color
  enabled
  version
}
    `, {"fragmentName":"StoredItem"}) as unknown as TypedDocumentString<StoredItemFragment, unknown>;
export const StudentsDocument = new TypedDocumentString(`
    query Students($filter: StudentFilter, $limit: Int!, $offset: Int!) {
  students(filter: $filter, limit: $limit, offset: $offset) {
    total
    rows {
      ...Student
    }
  }
}
    fragment Student on Student {
  id
  name
  gender
  genderItem {
    label
    color
  }
  status
  statusItem {
    label
    color
  }
  hobbies
  hobbiesItem {
    label
    color
  }
  country
  countryLabel
  regionItem {
    path {
      label
    }
  }
  teacherId
  teacherName
  subjectName
  phone
  email
}`) as unknown as TypedDocumentString<StudentsQuery, StudentsQueryVariables>;
export const UpdateStudentDocument = new TypedDocumentString(`
    mutation UpdateStudent($id: ID!, $changes: StudentChanges!) {
  updateStudent(id: $id, changes: $changes) {
    id
  }
}
    `) as unknown as TypedDocumentString<UpdateStudentMutation, UpdateStudentMutationVariables>;
export const StoredDictDocument = new TypedDocumentString(`
    query StoredDict($type: String!) {
  storedDict(type: $type) {
    type
    items {
      ...StoredItem
    }
  }
}
    fragment StoredItem on StoredDictItem {
  code
  label
  labels {
    locale
    label
  }
  color
  enabled
  version
}`) as unknown as TypedDocumentString<StoredDictQuery, StoredDictQueryVariables>;
export const CreateItemDocument = new TypedDocumentString(`
    mutation CreateItem($type: String!, $item: NewDictItem!) {
  createDictItem(type: $type, item: $item) {
    code
  }
}
    `) as unknown as TypedDocumentString<CreateItemMutation, CreateItemMutationVariables>;
export const UpdateItemDocument = new TypedDocumentString(`
    mutation UpdateItem($type: String!, $code: String!, $version: String!, $changes: DictItemChanges!) {
  updateDictItem(type: $type, code: $code, version: $version, changes: $changes) {
    code
  }
}
    `) as unknown as TypedDocumentString<UpdateItemMutation, UpdateItemMutationVariables>;
export const DeleteItemDocument = new TypedDocumentString(`
    mutation DeleteItem($type: String!, $code: String!, $version: String!) {
  deleteDictItem(type: $type, code: $code, version: $version)
}
    `) as unknown as TypedDocumentString<DeleteItemMutation, DeleteItemMutationVariables>;