import { useId, useMemo, useRef, useState } from 'preact/hooks';
import type { Item } from '../state/Dictionary.js';
import { ItemTree } from '../state/ItemTree.js';
import { useTreeView } from '../state/useTreeView.js';
import { useTexts } from '../texts/useTexts.js';
import { SearchBox } from './Field.js';
import { Pager } from './Pager.js';
import { TreeCell } from './TreeCell.js';

interface Props {
  tree: ItemTree;

  /** The item whose parent this is, unless it is new. */
  item: Item | undefined;
  parent: string | null;
  readOnly: boolean;
  onChoose(code: string | null): void;
}

export function ParentPicker(props: Props) {
  const { tree, parent, readOnly, onChoose } = props;
  const t = useTexts();
  const id = useId();
  const [isOpen, setOpen] = useState(false);
  const button = useRef<HTMLButtonElement>(null);
  const chosen = parent === null ? undefined : tree.items.get(parent);
  const path = chosen && [...tree.ancestors(chosen), chosen].map(({ label }) => label).join(' / ');

  function choose(code: string | null) {
    onChoose(code);
    setOpen(false);
    button.current?.focus();
  }

  return (
    <div class="field">
      <span id={id}>{t.fields.parent}</span>
      <button
        type="button"
        class="select"
        ref={button}
        id={`${id}-value`}
        aria-labelledby={`${id} ${id}-value`}
        aria-expanded={isOpen}
        disabled={readOnly}
        onClick={() => setOpen(!isOpen)}
      >
        {path ?? parent ?? t.noParent}
      </button>
      {isOpen && <Candidates {...props} onChoose={choose} />}
    </div>
  );
}

/** An item cannot go below itself, so it is left out with all that is below it. */
function Candidates({ tree, item, onChoose }: Props) {
  const t = useTexts();
  const candidates = useMemo(() => {
    const excluded = item ? tree.branch(item) : new Set();
    return new ItemTree(new Map([...tree.items].filter(([, each]) => !excluded.has(each))));
  }, [tree, item]);
  const view = useTreeView(candidates);
  return (
    <div class="card picker">
      <div class="toolbar">
        <SearchBox label={t.findParent} value={view.search} onText={view.setSearch} />
        <button type="button" onClick={() => onChoose(null)}>
          {t.noParent}
        </button>
        <Pager {...view} />
      </div>
      <ul>
        {view.rows.map((row) => (
          <li key={row.item.code}>
            <TreeCell row={row} view={view} onChoose={onChoose} />
            <code>{row.item.code}</code>
          </li>
        ))}
      </ul>
      {view.total === 0 && <p class="blank">{t.noItems}</p>}
    </div>
  );
}
