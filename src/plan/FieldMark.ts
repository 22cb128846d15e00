import { type GraphQLField, type GraphQLSchema, isObjectType } from 'graphql';
import type { DictUse, Gate } from './types.js';

/** How a stored code leads to a label field. `lookAhead` follows it to load the items early. */
export interface Route {
  /** The property of the parent that holds the code; absent when only a resolver can tell. */
  property?: string;
  /** One `@dict` for each field in a chain of `from` fields. Each but the last picks the next one's code. */
  steps: DictUse[];
  gates: Gate[];
}

/** Left in `extensions.codebook` on every field that `apply` made or changed, where later transforms keep it. */
export interface FieldMark {
  owner: string;
  /** `apply` added the field as a label or item. */
  isCompanion?: boolean;
  /** Under `labelsInInfo: false`: the resolvers above this field find only its code field in their `info`. */
  isLeftOutOfInfo?: boolean;
  /** The dictionary types that the field reads. */
  types?: string[];
  route?: Route;
  /** The sibling field that holds its code. */
  code?: string;
  /** The sibling fields that its `per` and `typeFrom` name. */
  keys?: string[];
  /** The argument in which a client names dictionary types, such as `type` in `dict(type:)`. */
  typesArgument?: string;
  /** Its value is masked, withheld or decrypted, or its arguments are checked or encrypted. */
  isProtected?: boolean;
  /** The masks and encryption that `apply` carried out for it; absent where it had no directive to carry out. */
  protections?: string[];
}

export function markOf(element: { extensions?: object | null } | null | undefined): FieldMark | undefined {
  return (element?.extensions as { codebook?: FieldMark } | null | undefined)?.codebook;
}

export function withMark<T extends { extensions?: object | null }>(config: T, mark: FieldMark): T {
  return { ...config, extensions: Object.assign({}, config.extensions, { codebook: mark }) };
}

export interface MarkedField {
  coordinate: string;
  field: GraphQLField<unknown, unknown>;
  mark: FieldMark;
}

export function* markedFields(schema: GraphQLSchema): Generator<MarkedField> {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    for (const field of Object.values(type.getFields())) {
      const mark = markOf(field);
      if (mark) yield { coordinate: `${type.name}.${field.name}`, field, mark };
    }
  }
}
