import { useRef, useState } from 'preact/hooks';
import { blankItem, cellsOf, changedCells } from '../../src/editor/cells.js';
import { DeleteItemDocument } from '../generated/operations.js';
import { type Item, isWritable } from '../state/Dictionary.js';
import { useDraft } from '../state/drafts.js';
import { editedCells, formOf, type ItemForm, repeatedColumn } from '../state/ItemForm.js';
import type { ItemTree } from '../state/ItemTree.js';
import { Failure, request } from '../state/request.js';
import { holds, saveItem } from '../state/saveItem.js';
import { useAction } from '../state/useAction.js';
import { columnName, useTexts } from '../texts/useTexts.js';
import { ConflictNote } from './ConflictNote.js';
import { DeleteDialog } from './DeleteDialog.js';
import { Dialog } from './Dialog.js';
import type { DictionaryProps } from './DictionaryActions.js';
import { ItemFields } from './ItemFields.js';

interface Props extends DictionaryProps {
  tree: ItemTree;
  /** Null for a new item. */
  code: string | null;
  onSaved(item: Item): void;
  onClose(): void;
}

/** The form follows the stored item until something is typed. From then on it is a draft of the item as it was. */
export function ItemDialog({ dictionary, tree, code, reload, announce, onSaved, onClose }: Props) {
  const t = useTexts();
  const action = useAction();
  const [isDeleting, setDeleting] = useState(false);
  const [draft, setDraft] = useDraft<{ base: Item; form: ItemForm }>('item', dictionary.type, code);
  const current = code === null ? undefined : dictionary.items.get(code);
  const lastSeen = useRef<Item>(blankItem(code ?? ''));
  if (current) lastSeen.current = current;

  const { base, form } = draft ?? { base: lastSeen.current, form: formOf(lastSeen.current) };
  const edited = editedCells(base, form);
  const theirs = changedCells(cellsOf(base), cellsOf(current ?? base));
  const hasConflict = !action.busy && code !== null && (!current || (theirs.size > 0 && !holds(current, edited)));
  const readOnly = !draft && (!isWritable(dictionary) || current?.overridable === false);
  const conflictNote = useRef<HTMLDivElement>(null);

  async function save() {
    const repeated = repeatedColumn(form);
    if (repeated) throw new Failure('BAD_USER_INPUT', t.repeated(columnName(t, repeated)));
    const onto = current ?? { ...base, code: code ?? form.code.trim(), version: undefined };
    if (code === null && dictionary.items.get(onto.code)?.source) throw new Failure('CONFLICT', t.codeTaken(onto.code));
    if (draft || !current) onSaved(await saveItem(dictionary, onto, edited, reload));
    finish(t.saved);
  }

  async function remove({ code: doomed, version = '' }: Item) {
    await request(DeleteItemDocument, { type: dictionary.type, code: doomed, version }).finally(reload);
    finish(t.deleted);
  }

  function finish(status?: string) {
    setDraft(undefined);
    onClose();
    if (status) announce(status);
  }

  const buttons = !readOnly && (
    <>
      {current?.version && (
        <button type="button" class="danger apart" onClick={() => setDeleting(true)}>
          {t.delete}
        </button>
      )}
      <button type="button" onClick={() => finish()}>
        {draft ? t.discard : t.cancel}
      </button>
      <button type="submit" class="primary">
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
        onSubmit={() => (hasConflict ? conflictNote.current?.focus() : action.run(save))}
        onClose={onClose}
      >
        {hasConflict && (
          <ConflictNote
            noteRef={conflictNote}
            takesFocus={isExplained}
            theirs={current && theirs}
            edited={edited}
            onSave={() => action.run(save)}
          />
        )}
        {current?.source && (
          <p class="note">{readOnly ? `${t.readOnly} · ${t.from(current.source)}` : t.overrideNote(current.source)}</p>
        )}
        <ItemFields
          form={form}
          tree={tree}
          isNew={code === null}
          readOnly={readOnly}
          onChange={(next) => setDraft({ base, form: next })}
        />
      </Dialog>
      {isDeleting && (
        <DeleteDialog
          question={t.deleteItem(lastSeen.current.label)}
          note={t.deleteItemNote}
          onConfirm={remove.bind(null, lastSeen.current)}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}
