import type { GraphQLField, GraphQLInputType, GraphQLNamedType } from 'graphql';
import type { Mistake } from '../../diagnostics/errors.js';
import type { IndexedDictionary } from '../../dictionary/IndexedDictionary.js';
import type { Mask } from '../../mask/types.js';
import type { MaskEcho } from '../generated/types.js';
import type { DictRule } from './rules.js';

export interface DictUse extends DictRule {
  /** The GraphQL type of the field or input that holds the code; absent when `from` names a mere property. */
  codeType?: GraphQLNamedType;
  /** The arguments that an alias supplied. */
  preset?: string[];
}

export interface MaskUse extends Gate {
  func: string;
  mask: Mask;
  isBuiltIn: boolean;
  char: string;
  echo: MaskEcho;
  /** Its arguments as text, to tell two masks apart. */
  signature: string;
}

/** The library's directives on one schema element. */
export interface Directives {
  dict?: DictUse;
  mask?: MaskUse;
  encrypted?: { purpose?: string };
}

/** Who may see past a mask. With no `unless` it never opens. */
export interface Gate {
  unless?: string;
  /** The sibling whose value `can` gets as its key. */
  per?: string;
}

/** An argument or input field that has a directive, or leads to one. */
export interface InputPlan extends Directives {
  name: string;
  coordinate: string;
  type: GraphQLInputType;
  defaultValue: unknown;
}

export interface Companion {
  name: string;
  yields: 'label' | 'item';
}

/** An output field that has a directive, takes input that has one, or is read by a `from` or a `per`. */
export interface FieldPlan extends Directives {
  coordinate: string;
  field: GraphQLField<unknown, unknown>;
  /** The mask is the field's or its interface's, not that of the object type or the scalar. */
  hasOwnMask: boolean;
  inputs: InputPlan[];
  companions: Companion[];
  /** For `from`: the sibling, where there is such a field. */
  source?: FieldPlan;
  /** Another field reads it too. */
  isShared: boolean;
}

export interface SchemaPlan {
  /** By object or interface type, then by field. */
  fields: Map<string, Map<string, FieldPlan>>;
  /** By input type. */
  inputs: Map<string, InputPlan[]>;
  /** The `@dict` of each enum type. */
  enums: Map<string, DictUse>;
  /** Dictionaries made of enums' descriptions. */
  standIns: IndexedDictionary[];
  /** The masks of object types and scalars, other than `NONE`. */
  typeMasks: Map<string, MaskUse>;
  /** Misspelt and misplaced directives. */
  nearMisses: Mistake[];
}
