import type { DictUse } from '../../addonApi.js';

/** Whether a `@dict` names this type, or has a pattern that fits it under `typeFrom`. */
export function mayUse(dict: DictUse, type: string): boolean {
  if (dict.typeFrom === undefined) return dict.type === type;
  const star = dict.type.indexOf('*');
  return type.startsWith(dict.type.slice(0, star)) && type.slice(star).endsWith(dict.type.slice(star + 1));
}
