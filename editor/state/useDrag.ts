import type { TargetedPointerEvent } from 'preact';
import { useState } from 'preact/hooks';
import type { Item } from './Dictionary.js';
import type { ItemTree } from './ItemTree.js';
import type { Place } from './order.js';
import type { TreeView } from './useTreeView.js';

export interface Drop {
  code: string;
  side: 'before' | 'inside' | 'after';
}

export type Move = (item: Item, placeOf: (tree: ItemTree, item: Item) => Place | undefined) => void;

/** Where each key on a row's handle takes its item. */
export const KEY_MOVES: Record<string, Parameters<Move>[1]> = {
  ArrowUp: (tree, item) => ({ parent: tree.parentOf(item), index: tree.indexOf(item) - 1 }),
  ArrowDown: (tree, item) => ({ parent: tree.parentOf(item), index: tree.indexOf(item) + 1 }),
  Home: (tree, item) => ({ parent: tree.parentOf(item), index: 0 }),
  End: (tree, item) => ({ parent: tree.parentOf(item), index: tree.childrenOf(tree.parentOf(item)).length - 1 }),
  ArrowRight(tree, item) {
    const above = tree.childrenOf(tree.parentOf(item))[tree.indexOf(item) - 1];
    return above && placeAt(tree, item, { code: above.code, side: 'inside' });
  },
  ArrowLeft(tree, item) {
    const parent = tree.parentOf(item);
    return parent && placeAt(tree, item, { code: parent.code, side: 'after' });
  },
};

function placeAt(tree: ItemTree, item: Item, { code, side }: Drop): Place | undefined {
  const target = tree.items.get(code);
  if (!target) return undefined;
  const parent = side === 'inside' ? target : tree.parentOf(target);
  const others = tree.childrenOf(parent).filter((each) => each !== item);
  return { parent, index: side === 'inside' ? others.length : others.indexOf(target) + Number(side === 'after') };
}

/** Drags rows by their handles. It uses pointer events, since HTML's own dragging does not follow a finger everywhere. */
export function useDrag({ tree, rows }: TreeView, move: Move) {
  const [drag, setDrag] = useState<{ code: string; drop?: Drop }>();

  function dropAt(item: Item, { clientX, clientY }: PointerEvent): Drop | undefined {
    const element = document.elementFromPoint(clientX, clientY)?.closest<HTMLTableRowElement>('tbody > tr');
    const row = element && rows[element.sectionRowIndex];
    if (!row || tree.branch(item).has(row.item)) return undefined;
    const { code } = row.item;
    const isBelow = element.sectionRowIndex > rows.findIndex((each) => each.item === item);
    // A slip of the hand should not turn a list into a tree.
    if (tree.isFlat) return { code, side: isBelow ? 'after' : 'before' };
    const { top, height } = element.getBoundingClientRect();
    const share = (clientY - top) / height;
    return { code, side: share < 0.3 ? 'before' : share > 0.7 && !row.isOpen ? 'after' : 'inside' };
  }

  const handleOf = (item: Item) => ({
    onPointerDown({ currentTarget, pointerId, button }: TargetedPointerEvent<HTMLElement>) {
      if (button === 0) currentTarget.setPointerCapture(pointerId);
    },
    onPointerMove(event: TargetedPointerEvent<HTMLElement>) {
      if (!event.currentTarget.hasPointerCapture(event.pointerId)) return;
      const edge = event.clientY < 130 ? -1 : Number(event.clientY > innerHeight - 40);
      event.currentTarget.closest('.content')?.scrollBy(0, edge * 16);
      setDrag({ code: item.code, drop: dropAt(item, event) });
    },
    onPointerUp(event: TargetedPointerEvent<HTMLElement>) {
      const drop = event.currentTarget.hasPointerCapture(event.pointerId) && dropAt(item, event);
      if (drop) move(item, (latest, current) => placeAt(latest, current, drop));
    },
    onLostPointerCapture: () => setDrag(undefined),
  });
  return { dragged: drag?.code, drop: drag?.drop, handleOf };
}
