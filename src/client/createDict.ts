import { asNumber } from './codes.js';
import type { Code, Dict, DictError, DictItem, DictTreeOption, OptionSettings } from './types.js';

type Option = DictTreeOption<string | number>;

export function createDict(all?: DictItem[], error?: DictError): Dict {
  const byCode = new Map(all?.map((item) => [item.code, item]));
  const item: Dict['item'] = (code) => (code == null ? undefined : byCode.get(String(code)));
  // A cascader that is given a new array starts over, so a render must get the one that it had.
  const lists = new Map<string, Option[]>();

  const list =
    (nested: boolean) =>
    ({ numeric, keep }: OptionSettings = {}) => {
      const kept = new Set(([keep] as Code[]).flat(3).map(item));
      // A set's loop also visits what is added to it, so this climbs to the roots.
      if (nested) for (const own of kept) kept.add(item(own?.parent));
      const key = JSON.stringify([nested, numeric, [...kept].filter((own) => own && !own.enabled)]);
      if (lists.has(key)) return lists.get(key);

      const roots: Option[] = [];
      const parents = new Map<DictItem, DictItem>();
      const options = new Map<DictItem, Option>(
        all?.map((own) => [
          own,
          { value: numeric ? asNumber(own.code) : own.code, label: own.label, disabled: !own.enabled },
        ]),
      );
      // As on the server, an orphan is a root, so is one item of each cycle, and a disabled item hides its branch.
      for (const [own, option] of options) {
        if (!own.enabled && !kept.has(own)) continue;
        const parent = nested && item(own.parent);
        let above = parent;
        while (above && above !== own) above = parents.get(above);
        if (parent && !above) {
          parents.set(own, parent);
          const branch = options.get(parent) as Option;
          branch.children ??= [];
          branch.children.push(option);
        } else roots.push(option);
      }
      lists.set(key, roots);
      return roots;
    };

  return {
    items: all?.filter(({ enabled }) => enabled) ?? [],
    loading: !all && !error,
    error,
    item,
    label: (code) => item(code)?.label,
    options: list(false) as Dict['options'],
    tree: list(true) as Dict['tree'],
  };
}
