import { useState } from 'preact/hooks';
import {
  CreateTypeDocument,
  DeleteTypeDocument,
  ExportFileDocument,
  RefreshTypeDocument,
  UpdateTypeDocument,
} from '../generated/operations.js';
import { type Dictionary, isWritable } from '../state/Dictionary.js';
import { useDraft } from '../state/drafts.js';
import { request } from '../state/request.js';
import { useAction } from '../state/useAction.js';
import { useTexts } from '../texts/useTexts.js';
import { DeleteDialog } from './DeleteDialog.js';
import { linkTo } from './DictionaryList.js';
import { FailureNote } from './FailureNote.js';
import { ImportDialog } from './ImportDialog.js';
import { TypeDialog } from './TypeDialog.js';

export interface DictionaryProps {
  dictionary: Dictionary;
  reload(): Promise<Dictionary | undefined>;
  announce(text: string): void;
}

export function DictionaryActions(props: DictionaryProps) {
  const { dictionary, reload, announce } = props;
  const { type, stored, enabled } = dictionary;
  const t = useTexts();
  const action = useAction();
  const [dialog, setDialog] = useState<'rename' | 'import' | 'delete'>();
  const [nameDraft] = useDraft('type', type);
  const close = () => setDialog(undefined);

  async function toggle() {
    const current = (await reload()) ?? dictionary;
    // A tenant needs a row of its own to disable a common dictionary.
    const { version } = current.stored ?? (await request(CreateTypeDocument, { type })).createDictType;
    await request(UpdateTypeDocument, { type, version, enabled: !enabled }).finally(reload);
    announce(t.saved);
  }

  async function refresh() {
    await request(RefreshTypeDocument, { type });
    await reload();
    announce(t.refreshed);
  }

  async function remove(version: string) {
    await request(DeleteTypeDocument, { type, version }).finally(reload);
    close();
    announce(t.deleted);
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
      <div class="actions">
        {isWritable(dictionary) && (
          <>
            {button(nameDraft ? `${t.rename} (${t.unsaved})` : t.rename, () => setDialog('rename'))}
            {isListed && button(enabled ? t.disable : t.enable, () => action.run(toggle))}
            {button(t.import, () => setDialog('import'))}
          </>
        )}
        {isListed && button(t.exportAs('Excel'), () => action.run(() => download(type, 'xlsx')))}
        {isListed && button(t.exportAs('CSV'), () => action.run(() => download(type, 'csv')))}
        {button(t.refresh, () => action.run(refresh))}
        {stored && button(t.delete, () => setDialog('delete'), 'danger')}
      </div>
      <FailureNote error={action.error} />
      {dialog === 'rename' && <TypeDialog dictionary={dictionary} reload={reload} onClose={close} />}
      {dialog === 'import' && <ImportDialog {...props} onClose={close} />}
      {dialog === 'delete' && stored && (
        <DeleteDialog
          question={t.deleteDictionary(type)}
          note={t.deleteDictionaryNote(stored.size)}
          onConfirm={() => remove(stored.version)}
          onClose={close}
        />
      )}
    </>
  );
}

async function download(type: string, format: string): Promise<void> {
  const { name, mediaType, base64 } = (await request(ExportFileDocument, { type, format })).exportDict;
  const bytes = Uint8Array.from(atob(base64), (char) => char.charCodeAt(0));
  const href = URL.createObjectURL(new Blob([bytes], { type: mediaType }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
