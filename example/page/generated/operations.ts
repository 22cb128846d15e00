// Generated from example/ by `npm run codegen`. Do not edit.
/** Internal type. DO NOT USE DIRECTLY. */
type Exact<T extends { [key: string]: unknown }> = { [K in keyof T]: T[K] };
/** Internal type. DO NOT USE DIRECTLY. */
export type Incremental<T> = T | { [P in keyof T]?: P extends ' $fragmentName' | '__typename' ? T[P] : never };
import type { DocumentTypeDecoration } from '@graphql-typed-document-node/core';
/** A field that is left out stays as it is; null clears one. A student may keep a disabled code, but not gain one. */
export type StudentChanges = {
  /** Adds a line to the note, and so keeps the numbers that the caller cannot see. */
  addToNote?: string | null | undefined;
  country?: string | null | undefined;
  gender?: number | null | undefined;
  hobbies?: string | null | undefined;
  name?: string | null | undefined;
  /** Replaces the note. One that holds a masked number is refused: ignoring it would drop the words around it. */
  note?: string | null | undefined;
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


export type StudentsQuery = { students: { total: number, rows: Array<{ id: string, name: string, gender: number, status: string, hobbies: string | null, country: string, countryLabel: string | null, teacherId: string | null, teacherName: string | null, subjectName: string | null, phone: string | null, email: string | null, note: string | null, genderItem: { label: string, color: string | null } | null, statusItem: { label: string, color: string | null } | null, hobbiesItem: Array<{ label: string, color: string | null } | null> | null, regionItem: { path: Array<{ label: string }> } | null }> }, statuses: Array<{ code: string, label: string, enabled: boolean }> | null };

export type StudentFragment = { id: string, name: string, gender: number, status: string, hobbies: string | null, country: string, countryLabel: string | null, teacherId: string | null, teacherName: string | null, subjectName: string | null, phone: string | null, email: string | null, note: string | null, genderItem: { label: string, color: string | null } | null, statusItem: { label: string, color: string | null } | null, hobbiesItem: Array<{ label: string, color: string | null } | null> | null, regionItem: { path: Array<{ label: string }> } | null };

export type UpdateStudentMutationVariables = Exact<{
  id: string | number;
  changes: StudentChanges;
}>;


export type UpdateStudentMutation = { updateStudent: { id: string } };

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
  note
}
    `, {"fragmentName":"Student"}) as unknown as TypedDocumentString<StudentFragment, unknown>;
export const StudentsDocument = new TypedDocumentString(`
    query Students($filter: StudentFilter, $limit: Int!, $offset: Int!) {
  students(filter: $filter, limit: $limit, offset: $offset) {
    total
    rows {
      ...Student
    }
  }
  statuses: dict(type: "status", includeDisabled: true) {
    code
    label
    enabled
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
  note
}`) as unknown as TypedDocumentString<StudentsQuery, StudentsQueryVariables>;
export const UpdateStudentDocument = new TypedDocumentString(`
    mutation UpdateStudent($id: ID!, $changes: StudentChanges!) {
  updateStudent(id: $id, changes: $changes) {
    id
  }
}
    `) as unknown as TypedDocumentString<UpdateStudentMutation, UpdateStudentMutationVariables>;