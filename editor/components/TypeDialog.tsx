import { useState } from 'preact/hooks';
import { CreateTypeDocument, UpdateTypeDocument } from '../generated/operations.js';
import type { Dictionary } from '../state/Dictionary.js';
import { useDraft } from '../state/drafts.js';
import { Failure, request } from '../state/request.js';
import { useAction } from '../state/useAction.js';
import { useTexts } from '../texts/useTexts.js';
import { Dialog } from './Dialog.js';
import { linkTo } from './DictionaryList.js';
import { Field } from './Field.js';

interface Props {
  /** The one to rename. Without it, one is created. */
  dictionary?: Dictionary;
  reload(): Promise<Dictionary | undefined>;
  onClose(): void;
}

export function TypeDialog({ dictionary, reload, onClose }: Props) {
  const t = useTexts();
  const action = useAction();
  const [draft, setDraft] = useDraft<{ type: string; name: string }>('type', dictionary?.type ?? null);
  const [seenName, setSeenName] = useState(dictionary?.name ?? '');
  const form = draft ?? { type: dictionary?.type ?? '', name: seenName };

  async function save() {
    const current = dictionary && ((await reload()) ?? dictionary);
    const nameNow = current?.name ?? '';
    if (nameNow !== seenName && nameNow !== form.name) {
      setSeenName(nameNow);
      throw new Failure('CONFLICT', t.nameNow(nameNow));
    }
    const values = { type: dictionary?.type ?? form.type.trim(), name: form.name || null };
    if (current?.stored) await request(UpdateTypeDocument, { ...values, version: current.stored.version });
    else await request(CreateTypeDocument, values);
    await reload();
    finish();
    location.hash = linkTo(values.type);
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
        {t.save}
      </button>
    </>
  );
  return (
    <Dialog
      title={dictionary ? t.rename : t.newDictionary}
      action={action}
      buttons={buttons}
      onSubmit={() => action.run(save)}
      onClose={onClose}
    >
      {!dictionary && (
        <Field
          data-first
          required
          label={t.type}
          hint={t.typeHint}
          value={form.type}
          onText={(type) => setDraft({ ...form, type })}
        />
      )}
      <Field data-first label={t.name} value={form.name} onText={(name) => setDraft({ ...form, name })} />
    </Dialog>
  );
}
