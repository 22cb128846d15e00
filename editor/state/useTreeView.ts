import { useMemo, useState } from 'preact/hooks';
import type { Item } from './Dictionary.js';
import type { ItemTree } from './ItemTree.js';

export const PAGE_SIZE = 50;

export type TreeView = ReturnType<typeof useTreeView>;

/** What is searched for, which items are open, and which page shows. A tree that fits one page starts open. */
export function useTreeView(tree: ItemTree) {
  const [view, setView] = useState(() => ({
    search: '',
    /** A locale, to list the items that have no translation in it. */
    lacking: '',
    open: new Set(tree.items.size <= PAGE_SIZE ? tree.items.keys() : []),
    page: 0,
  }));
  const { search, lacking, open } = view;
  const rows = useMemo(() => tree.rows(search, lacking, open), [tree, search, lacking, open]);
  const page = Math.max(0, Math.min(view.page, Math.ceil(rows.length / PAGE_SIZE) - 1));
  return {
    tree,
    search,
    lacking,
    isFiltered: search.trim() !== '' || lacking !== '',
    page,
    total: rows.length,
    rows: rows.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE),
    setSearch: (text: string) => setView({ ...view, search: text, page: 0 }),
    setLacking: (locale: string) => setView({ ...view, lacking: locale, page: 0 }),
    setPage: (number: number) => setView({ ...view, page: number }),
    toggle(code: string) {
      const next = new Set(open);
      if (!next.delete(code)) next.add(code);
      setView({ ...view, open: next, page });
    },
    /** Turns to the item, and keeps the search if the item matches it. False if the filter hides it. */
    reveal(item: Item): boolean {
      const next = new Set([...open, ...tree.ancestors(item).map(({ code }) => code)]);
      for (const text of [search, '']) {
        const index = tree.rows(text, lacking, next).findIndex((row) => row.item === item);
        if (index < 0) continue;
        setView({ search: text, lacking, open: next, page: Math.floor(index / PAGE_SIZE) });
        return true;
      }
      return false;
    },
  };
}
