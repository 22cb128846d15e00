import { useCallback, useEffect, useState } from 'preact/hooks';
import { ListDictionariesDocument } from '../generated/operations.js';
import { type Dictionary, type Item, readDictionary, withItem } from '../state/Dictionary.js';
import { request } from '../state/request.js';
import { settings } from '../state/settings.js';
import { useLive } from '../state/useLive.js';
import { language, useTexts } from '../texts/useTexts.js';
import { AuthorizationDialog } from './AuthorizationDialog.js';
import { DictionaryList, linkTo } from './DictionaryList.js';
import { DictionaryView } from './DictionaryView.js';
import { FailureNote } from './FailureNote.js';
import { TypeDialog } from './TypeDialog.js';

const listDictionaries = async () => (await request(ListDictionariesDocument, {})).editableDicts;
const typeInAddress = () => new URLSearchParams(location.hash.slice(1)).get('type');

export function App() {
  const t = useTexts();
  const title = settings.title ?? t.title;
  const isChinese = language.value === 'zh';
  const [type, setType] = useState(typeInAddress);
  const [dialog, setDialog] = useState<'authorization' | 'newType'>();
  const [status, setStatus] = useState<{ text: string }>();
  // Listing asks every source, whereas one dictionary's revision comes from the cache and one small query.
  const list = useLive(listDictionaries, 30_000);
  const read = useCallback(
    async (known?: Dictionary) => (type === null ? undefined : readDictionary(type, known)),
    [type],
  );
  const open = useLive<Dictionary | undefined>(read, 5000);
  const error = open.error ?? list.error;

  useEffect(() => addEventListener('hashchange', () => setType(typeInAddress())), []);
  useEffect(() => {
    document.title = title;
    document.documentElement.lang = isChinese ? 'zh-CN' : 'en';
  }, [title, isChinese]);
  useEffect(() => {
    const timer = status && setTimeout(() => setStatus(undefined), 4000);
    return () => clearTimeout(timer);
  }, [status]);

  function reload() {
    list.reload();
    return open.reload();
  }

  function showSaved(item: Item) {
    open.patch((dictionary) => withItem(dictionary, item));
    reload();
  }

  return (
    <>
      <header class="top">
        <h1>{title}</h1>
        <button type="button" onClick={() => setDialog('authorization')}>
          {t.authorization}
        </button>
        <button type="button" lang={isChinese ? 'en' : 'zh-CN'} onClick={() => language.set(isChinese ? 'en' : 'zh')}>
          {t.otherLanguage}
        </button>
      </header>
      <main class={type === null ? 'panes' : 'panes has-type'}>
        <FailureNote error={error} retry={reload} />
        <DictionaryList dictionaries={list.data} current={type} onCreate={() => setDialog('newType')} />
        <div class="content">
          <a class="back" href={linkTo(null)}>
            ‹ {t.dictionaries}
          </a>
          {open.data ? (
            <DictionaryView
              key={type}
              dictionary={open.data}
              onItemSaved={showSaved}
              reload={reload}
              announce={(text) => setStatus({ text })}
            />
          ) : (
            !error && <p class="blank">{type === null ? t.chooseDictionary : t.loading}</p>
          )}
        </div>
        <p class="toast" role="status">
          {status?.text}
        </p>
      </main>
      {dialog === 'authorization' && <AuthorizationDialog onSaved={reload} onClose={() => setDialog(undefined)} />}
      {dialog === 'newType' && <TypeDialog reload={reload} onClose={() => setDialog(undefined)} />}
    </>
  );
}
