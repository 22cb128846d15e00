import { useCallback, useEffect, useState } from 'preact/hooks';
import { type Dictionary, listDictionaries, readDictionary } from '../state/Dictionary.js';
import { useRemembered } from '../state/Remembered.js';
import { tenant } from '../state/request.js';
import { settings } from '../state/settings.js';
import { useEditing } from '../state/useEditing.js';
import { useLive } from '../state/useLive.js';
import { language, useTexts } from '../texts/useTexts.js';
import { AuthorizationDialog } from './AuthorizationDialog.js';
import { DictionaryList, linkTo } from './DictionaryList.js';
import { DictionaryView } from './DictionaryView.js';
import { FailureNote } from './FailureNote.js';
import { Icon } from './Icon.js';
import { ImportDialog } from './ImportDialog.js';
import { TypeDialog } from './TypeDialog.js';

const typeInAddress = () => new URLSearchParams(location.hash.slice(1)).get('type');

export function App() {
  const t = useTexts();
  const title = settings.title ?? t.title;
  const isChinese = language.value === 'zh';
  const [type, setType] = useState(typeInAddress);
  const [dialog, setDialog] = useState<'authorization' | 'newType' | 'import'>();
  // Listing asks every source, whereas one dictionary's revision comes from the cache and one small query.
  const list = useLive(listDictionaries, 30_000);
  const read = useCallback(
    async (known?: Dictionary) => (type === null ? undefined : readDictionary(type, known)),
    [type],
  );
  const open = useLive<Dictionary | undefined>(read, 5000);
  const error = open.error ?? list.error;
  const { editing, status, fault, undo, lastStep } = useEditing(list, open);
  const close = () => setDialog(undefined);
  const owner = useRemembered(tenant);
  const shown = open.data?.tenant === owner ? open.data : undefined;
  const isOutdated = [open.data, list.data?.[0]].some((read) => read && read.tenant !== owner);

  // biome-ignore lint/correctness/useExhaustiveDependencies: `editing` is new with each render.
  useEffect(() => void (isOutdated && editing.reload()), [isOutdated, owner]);
  useEffect(() => addEventListener('hashchange', () => setType(typeInAddress())), []);
  useEffect(() => {
    document.title = title;
    document.documentElement.lang = isChinese ? 'zh-CN' : 'en';
  }, [title, isChinese]);
  useEffect(() => {
    function undoByKey(event: KeyboardEvent) {
      if (event.key !== 'z' || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.repeat) return;
      // A text box has an undo of its own.
      if (document.querySelector('dialog, input:focus:not([type=checkbox])')) return;
      event.preventDefault();
      undoLast();
    }
    addEventListener('keydown', undoByKey);
    return () => removeEventListener('keydown', undoByKey);
  });

  function undoLast() {
    undo().then((changed) => {
      if (changed !== undefined) location.hash = linkTo(changed);
    }, editing.fail);
  }

  function changeUser() {
    editing.forgetSteps();
    editing.reload();
  }

  const undoText = lastStep ? t.undoStep(lastStep.what) : t.undo;
  return (
    <>
      <header class="top">
        <h1>{title}</h1>
        <button
          type="button"
          class="undo"
          aria-label={undoText}
          title={undoText}
          aria-keyshortcuts="Control+Z"
          aria-disabled={!lastStep}
          onClick={undoLast}
        >
          <Icon name="undo" /> <span>{t.undo}</span>
        </button>
        <button type="button" onClick={() => setDialog('authorization')}>
          {t.authorization}
        </button>
        <button type="button" lang={isChinese ? 'en' : 'zh-CN'} onClick={() => language.set(isChinese ? 'en' : 'zh')}>
          {t.otherLanguage}
        </button>
      </header>
      <main class={type === null ? 'panes' : 'panes has-type'}>
        <FailureNote error={error} retry={editing.reload} />
        <DictionaryList
          dictionaries={list.data?.filter((each) => each.tenant === owner)}
          current={type}
          onCreate={() => setDialog('newType')}
          onImport={() => setDialog('import')}
        />
        <div class="content">
          <a class="back" href={linkTo(null)}>
            ‹ {t.dictionaries}
          </a>
          {shown ? (
            <DictionaryView key={`${owner} ${type}`} dictionary={shown} {...editing} />
          ) : (
            !error && <p class="blank">{type === null ? t.chooseDictionary : t.loading}</p>
          )}
        </div>
        <div class="toast">
          <FailureNote error={fault} onClose={() => editing.fail(undefined)} />
          <p role="status">{status?.text}</p>
          {status?.offersUndo && (
            <button type="button" onClick={undoLast}>
              {t.undo}
            </button>
          )}
        </div>
      </main>
      {dialog === 'authorization' && <AuthorizationDialog onSaved={changeUser} onClose={close} />}
      {dialog === 'newType' && <TypeDialog {...editing} onClose={close} />}
      {dialog === 'import' && <ImportDialog key={owner} {...editing} onClose={close} />}
    </>
  );
}
