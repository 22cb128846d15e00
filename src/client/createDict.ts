import type { Dict, DictError, DictItem } from './types.js';

export function createDict(all?: DictItem[], error?: DictError): Dict {
  const byCode = new Map(all?.map((item) => [item.code, item]));
  const item: Dict['item'] = (code) => (code == null ? undefined : byCode.get(String(code)));
  return {
    items: all?.filter(({ enabled }) => enabled) ?? [],
    loading: !all && !error,
    error,
    item,
    label: (code) => item(code)?.label,
  };
}
