import { useState } from 'preact/hooks';
import { ImportFileDocument, PreviewImportDocument } from '../generated/operations.js';
import { Failure, request } from '../state/request.js';
import { useAction } from '../state/useAction.js';
import { useTexts } from '../texts/useTexts.js';
import { Dialog } from './Dialog.js';
import type { DictionaryProps } from './DictionaryActions.js';
import { Checkbox, Field } from './Field.js';
import { ImportPreview, type Preview } from './ImportPreview.js';

export function ImportDialog({
  dictionary: { type },
  reload,
  announce,
  onClose,
}: DictionaryProps & { onClose(): void }) {
  const t = useTexts();
  const action = useAction();
  const [file, setFile] = useState<string>();
  const [deleteMissing, setDeleteMissing] = useState(false);
  const [preview, setPreview] = useState<Preview>();

  async function show(upload: { file: string | undefined; deleteMissing: boolean }) {
    setFile(upload.file);
    setDeleteMissing(upload.deleteMissing);
    setPreview(undefined);
    if (upload.file === undefined) return;
    setPreview((await request(PreviewImportDocument, { ...upload, file: upload.file, type })).previewDictImport);
  }

  async function submit() {
    if (file === undefined || !preview) return show({ file, deleteMissing });
    try {
      await request(ImportFileDocument, { type, file, deleteMissing, version: preview.version });
    } catch (error) {
      if (error instanceof Failure && error.code === 'CONFLICT') await show({ file, deleteMissing });
      throw error;
    }
    await reload();
    announce(t.imported);
    onClose();
  }

  const count = preview && preview.errors.length === 0 ? preview.changes.length : 0;
  const buttons = (
    <>
      <button type="button" onClick={onClose}>
        {t.cancel}
      </button>
      {count > 0 && (
        <button type="submit" class="primary">
          {t.applyImport(count)}
        </button>
      )}
      {!preview && file !== undefined && !action.busy && <button type="submit">{t.retry}</button>}
    </>
  );
  return (
    <Dialog
      kind="wide"
      title={t.importInto(type)}
      action={action}
      buttons={buttons}
      onSubmit={() => action.run(submit)}
      onClose={onClose}
    >
      <Field
        data-first
        type="file"
        accept=".xlsx,.csv,.tsv,.txt"
        label={t.file}
        hint={t.fileHint}
        // Choosing the same file again, after correcting it, would otherwise be no change.
        onClick={({ currentTarget }) => Object.assign(currentTarget, { value: '' })}
        onChange={({ currentTarget: { files } }) =>
          action.run(async () => show({ file: files?.[0] && (await base64Of(files[0])), deleteMissing }))
        }
      />
      <Checkbox
        label={t.deleteMissing}
        checked={deleteMissing}
        onToggle={(on) => action.run(() => show({ file, deleteMissing: on }))}
      />
      {preview ? <ImportPreview preview={preview} /> : action.busy && <p class="blank">{t.loading}</p>}
    </Dialog>
  );
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
