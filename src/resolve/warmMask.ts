import type { MaskUse } from '../plan/types.js';
import { isSimple } from './readProperty.js';
import type { Convert, Resolver } from './types.js';
import type { WiredField } from './WiredField.js';

/** A built-in mask on a scalar field that has no resolver. */
export interface PlainMask {
  name: string;
  use: MaskUse;
  /** Masks a value that is not a string. */
  hide: Convert;
}

/** The fast path for a caller who lacks the permission. It applies only while the field has no later resolver. */
export function warmMask(resolve: Resolver, { name, use, hide }: PlainMask, field: WiredField): Resolver {
  const { mask, unless } = use;
  const { runtime } = field;
  const { executions } = runtime;
  return (parent, args, context, info) => {
    const isMasked = unless === undefined || executions.of(context, info).can(unless, undefined) === false;
    if (!isMasked || field.later || runtime.onHidden || parent == null) return resolve(parent, args, context, info);
    const value = (parent as Record<string, unknown>)[name];
    if (typeof value === 'string') return mask.hide(value);
    return isSimple(value) ? hide(value, executions.of(context, info)) : resolve(parent, args, context, info);
  };
}
