import { useEffect, useLayoutEffect, useMemo, useState } from 'preact/hooks';
import { type Item, isWritable } from '../state/Dictionary.js';
import { useDraftSubjects } from '../state/drafts.js';
import { ItemTree } from '../state/ItemTree.js';
import { localesOf } from '../state/translations.js';
import { useRowActions } from '../state/useRowActions.js';
import { useTreeView } from '../state/useTreeView.js';
import { useTexts } from '../texts/useTexts.js';
import { ChosenActions } from './ChosenActions.js';
import type { DictionaryProps } from './DictionaryActions.js';
import { SearchBox } from './Field.js';
import { ImportDialog } from './ImportDialog.js';
import { ItemDialog } from './ItemDialog.js';
import { ItemTable } from './ItemTable.js';
import { Pager } from './Pager.js';

/** A dictionary's items, with the ways to find and edit them. */
export function ItemList(props: DictionaryProps) {
  const { dictionary } = props;
  const { type, sources, items } = dictionary;
  const t = useTexts();
  const tree = useMemo(() => new ItemTree(items), [items]);
  const locales = useMemo(() => localesOf(items), [items]);
  const view = useTreeView(tree);
  /** The item in the form. A new one has no code, and may have a parent. */
  const [form, setForm] = useState<{ code: string | null; parent?: string }>();
  const [pasted, setPasted] = useState<string>();
  const [chosen, setChosen] = useState<ReadonlySet<string>>(new Set());
  const [sought, setSought] = useState<{ code: string; control?: string }>();
  const actions = useRowActions(props, view, (code, control) => setSought({ code, control }));
  const drafts = useDraftSubjects().flatMap((subject) =>
    subject[0] === 'item' && subject[1] === type ? [subject[2]] : [],
  );
  const takesMany = isWritable(dictionary) && dictionary.writesBatches;
  const chosenItems = [...chosen].flatMap((code) => items.get(code) ?? []);

  useLayoutEffect(() => {
    if (!sought) return;
    const row = document.querySelector(`[data-code="${CSS.escape(JSON.stringify(sought.code))}"]`);
    const item = items.get(sought.code);
    if (!row && item && view.reveal(item)) return;
    row?.scrollIntoView({ block: 'nearest' });
    if (sought.control && document.activeElement === document.body)
      row?.querySelector<HTMLElement>(sought.control)?.focus();
    setSought(undefined);
  }, [sought, items, view]);

  useEffect(() => {
    /** Takes a spreadsheet's cells that are pasted on the page, or into a new item's code. */
    function takeLines(event: ClipboardEvent) {
      const text = event.clipboardData?.getData('text/plain') ?? '';
      const target = event.target as Element;
      const isForPage = !document.querySelector('dialog') && !target.matches('input:not([type=checkbox])');
      if (!takesMany || !/[\t\n]/.test(text.trim()) || !(isForPage || target.matches('[name=code]'))) return;
      event.preventDefault();
      setForm(undefined);
      setPasted(text);
    }
    document.addEventListener('paste', takeLines);
    return () => document.removeEventListener('paste', takeLines);
  }, [takesMany]);

  function choose(targets: Item[], isChosen: boolean) {
    const next = new Set(chosen);
    for (const { code } of targets) next[isChosen ? 'add' : 'delete'](code);
    setChosen(next);
  }

  return (
    <>
      {drafts.length > 0 && (
        <p class="note warn">
          {t.drafts}
          {drafts.map((code) => (
            <button key={JSON.stringify(code)} type="button" onClick={() => setForm({ code })}>
              {code === null ? t.newItem : t.item(code)}
            </button>
          ))}
        </p>
      )}
      <div class="card list">
        <div class="toolbar">
          <SearchBox label={t.findItem} value={view.search} onText={view.setSearch} />
          <select
            aria-label={t.filter}
            value={view.lacking}
            onChange={(event) => view.setLacking(event.currentTarget.value)}
          >
            <option value="">{t.allItems}</option>
            {[...new Set([...locales, 'en', 'zh'])].map((locale) => (
              <option key={locale} value={locale}>
                {t.lacksTranslation(locale)}
              </option>
            ))}
          </select>
          <div class="actions">
            {chosenItems.length > 0 ? (
              <ChosenActions {...props} items={chosenItems} actions={actions} onClear={() => setChosen(new Set())} />
            ) : (
              <>
                {takesMany && (
                  <button type="button" onClick={() => setPasted('')}>
                    {t.paste}
                  </button>
                )}
                {isWritable(dictionary) && (
                  <button type="button" class="primary add" onClick={() => setForm({ code: null })}>
                    {t.newItem}
                  </button>
                )}
              </>
            )}
          </div>
          <Pager {...view} />
        </div>
        <ItemTable
          view={view}
          actions={isWritable(dictionary) ? actions : undefined}
          chosen={takesMany ? chosen : undefined}
          showsSource={dictionary.inStore || sources.length > 1}
          onChoose={choose}
          onOpen={(code, parent) => setForm({ code, parent })}
        />
      </div>
      {form && (
        <ItemDialog
          key={JSON.stringify(form)}
          {...props}
          {...form}
          tree={tree}
          locales={locales}
          onSaved={(code) => setSought({ code })}
          onClose={() => setForm((open) => (open?.code === form.code ? undefined : open))}
        />
      )}
      {pasted !== undefined && <ImportDialog {...props} pasted={pasted} onClose={() => setPasted(undefined)} />}
    </>
  );
}
