import type { Executions } from '../execution/Executions.js';
import type { MaskUse } from '../plan/types.js';
import { isPlain } from './plainValue.js';
import type { Convert, Resolver } from './types.js';

/** A built-in mask on one text, which is simply the row's property. */
export interface PlainMask {
  name: string;
  use: MaskUse;
  /** For whatever is no text. */
  hide: Convert;
}

/** The warm path of a caller who gets the mask: one flat function, while no other resolver has been put around it. */
export function warmMask(
  resolve: Resolver,
  { name, use, hide }: PlainMask,
  executions: Executions,
  isAlone: () => boolean,
): Resolver {
  const { mask, unless } = use;
  return (parent, args, context, info) => {
    const isMasked = unless === undefined || executions.of(context, info).can(unless) === false;
    if (!isMasked || !isAlone() || parent == null) return resolve(parent, args, context, info);
    const value = (parent as Record<string, unknown>)[name];
    if (typeof value === 'string') return mask.hide(value);
    return isPlain(value) ? hide(value, executions.of(context, info)) : resolve(parent, args, context, info);
  };
}
