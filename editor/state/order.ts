import type { ItemFields } from '../../src/addons/editor/cells.js';
import { type Change, changeOf } from './Change.js';
import type { Dictionary, Item } from './Dictionary.js';
import { ItemTree } from './ItemTree.js';

// Items are ordered by `sort`, then by age, and those without a `sort` come last. So a move has to number the siblings
// up to its place, but can leave the rest alone.

const HIGHEST_SORT = 2 ** 31 - 1;

/** Below `parent`, at `index` among its other children. */
export interface Place {
  parent: Item | undefined;
  index: number;
}

/** The `sort` that puts a new item last. */
export function lastSort({ items }: Dictionary): number | null {
  const last = items.size === 0 ? 0 : [...items.values()].at(-1)?.sort;
  return last == null || last === HIGHEST_SORT ? null : last + 1;
}

export function moveTo(tree: ItemTree, item: Item, { parent, index }: Place): Change[] {
  const siblings = tree.childrenOf(parent);
  const from = siblings.indexOf(item);
  const others = siblings.filter((each) => each !== item);
  if (index === from || index < 0 || index > others.length || (parent && tree.branch(item).has(parent))) return [];

  const moved = others.toSpliced(index, 0, item);
  if (from >= 0) return renumber(moved, risingSorts(siblings), Math.max(from, index));
  const sorts = risingSorts(others.toSpliced(index, 0, { ...item, sort: null }));
  return [
    changeOf(item, { parent: parent?.code ?? null, sort: sorts[index] }),
    ...renumber(moved, sorts, index).filter(({ code }) => code !== item.code),
  ];
}

/** Numbers the unnumbered siblings that should come before an item whose `sort` was typed. */
export function numberBefore({ items, writesBatches }: Dictionary, { code, parent, sort }: ItemFields): Change[] {
  if (sort === null || !writesBatches) return [];
  const siblings = new ItemTree(items).childrenOf(parent === null ? undefined : items.get(parent));
  const sorts = risingSorts(siblings);
  return siblings.flatMap((item, index) => {
    const number = sorts[index] as number;
    const isBefore = item.sort === null && number <= sort && item.code !== code && item.overridable !== false;
    return isBefore ? changeOf(item, { sort: number }) : [];
  });
}

/**
 * Numbers the siblings of these items so that they stand as in `former` again. Reversing an edit may not be enough,
 * since an item that is brought back is the youngest. Siblings stay as they are if one would have to be overridden.
 */
export function restoreOrder({ items }: Dictionary, codes: string[], former: ReadonlyMap<string, number>): Change[] {
  const tree = new ItemTree(items);
  const placeOf = ({ code }: Item) => former.get(code) as number;
  const parents = new Set(codes.flatMap((code) => items.get(code) ?? []).map((item) => tree.parentOf(item)));
  return [...parents].flatMap((parent) => {
    const siblings = tree.childrenOf(parent);
    const old = siblings.filter(({ code }) => former.has(code)).sort((a, b) => placeOf(b) - placeOf(a));
    const wanted = siblings.map((item) => (former.has(item.code) ? (old.pop() as Item) : item));
    const lastMoved = wanted.findLastIndex((item, index) => item !== siblings[index]);
    const changes = lastMoved < 0 ? [] : renumber(wanted, risingSorts(wanted), lastMoved);
    return changes.every(({ before }) => before?.version) ? changes : [];
  });
}

/** A number for each item in turn: its own, where that is above the one before. */
function risingSorts(items: readonly Item[]): number[] {
  let last: number | undefined;
  return items.map(({ sort }) => {
    last = last === undefined ? (sort ?? 1) : Math.max(sort ?? last, last + 1);
    return last;
  });
}

function renumber(items: readonly Item[], sorts: number[], upTo: number): Change[] {
  return items.flatMap((item, index) =>
    item.sort === sorts[index] || (item.sort === null && index > upTo) ? [] : changeOf(item, { sort: sorts[index] }),
  );
}
