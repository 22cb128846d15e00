import type { DictItem, StaticItem } from './types.js';

type Nullable = 'color' | 'enumValue';

/** The one shape of an item, whether it is static or fetched. Whatever else came with it, such as `__typename`, goes. */
export function toItem(item: Omit<StaticItem, Nullable> & { [Key in Nullable]?: string | null }): DictItem {
  return {
    code: String(item.code),
    value: String(item.code),
    label: item.label,
    enabled: item.enabled ?? true,
    isDefault: item.isDefault ?? false,
    color: item.color ?? undefined,
    parent: item.parent?.toString(),
    attrs: item.attrs,
    enumValue: item.enumValue ?? undefined,
  };
}
