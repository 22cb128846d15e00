import { useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { type Item, isWritable } from '../state/Dictionary.js';
import { useDraftSubjects } from '../state/drafts.js';
import { ItemTree } from '../state/ItemTree.js';
import { useTreeView } from '../state/useTreeView.js';
import { useTexts } from '../texts/useTexts.js';
import { DictionaryActions, type DictionaryProps } from './DictionaryActions.js';
import { SearchBox } from './Field.js';
import { ItemDialog } from './ItemDialog.js';
import { ItemTable } from './ItemTable.js';
import { Pager } from './Pager.js';

export function DictionaryView({ onItemSaved, ...props }: DictionaryProps & { onItemSaved(item: Item): void }) {
  const { dictionary } = props;
  const { type, name, sources, items, isLookup } = dictionary;
  const t = useTexts();
  const tree = useMemo(() => new ItemTree(items), [items]);
  const view = useTreeView(tree);
  /** The code of the item in the form: null for a new one. */
  const [editing, setEditing] = useState<string | null>();
  const [saved, setSaved] = useState<string>();
  const drafts = useDraftSubjects().flatMap((subject) =>
    subject[0] === 'item' && subject[1] === type ? [subject[2]] : [],
  );

  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);
  useEffect(() => {
    // A dialog gives the focus back to what opened it, which may be gone.
    if (editing === undefined && document.activeElement === document.body) heading.current?.focus();
  }, [editing]);
  useEffect(() => {
    const item = saved === undefined ? undefined : items.get(saved);
    if (!item) return;
    view.reveal(item);
    setSaved(undefined);
  }, [saved, items, view]);

  const notes = [
    dictionary.isMissing && t.missingNote,
    dictionary.isPartial && t.partialNote,
    !dictionary.enabled && t.disabledNote,
    isLookup ? t.lookupNote : !isWritable(dictionary) && t.readOnlyNote(sources.join(', ')),
  ];
  return (
    <>
      <div class="heading">
        <h2 tabIndex={-1} ref={heading}>
          {name || type}
        </h2>
        <p>
          <code>{type}</code>
          {sources.length > 0 && <span>{t.from(sources.join(', '))}</span>}
          {!isLookup && <span>{t.itemCount(items.size)}</span>}
        </p>
      </div>
      <DictionaryActions {...props} />
      {notes.map(
        (note) =>
          note && (
            <p key={note} class="note">
              {note}
            </p>
          ),
      )}
      {drafts.length > 0 && (
        <p class="note warn">
          {t.drafts}
          {drafts.map((code) => (
            <button key={JSON.stringify(code)} type="button" onClick={() => setEditing(code)}>
              {code === null ? t.newItem : t.item(code)}
            </button>
          ))}
        </p>
      )}
      {!isLookup && (
        <div class="card">
          <div class="toolbar">
            <SearchBox label={t.findItem} value={view.search} onText={view.setSearch} />
            {isWritable(dictionary) && (
              <button type="button" class="primary add" onClick={() => setEditing(null)}>
                {t.newItem}
              </button>
            )}
            <Pager {...view} />
          </div>
          <ItemTable view={view} showsSource={dictionary.inStore || sources.length > 1} onOpen={setEditing} />
        </div>
      )}
      {editing !== undefined && (
        <ItemDialog
          key={JSON.stringify(editing)}
          {...props}
          tree={tree}
          code={editing}
          onSaved={(item) => {
            onItemSaved(item);
            setSaved(item.code);
          }}
          onClose={() => setEditing((open) => (open === editing ? undefined : open))}
        />
      )}
    </>
  );
}
