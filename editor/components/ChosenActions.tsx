import { useState } from 'preact/hooks';
import type { Item } from '../state/Dictionary.js';
import type { Editing } from '../state/useEditing.js';
import type { RowActions } from '../state/useRowActions.js';
import { useTexts } from '../texts/useTexts.js';
import { ConfirmDialog } from './ConfirmDialog.js';

interface Props extends Editing {
  items: Item[];
  actions: RowActions;
  onClear(): void;
}

/** What can be done to the chosen rows at once. */
export function ChosenActions({ items, actions, change, onClear }: Props) {
  const t = useTexts();
  const [isDeleting, setDeleting] = useState(false);
  const stored = items.filter(({ version }) => version);
  const what = t.onItems(t.delete, stored);

  async function remove() {
    await change(
      what,
      () => stored.map((item) => ({ code: item.code, before: item })),
      () => t.deleted,
    );
    onClear();
  }

  return (
    <>
      <button type="button" class="link count" title={t.chooseNone} onClick={onClear}>
        {t.chosen(items.length)}
      </button>
      <button type="button" onClick={() => actions.setEnabled(items, true)}>
        {t.enable}
      </button>
      <button type="button" onClick={() => actions.setEnabled(items, false)}>
        {t.disable}
      </button>
      <button type="button" class="danger" disabled={stored.length === 0} onClick={() => setDeleting(true)}>
        {t.delete}
      </button>
      {isDeleting && (
        <ConfirmDialog
          question={t.ask(what)}
          note={t.deleteItemNote}
          verb={t.delete}
          onConfirm={remove}
          onClose={() => setDeleting(false)}
        />
      )}
    </>
  );
}
