import type { DictDirectiveArgs, EncryptedDirectiveArgs, MaskDirectiveArgs } from '../generated/types.js';
import type { BuiltInMask } from '../mask/Masks.js';
import type { MaskOptions } from '../mask/types.js';

type WithoutNull<Args> = { [Name in keyof Args]: NonNullable<Args[Name]> };

/** The arguments of `@dict`. */
export interface DictRule extends WithoutNull<DictDirectiveArgs> {}

/** The arguments of `@mask`. */
export interface MaskRule extends MaskOptions, WithoutNull<Omit<MaskDirectiveArgs, 'func' | keyof MaskOptions>> {
  func?: BuiltInMask | (string & {});
}

/** The directives that one schema coordinate gets, as if its SDL had them. */
export interface Rule {
  dict?: DictRule;
  mask?: MaskRule;
  encrypted?: WithoutNull<EncryptedDirectiveArgs>;
}

/** `Type`, `Type.field`, `Type.field(argument:)` or `*.field`. */
export const RULE_COORDINATE = /^(\w+(\.\w+(\(\w+:\))?)?|\*\.\w+)$/;
