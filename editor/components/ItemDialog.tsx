import { useEffect, useRef, useState } from 'preact/hooks';
import {
  blankItem,
  cellsOf,
  changedCells,
  parentCell,
  parentOfCell,
  withCells,
} from '../../src/addons/editor/cells.js';
import { type Item, isWritable } from '../state/Dictionary.js';
import { useDraft } from '../state/drafts.js';
import { editedCells, formOf, holds, type ItemForm, repeatedColumn } from '../state/ItemForm.js';
import type { ItemTree } from '../state/ItemTree.js';
import { lastSort, numberBefore } from '../state/order.js';
import { Failure } from '../state/request.js';
import { useAction } from '../state/useAction.js';
import { columnName, useTexts } from '../texts/useTexts.js';
import { ConfirmDialog } from './ConfirmDialog.js';
import { ConflictNote } from './ConflictNote.js';
import { Dialog } from './Dialog.js';
import type { DictionaryProps } from './DictionaryActions.js';
import { ItemFields } from './ItemFields.js';

interface Props extends DictionaryProps {
  tree: ItemTree;
  /** Null for a new item. */
  code: string | null;
  /** Of a new item. */
  parent?: string;
  locales: string[];
  onSaved(code: string): void;
  onClose(): void;
}

/** The form follows the stored item until something is typed. From then on it is a draft of the item as it was. */
export function ItemDialog({ dictionary, tree, code, parent, locales, change, onSaved, onClose }: Props) {
  const t = useTexts();
  const action = useAction();
  const [isDeleting, setDeleting] = useState(false);
  const [draft, setDraft] = useDraft<{ base: Item; form: ItemForm }>('item', dictionary.type, code);
  const current = code === null ? undefined : dictionary.items.get(code);
  const lastSeen = useRef<Item>(blankItem(code ?? ''));
  if (current) lastSeen.current = current;

  /** The item that “Save and add another” saved last. The next gets its parent. */
  const [added, setAdded] = useState<Pick<Item, 'label' | 'parent'>>();
  const start = current ?? {
    ...lastSeen.current,
    ...(code === null && { parent: added ? added.parent : (parent ?? null) }),
  };
  const { base, form } = draft ?? { base: lastSeen.current, form: formOf(start, locales) };
  const edited = editedCells(base, form);
  const theirs = changedCells(cellsOf(base), cellsOf(current ?? base));
  const hasConflict = !action.busy && code !== null && (!current || (theirs.size > 0 && !holds(current, edited)));
  const readOnly = !draft && (!isWritable(dictionary) || current?.overridable === false);
  const conflictNote = useRef<HTMLDivElement>(null);
  const another = useRef<HTMLButtonElement>(null);

  // biome-ignore lint/correctness/useExhaustiveDependencies: a draft that is opened by “Add child” gets that parent, once.
  useEffect(() => {
    if (draft && parent !== undefined)
      setDraft({ base, form: { ...form, fields: { ...form.fields, parent: parentCell(parent) } } });
  }, []);
  useEffect(() => {
    if (added && !action.busy && !action.error) another.current?.form?.querySelector('input')?.focus();
  }, [added, action.busy, action.error]);

  async function save() {
    const repeated = repeatedColumn(form);
    if (repeated) throw new Failure('BAD_USER_INPUT', t.repeated(columnName(t, repeated)));
    const item = withCells(current ?? { ...base, code: code ?? form.code.trim() }, edited);
    if (code === null && dictionary.items.get(item.code)?.source) throw new Failure('CONFLICT', t.codeTaken(item.code));
    await change(t.on(current ? t.edit : t.kinds.add, item.label), (latest) => [
      {
        code: item.code,
        before: current,
        after: code === null ? { ...item, sort: item.sort ?? lastSort(latest) } : item,
      },
      ...(edited.has('sort') ? numberBefore(latest, item) : []),
    ]);
    setDraft(undefined);
    onSaved(item.code);
  }

  const saveAndClose = () => action.run(() => save().then(onClose));

  function saveAndAdd() {
    const { label = '', parent: cell = '' } = form.fields;
    if (another.current?.form?.reportValidity())
      action.run(() => save().then(() => setAdded({ label, parent: parentOfCell(cell) })));
  }

  async function remove(item: Item) {
    await change(
      t.on(t.delete, item.label),
      () => [{ code: item.code, before: item }],
      () => t.deleted,
    );
    finish();
  }

  function finish() {
    setDraft(undefined);
    onClose();
  }

  const buttons = !readOnly && (
    <>
      {current?.version && (
        <button type="button" class="danger apart" onClick={() => setDeleting(true)}>
          {t.delete}
        </button>
      )}
      <button type="button" onClick={finish}>
        {draft ? t.discard : t.cancel}
      </button>
      {code === null && (
        <button type="button" ref={another} title="Ctrl+Enter" aria-keyshortcuts="Control+Enter" onClick={saveAndAdd}>
          {t.saveAndAdd}
        </button>
      )}
      <button type="submit" class="primary" aria-disabled={hasConflict}>
        {t.save}
      </button>
    </>
  );
  const isExplained = hasConflict && action.error instanceof Failure && /CONFLICT|NOT_FOUND/.test(action.error.code);
  return (
    <>
      <Dialog
        kind="drawer"
        title={code === null ? t.newItem : t.item(code)}
        action={isExplained ? undefined : action}
        buttons={buttons}
        // A change may arrive just as Enter is pressed, so only the note's own button saves over one.
        onSubmit={() => (hasConflict ? conflictNote.current?.focus() : saveAndClose())}
        onCtrlEnter={code === null ? saveAndAdd : undefined}
        onClose={onClose}
      >
        {hasConflict && (
          <ConflictNote
            noteRef={conflictNote}
            takesFocus={isExplained}
            theirs={current && theirs}
            edited={edited}
            onSave={saveAndClose}
          />
        )}
        {added && (
          <p class="note good" role="status">
            {t.added(added.label)}
          </p>
        )}
        {current?.source && (
          <p class="note">{readOnly ? `${t.readOnly} · ${t.from(current.source)}` : t.overrideNote(current.source)}</p>
        )}
        <ItemFields
          form={form}
          tree={tree}
          locales={locales}
          isNew={code === null}
          readOnly={readOnly}
          onChange={(next) => setDraft({ base, form: next })}
        />
      </Dialog>
      {isDeleting && (
        <ConfirmDialog
          question={t.ask(t.on(t.delete, lastSeen.current.label))}
          verb={t.delete}
          note={t.deleteItemNote}
          onConfirm={remove.bind(null, lastSeen.current)}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}
