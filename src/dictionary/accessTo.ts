import type { Catalog } from './Catalog.js';
import { LIMITS } from './limits.js';

/** Who may list a type: anyone, no one, or those with a permission. Unless `access` says, a lookup is hidden. */
export function accessTo(
  type: string,
  access: ReadonlyMap<string, boolean | string>,
  catalog: Catalog,
): boolean | string {
  if (type.length > LIMITS.text) return false;
  return access.get(type) ?? !catalog.lookups.has(type);
}
