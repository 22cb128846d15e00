import { useState } from 'preact/hooks';
import { DeleteTypeDocument, ExportFileDocument, RefreshTypeDocument } from '../generated/operations.js';
import { type Dictionary, isWritable } from '../state/Dictionary.js';
import { useDraft } from '../state/drafts.js';
import { request } from '../state/request.js';
import { saveType } from '../state/saveChanges.js';
import { undoTypeChange, undoTypeDeletion } from '../state/undo.js';
import { useAction } from '../state/useAction.js';
import type { Editing } from '../state/useEditing.js';
import { language, useTexts } from '../texts/useTexts.js';
import { ConfirmDialog } from './ConfirmDialog.js';
import { linkTo } from './DictionaryList.js';
import { FailureNote } from './FailureNote.js';
import { ImportDialog } from './ImportDialog.js';
import { TypeDialog } from './TypeDialog.js';

export interface DictionaryProps extends Editing {
  dictionary: Dictionary;
}

export function DictionaryActions(props: DictionaryProps) {
  const { dictionary, reload, announce } = props;
  const { type, stored, enabled } = dictionary;
  const t = useTexts();
  const action = useAction();
  const [dialog, setDialog] = useState<'rename' | 'import' | 'disable' | 'delete'>();
  const [nameDraft] = useDraft('type', type);
  const close = () => setDialog(undefined);
  const title = dictionary.name || type;

  async function setEnabled(value: boolean) {
    const current = (await reload()) ?? dictionary;
    await saveType(current, { enabled: value }).finally(reload);
    close();
    const what = t.on(value ? t.enable : t.disable, title);
    announce(t.saved, { what, type, tenant: current.tenant, undo: undoTypeChange(current, 'enabled', value) });
  }

  async function refresh() {
    await request(RefreshTypeDocument, { type });
    await reload();
    announce(t.refreshed);
  }

  async function remove(version: string) {
    await request(DeleteTypeDocument, { type, version }).finally(reload);
    close();
    const step = { what: t.on(t.delete, title), type, tenant: dictionary.tenant, undo: undoTypeDeletion(dictionary) };
    announce(t.deleted, dictionary.writesBatches ? step : undefined);
    location.hash = linkTo(null);
  }

  const button = (text: string, onClick: () => void, kind?: string) => (
    <button type="button" class={kind} aria-disabled={action.busy} onClick={onClick}>
      {text}
    </button>
  );
  const isListed = !dictionary.isLookup && !dictionary.isMissing;
  return (
    <>
      <div class="actions quiet">
        {isWritable(dictionary) && (
          <>
            {button(nameDraft ? `${t.rename} (${t.unsaved})` : t.rename, () => setDialog('rename'))}
            {isListed && enabled && button(t.disable, () => setDialog('disable'))}
            {isListed && !enabled && button(t.enable, () => action.run(() => setEnabled(true)))}
            {button(t.import, () => setDialog('import'))}
          </>
        )}
        {isListed && button(t.exportAs('Excel'), () => action.run(() => download(type, 'xlsx')))}
        {isListed && button(t.exportAs('CSV'), () => action.run(() => download(type, 'csv')))}
        {button(t.refresh, () => action.run(refresh))}
        {stored && button(t.delete, () => setDialog('delete'), 'danger')}
      </div>
      <FailureNote error={action.error} />
      {dialog === 'rename' && <TypeDialog {...props} onClose={close} />}
      {dialog === 'import' && <ImportDialog {...props} onClose={close} />}
      {dialog === 'disable' && (
        <ConfirmDialog
          question={t.disableDictionary(type)}
          note={t.disableDictionaryNote}
          verb={t.disable}
          onConfirm={() => setEnabled(false)}
          onClose={close}
        />
      )}
      {dialog === 'delete' && stored && (
        <ConfirmDialog
          question={t.deleteDictionary(type)}
          note={t.deleteDictionaryNote(stored.size)}
          verb={t.delete}
          onConfirm={() => remove(stored.version)}
          onClose={close}
        />
      )}
    </>
  );
}

async function download(type: string, format: string): Promise<void> {
  const { name, mediaType, base64 } = (await request(ExportFileDocument, { type, format, locale: language.value }))
    .exportDict;
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
