import { tagStyle } from '../../src/client/tags.js';
import type { TreeRow } from '../state/ItemTree.js';
import type { TreeView } from '../state/useTreeView.js';
import { useTexts } from '../texts/useTexts.js';

const DEEPEST_INDENT = 8;

/** A label as `DictTag` shows it. */
export function Tag({ label, color }: { label: string; color: string | null | undefined }) {
  return <span style={{ ...tagStyle(color), whiteSpace: 'normal' }}>{label}</span>;
}

/** An item's label at its place in the tree; in a search, with the path to it. */
export function TreeCell({ row, view, onChoose }: { row: TreeRow; view: TreeView; onChoose(code: string): void }) {
  const t = useTexts();
  const { item, depth, isOpen } = row;
  const path = view.isFiltered ? view.tree.ancestors(item).slice(-DEEPEST_INDENT) : [];
  return (
    <div class="tree-cell" style={{ '--depth': Math.min(depth, DEEPEST_INDENT) }}>
      {isOpen === undefined ? (
        !view.tree.isFlat && <span class="twist" />
      ) : (
        <button
          type="button"
          class="twist"
          aria-label={t.childrenOf(item.label)}
          aria-expanded={isOpen}
          onClick={() => view.toggle(item.code)}
        />
      )}
      <button type="button" class="link" onClick={() => onChoose(item.code)}>
        <Tag label={item.label || t.empty} color={item.color} />
      </button>
      {path.length > 0 && <small>{path.map(({ label }) => label).join(' / ')}</small>}
    </div>
  );
}
