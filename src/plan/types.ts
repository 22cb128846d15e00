import type { GraphQLField, GraphQLInputType, GraphQLNamedType } from 'graphql';
import type { IndexedDictionary } from '../dictionary/IndexedDictionary.js';
import type { Mask } from '../mask/types.js';
import type { Mistake } from '../shared/errors.js';
import type { DictRule, MaskRule, Rule } from './rules.js';

/** One directive at one place. */
interface Use {
  /** All its arguments as text, to tell whether two uses mean the same. */
  signature: string;
}

export interface DictUse extends DictRule, Use {
  /** The GraphQL type of the field or input that holds the code; absent when `from` names a mere property. */
  codeType?: GraphQLNamedType;
  /** The arguments that an alias supplied. */
  preset?: DictRule;
}

export interface MaskUse extends MaskRule, Use {
  func: string;
  char: string;
  mask: Mask;
  isBuiltIn: boolean;
}

/** The library's directives on one schema element. */
export interface Directives {
  dict?: DictUse;
  mask?: MaskUse;
  encrypted?: { purpose?: string } & Use;
}

/** The condition on which a caller sees past a mask. With no `unless`, nobody passes the gate. */
export interface Gate {
  unless?: string;
  /** The sibling whose value `can` gets as its key. */
  per?: string;
  /** The caller must also ask with `reveal: true`. */
  onDemand?: boolean;
}

/** An input or an enum value with `FORBID`. */
export interface Forbidden {
  coordinate: string;
  unless?: string;
}

/** An argument or input field that has a directive, or leads to one. */
export interface InputPlan extends Directives {
  name: string;
  coordinate: string;
  type: GraphQLInputType;
  defaultValue: unknown;
  /** For an update's object, such as `{ set: "…" }`: its fields that take this input's mask and encryption. */
  operands: InputPlan[];
  /** The values of its enum that have `FORBID`, by internal value. */
  forbiddenValues?: ReadonlyMap<unknown, Forbidden[]>;
  /** The siblings that `typeFrom` and `under` name. */
  typeInput?: InputPlan;
  underInput?: InputPlan;
}

/** A field that `@dict` adds beside a code field: `genderLabel` or `genderItem` beside `gender`. */
export interface Companion {
  name: string;
  yields: 'label' | 'item';
}

/** An output field that has a directive, takes input that has one, or is read by a `from` or a `per`. */
export interface FieldPlan extends Directives {
  coordinate: string;
  field: GraphQLField<unknown, unknown>;
  /** The mask is on the field, its interface or a `*` rule, and does not come from the object type or the scalar. */
  hasOwnMask: boolean;
  inputs: InputPlan[];
  companions: Companion[];
  /** For `from`: the sibling, where there is such a field. */
  codeField?: FieldPlan;
  /** For `typeFrom`: the sibling, where there is such a field. */
  typeField?: FieldPlan;
  /** Another field reads it too. */
  isShared: boolean;
}

/**
 * A field, argument, input field or enum value that mirrors a masked or encrypted field, such as `UserFilter.phone`.
 */
export interface RelatedPlace {
  coordinate: string;
  /** The coordinate of the private field. */
  standsFor: string;
  /** The rule that would protect the place. */
  rule: Rule;
}

export interface SchemaPlan {
  /** By object or interface type, then by field. */
  fields: Map<string, Map<string, FieldPlan>>;
  /** By coordinate, the directives and rules of that very place, without what it inherits. */
  declared: ReadonlyMap<string, Directives>;
  /** By input type. */
  inputs: Map<string, InputPlan[]>;
  /** The `@dict` of each enum type. */
  enums: Map<string, DictUse>;
  /** Dictionaries made of enums' descriptions. */
  enumDictionaries: IndexedDictionary[];
  /** The masks of object types and scalars, other than `NONE`. */
  typeMasks: Map<string, MaskUse>;
  /** What may leave a value unprotected, such as a misspelt directive. */
  warnings: Mistake[];
  /** The related places that lack their rule, since `protectRelated` is left out. */
  unprotected: RelatedPlace[];
}
