import type { BuiltInMask } from '../../mask/Masks.js';
import type { MaskOptions } from '../../mask/types.js';

/** The arguments of `@dict`. */
export interface DictRule {
  type: string;
  from?: string;
  pick?: string;
  as?: string;
  separator?: string;
  default?: string;
  onMissing?: 'NULL' | 'CODE' | 'ERROR';
  allowDisabled?: boolean;
}

/** The arguments of `@mask`. */
export interface MaskRule extends MaskOptions {
  func?: BuiltInMask | (string & {});
  unless?: string;
  per?: string;
  echo?: 'REJECT' | 'IGNORE';
}

/** The directives that one schema coordinate gets, as if its SDL had them. */
export interface Rule {
  dict?: DictRule;
  mask?: MaskRule;
  encrypted?: { purpose?: string };
}

/** `Type`, `Type.field`, `Type.field(argument:)` or `*.field`. */
export const RULE_COORDINATE = /^(\w+(\.\w+(\(\w+:\))?)?|\*\.\w+)$/;
