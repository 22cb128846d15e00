import { useEffect, useState } from 'preact/hooks';
import { ImportFileDocument, PreviewImportDocument } from '../generated/operations.js';
import type { Dictionary } from '../state/Dictionary.js';
import { Failure, request } from '../state/request.js';
import { undoChanges } from '../state/undo.js';
import { useAction } from '../state/useAction.js';
import type { Editing } from '../state/useEditing.js';
import { language, useTexts } from '../texts/useTexts.js';
import { Dialog } from './Dialog.js';
import { Checkbox, Field } from './Field.js';
import { ImportPreview, type Preview } from './ImportPreview.js';

interface Props extends Editing {
  /** Without it, the file names its own types. */
  dictionary?: Dictionary;
  /** Text to start with, in place of a file. */
  pasted?: string;
  onClose(): void;
}

export function ImportDialog({ dictionary, pasted, dictionaries, reload, announce, forgetSteps, onClose }: Props) {
  const t = useTexts();
  const action = useAction();
  const [text, setText] = useState(pasted ?? '');
  const [file, setFile] = useState<Blob>();
  const [deleteMissing, setDeleteMissing] = useState(false);
  const [previewed, setPreviewed] = useState<{ preview: Preview; file: string }>();
  const preview = previewed?.preview;
  const type = dictionary?.type;
  const isPasted = pasted !== undefined;

  async function show(blob: Blob | undefined, deletes = deleteMissing) {
    setFile(blob);
    setDeleteMissing(deletes);
    setPreviewed(undefined);
    if (!blob) return;
    const upload = { type, file: await base64Of(blob), pasted: isPasted, deleteMissing: deletes };
    const answer = await request(PreviewImportDocument, { ...upload, locale: language.value });
    setPreviewed({ preview: answer.previewDictImport, file: upload.file });
  }

  function edit(lines: string, showsAtOnce: boolean) {
    const blob = lines.trim() ? new Blob([lines]) : undefined;
    setText(lines);
    setFile(blob);
    setPreviewed(undefined);
    if (showsAtOnce) action.run(() => show(blob));
  }
  // biome-ignore lint/correctness/useExhaustiveDependencies: only the text that the dialog opens with.
  useEffect(() => void (pasted && edit(pasted, true)), []);

  const all = preview ? [...preview.dictionaryChanges, ...preview.changes] : [];
  const types = new Set(all.map((change) => change.type));
  const isWhole = !!preview?.dictionaryChanges.length || [...types].some((each) => each !== type);

  async function submit() {
    if (!previewed) return show(file);
    const before = isWhole ? undefined : await reload();
    const { version } = previewed.preview;
    try {
      await request(ImportFileDocument, { type, file: previewed.file, pasted: isPasted, deleteMissing, version });
    } catch (error) {
      if (error instanceof Failure && error.code === 'CONFLICT') await show(file);
      throw error;
    }
    const after = await reload();
    if (before && after) {
      const changes = all.map(({ code, after: stays }) => ({
        code,
        before: before.items.get(code),
        after: stays ? after.items.get(code) : undefined,
      }));
      announce(t.imported, {
        what: isPasted ? t.paste : t.import,
        type: before.type,
        tenant: before.tenant,
        undo: undoChanges(before, changes),
      });
    } else {
      forgetSteps();
      announce(t.imported);
    }
    onClose();
  }

  const count = preview?.errors.length ? 0 : all.length;
  const overridden = dictionaries?.filter((each) => !each.inStore && types.has(each.type)).map((each) => each.type);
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
      {!preview && file && !action.busy && <button type="submit">{isPasted ? t.preview : t.retry}</button>}
    </>
  );
  return (
    <Dialog
      kind="wide"
      title={type === undefined ? t.importDictionaries : isPasted ? t.pasteInto(type) : t.importInto(type)}
      action={action}
      buttons={buttons}
      onSubmit={() => action.run(submit)}
      onClose={onClose}
    >
      {isPasted ? (
        <div class="field">
          <label for="lines">{t.lines}</label>
          <textarea
            data-first
            id="lines"
            rows={5}
            aria-describedby="lines-hint"
            placeholder={t.linesExample}
            value={text}
            onInput={({ currentTarget, inputType }) => edit(currentTarget.value, inputType === 'insertFromPaste')}
          />
          <small id="lines-hint">{t.linesHint}</small>
        </div>
      ) : (
        <>
          <Field
            data-first
            type="file"
            accept=".xlsx,.csv,.tsv,.txt"
            label={t.file}
            hint={type === undefined ? t.typesFileHint : t.fileHint}
            // Choosing the same file again, after correcting it, would otherwise be no change.
            onClick={({ currentTarget }) => Object.assign(currentTarget, { value: '' })}
            // A copy, since a browser refuses to read a file again once it has been saved anew.
            onChange={({ currentTarget: { files } }) =>
              action.run(async () => show(files?.[0] && new Blob([await files[0].arrayBuffer()])))
            }
          />
          <Checkbox
            label={t.deleteMissing}
            checked={deleteMissing}
            onToggle={(on) => action.run(() => show(file, on))}
          />
        </>
      )}
      {count > 0 && isWhole && (
        <p class="note warn">
          {t.wholeImportNote(types.size)} {!!overridden?.length && t.overridesNote(overridden)}
        </p>
      )}
      {preview ? (
        <ImportPreview preview={preview} showsType={isWhole} />
      ) : (
        action.busy && <p class="blank">{t.loading}</p>
      )}
    </Dialog>
  );
}

function base64Of(file: Blob): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split(',')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
