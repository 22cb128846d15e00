import { useEffect, useRef, useState } from 'preact/hooks';
import { CreateTypeDocument, ReadSummaryDocument, type SummaryFragment } from '../generated/operations.js';
import type { Dictionary } from '../state/Dictionary.js';
import { useDraft } from '../state/drafts.js';
import { Failure, request } from '../state/request.js';
import { saveType } from '../state/saveChanges.js';
import { undoTypeChange } from '../state/undo.js';
import { useAction } from '../state/useAction.js';
import type { Editing } from '../state/useEditing.js';
import { useTexts } from '../texts/useTexts.js';
import { Dialog } from './Dialog.js';
import { linkTo } from './DictionaryList.js';
import { Field } from './Field.js';

interface Props extends Editing {
  /** The one to rename. Without it, one is created. */
  dictionary?: Dictionary;
  onClose(): void;
}

export function TypeDialog({ dictionary, dictionaries, reload, announce, onClose }: Props) {
  const t = useTexts();
  const action = useAction();
  const [draft, setDraft] = useDraft<{ type: string; name: string }>('type', dictionary?.type ?? null);
  const [seenName, setSeenName] = useState(dictionary?.name ?? '');
  const form = draft ?? { type: dictionary?.type ?? '', name: seenName };
  const [type, name] = [dictionary?.type ?? form.type.trim(), form.name || null];
  /** A read-only dictionary of the typed type, which the visitor has been told of. */
  const [found, setFound] = useState<SummaryFragment>();
  const namesake = found?.type === type ? found : undefined;
  const warning = useRef<HTMLParagraphElement>(null);
  useEffect(() => found && warning.current?.focus(), [found]);

  async function create() {
    if (!namesake) {
      // Not every source lists its types. While one is down, the list is all that is known.
      const other = await request(ReadSummaryDocument, { type }).then(
        ({ editableDict }) => editableDict,
        () => dictionaries?.find((each) => each.type === type),
      );
      if (other && !other.inStore && !other.isLookup) return setFound(other);
    }
    await request(CreateTypeDocument, { type, name });
    await reload();
    finish();
    location.hash = linkTo(type);
  }

  async function rename(seen: Dictionary) {
    const current = (await reload()) ?? seen;
    const nameNow = current.name ?? '';
    if (nameNow !== seenName && nameNow !== form.name) {
      setSeenName(nameNow);
      throw new Failure('CONFLICT', t.nameNow(nameNow));
    }
    await saveType(current, { name });
    await reload();
    finish();
    announce(t.saved, {
      what: t.on(t.rename, nameNow || type),
      type,
      tenant: current.tenant,
      undo: undoTypeChange(current, 'name', name),
    });
  }

  function finish() {
    setDraft(undefined);
    onClose();
  }

  const buttons = (
    <>
      <button type="button" onClick={finish}>
        {draft ? t.discard : t.cancel}
      </button>
      <button type="submit" class="primary">
        {namesake ? t.createAnyway : t.save}
      </button>
    </>
  );
  return (
    <Dialog
      title={dictionary ? t.rename : t.newDictionary}
      action={action}
      buttons={buttons}
      onSubmit={() => action.run(() => (dictionary ? rename(dictionary) : create()))}
      onClose={onClose}
    >
      {namesake && (
        <p class="note warn" role="alert" tabIndex={-1} ref={warning}>
          {t.namesakeNote(type, namesake.sources.join(', '))}
        </p>
      )}
      {!dictionary && (
        <Field
          data-first
          required
          label={t.type}
          hint={t.typeHint}
          value={form.type}
          onText={(text) => setDraft({ ...form, type: text })}
        />
      )}
      <Field data-first label={t.name} value={form.name} onText={(text) => setDraft({ ...form, name: text })} />
    </Dialog>
  );
}
