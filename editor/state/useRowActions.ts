import { useTexts } from '../texts/useTexts.js';
import { changeOf } from './Change.js';
import type { Item } from './Dictionary.js';
import { ItemTree } from './ItemTree.js';
import { moveTo } from './order.js';
import { lacks } from './translations.js';
import type { Move } from './useDrag.js';
import type { Editing } from './useEditing.js';
import type { TreeView } from './useTreeView.js';

export type RowActions = ReturnType<typeof useRowActions>;

/** The edits that need no form. `show` turns to an item and gives a lost focus to a control of its row. */
export function useRowActions(
  { change, fail }: Editing,
  { rows }: TreeView,
  show: (code: string, control: string) => void,
) {
  const t = useTexts();

  const move: Move = ({ code, label }, placeOf) => {
    const moved = change(
      t.move(label),
      ({ items }) => {
        const [tree, item] = [new ItemTree(items), items.get(code)];
        const place = item && placeOf(tree, item);
        return item && place ? moveTo(tree, item, place) : [];
      },
      ({ items }) => {
        const [tree, item] = [new ItemTree(items), items.get(code) as Item];
        return t.moved(label, tree.indexOf(item) + 1, tree.parentOf(item)?.label);
      },
    );
    moved.then(() => show(code, '.handle')).catch(fail);
  };

  return {
    move,
    setEnabled(targets: Item[], enabled: boolean) {
      const what = t.onItems(enabled ? t.enable : t.disable, targets);
      change(what, ({ items }) => targets.map((item) => changeOf(items.get(item.code) ?? item, { enabled }))).catch(
        fail,
      );
    },
    translate({ code, label }: Item, locale: string, text: string) {
      change(t.on(t.translate, label), ({ items }) => {
        const item = items.get(code);
        return item && lacks(item, locale) ? [changeOf(item, { labels: { ...item.labels, [locale]: text } })] : [];
      }).catch(fail);
    },
    remove(item: Item) {
      const { code, label } = item;
      const index = rows.findIndex((row) => row.item === item);
      const neighbour = (rows[index + 1] ?? rows[index - 1])?.item;
      const removed = change(
        t.on(t.delete, label),
        ({ items }) => (items.get(code)?.version ? [{ code, before: item }] : []),
        () => t.deleted,
      );
      removed.then(() => neighbour && show(neighbour.code, '.link')).catch(fail);
    },
  };
}
