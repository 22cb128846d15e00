import { asValue } from './codes.js';
import type { Code, Dict, DictError, DictItem, DictTreeOption, OptionSettings } from './types.js';

type Option = DictTreeOption<unknown>;

export function createDict(all?: DictItem[], error?: DictError, locale?: string): Dict {
  const items = all ?? [];
  const byCode = new Map(items.map((own) => [own.code, own]));
  const byName = new Map(items.map((own) => [own.enumValue, own]));
  const item = (code: Code | null | undefined, settings?: OptionSettings) =>
    code == null
      ? undefined
      : (settings?.enum && byName.get(String(code))) ||
        byCode.get(String(code)) ||
        (typeof code === 'boolean' ? byCode.get(String(+code)) : byName.get(String(code)));

  const parents = new Map<DictItem | undefined, DictItem | undefined>();
  const pathTo = (own: DictItem | undefined) => {
    const path: DictItem[] = [];
    for (; own; own = parents.get(own)) path.push(own);
    return path.reverse();
  };
  // As on the server, an orphan is a root, and so is one item of each cycle.
  for (const own of items) {
    const parent = byCode.get(own.parent as string);
    if (pathTo(parent)[0] !== own) parents.set(own, parent);
  }

  // A cascader that is given a new array starts over, so a render must get the one that it had.
  const lists = new Map<string, Option[]>();

  const list =
    (nested: boolean) =>
    ({ keep, ...settings }: OptionSettings = {}) => {
      const kept = new Set(
        ([keep] as Code[]).flat(3).flatMap((code) => (nested ? pathTo(item(code, settings)) : item(code, settings))),
      );
      const key = JSON.stringify([nested, settings, [...kept].filter((own) => own && !own.enabled)]);
      if (lists.has(key)) return lists.get(key);

      const roots: Option[] = [];
      const options = new Map<DictItem | undefined, Option>(
        (settings.byLabel ? sortByLabel(items, locale) : items).map((own) => [
          own,
          { value: asValue(own, settings), label: own.label, disabled: !own.enabled },
        ]),
      );
      // A disabled item is left out, and so hides its branch.
      for (const [own, option] of options) {
        if (option.disabled && !kept.has(own)) continue;
        const branch = nested && options.get(parents.get(own));
        if (branch) {
          branch.children ??= [];
          branch.children.push(option);
        } else roots.push(option);
      }
      lists.set(key, roots);
      return roots;
    };

  return {
    items: items.filter(({ enabled }) => enabled),
    loading: !all && !error,
    error,
    item,
    label: (code) => item(code)?.label,
    options: list(false),
    tree: list(true),
    path: (code, settings = {}) => pathTo(item(code, settings)).map((own) => asValue(own, settings)),
  } as Dict;
}

export function sortByLabel(items: DictItem[], locale?: string): DictItem[] {
  let collator = new Intl.Collator();
  try {
    collator = new Intl.Collator(locale?.replaceAll('_', '-'));
  } catch {
    // `Intl` refuses a malformed tag, which must not break a render.
  }
  return [...items].sort((a, b) => collator.compare(a.label, b.label));
}
