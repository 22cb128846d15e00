import type { TargetedFocusEvent, TargetedKeyboardEvent } from 'preact';
import type { Item } from '../state/Dictionary.js';
import type { TreeRow } from '../state/ItemTree.js';
import { KEY_MOVES, type useDrag } from '../state/useDrag.js';
import type { RowActions } from '../state/useRowActions.js';
import type { TreeView } from '../state/useTreeView.js';
import { useTexts } from '../texts/useTexts.js';
import { Icon } from './Icon.js';
import { TreeCell } from './TreeCell.js';

export interface RowProps {
  view: TreeView;
  /** Absent in a read-only dictionary. */
  actions: RowActions | undefined;
  /** Absent where the store takes one change at a time, which also rules out moving. */
  chosen: ReadonlySet<string> | undefined;
  showsSource: boolean;
  onChoose(items: Item[], isChosen: boolean): void;
  onOpen(code: string | null, parent?: string): void;
}

export function ItemRow({ row, drag, ...props }: RowProps & { row: TreeRow; drag: ReturnType<typeof useDrag> }) {
  const t = useTexts();
  const { view, actions, chosen, showsSource, onChoose, onOpen } = props;
  const { item } = row;
  const { code, label, labels, sort, enabled, isDefault, source, hiddenBy } = item;
  const own = item.overridable === false ? undefined : actions;

  function moveByKey(event: KeyboardEvent) {
    const placeOf = KEY_MOVES[event.key];
    if (!placeOf || event.altKey || event.metaKey) return;
    event.preventDefault();
    // A held key would queue moves that go on after it is let go.
    if (!event.repeat) own?.move(item, placeOf);
  }

  return (
    <tr
      data-code={JSON.stringify(code)}
      data-drop={drag.drop?.code === code ? drag.drop.side : undefined}
      class={drag.dragged === code ? 'dragged' : chosen?.has(code) ? 'chosen' : undefined}
    >
      {chosen && (
        <td class="lead">
          {own && (
            <div>
              <label class="check">
                <input
                  type="checkbox"
                  aria-label={t.choose(label)}
                  checked={chosen.has(code)}
                  onChange={(event) => onChoose([item], event.currentTarget.checked)}
                />
              </label>
              {!view.isFiltered && (
                <button
                  type="button"
                  class="handle"
                  aria-label={t.move(label)}
                  aria-describedby="move-hint"
                  onKeyDown={moveByKey}
                  {...drag.handleOf(item)}
                >
                  <Icon name="grip" />
                </button>
              )}
            </div>
          )}
        </td>
      )}
      <td class="label">
        <TreeCell row={row} view={view} onChoose={onOpen} />
      </td>
      <td class="code">
        <code>{code}</code>
      </td>
      <td class="translations">
        {Object.entries(labels).map(([locale, text]) => (
          <span key={locale} class="translation">
            <small>{locale}</small> {text}
          </span>
        ))}
        {own && view.lacking && <NewTranslation key={view.lacking} item={item} locale={view.lacking} actions={own} />}
      </td>
      <td class="sort" data-name={t.fields.sort}>
        {sort}
      </td>
      <td class="status">
        <div>
          {own && (
            <button
              type="button"
              role="switch"
              aria-label={t.isEnabled(label)}
              aria-checked={enabled}
              onClick={() => own.setEnabled([item], !enabled)}
            />
          )}
          {!enabled && <span class="badge">{t.disabled}</span>}
          {isDefault && <span class="badge good">{t.fields.isDefault}</span>}
          {showsSource && source && <span class="badge">{t.from(source)}</span>}
          {hiddenBy && <span class="badge warn">{t.hiddenBy(hiddenBy)}</span>}
        </div>
      </td>
      {actions && (
        <td class="row-actions">
          {own && (
            <button type="button" aria-label={t.on(t.edit, label)} onClick={() => onOpen(code)}>
              {t.edit}
            </button>
          )}
          {own && (
            <button type="button" aria-label={t.on(t.addChild, label)} onClick={() => onOpen(null, code)}>
              {t.addChild}
            </button>
          )}
          {item.version && (
            <button
              type="button"
              class="danger"
              aria-label={t.on(t.delete, label)}
              // The second click of a double one would land on the row that has moved up.
              onClick={({ detail }) => detail > 1 || actions.remove(item)}
            >
              {t.delete}
            </button>
          )}
        </td>
      )}
    </tr>
  );
}

/** Saves when it is left. Enter goes on to the next row's. */
function NewTranslation({ item, locale, actions }: { item: Item; locale: string; actions: RowActions }) {
  const t = useTexts();
  function save({ currentTarget: { value } }: TargetedFocusEvent<HTMLInputElement>) {
    // Someone who looks a word up in another window is not done.
    if (value.trim() && document.hasFocus()) actions.translate(item, locale, value.trim());
  }
  function next(event: TargetedKeyboardEvent<HTMLInputElement>) {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    const all = [...document.querySelectorAll<HTMLElement>('.translations > input')];
    (all[all.indexOf(event.currentTarget) + 1] ?? document.querySelector<HTMLElement>('.toolbar > select'))?.focus();
  }
  return (
    <input
      aria-label={t.on(`${t.labels.value} (${locale})`, item.label)}
      placeholder={`${t.labels.value} (${locale})`}
      autocomplete="off"
      onBlur={save}
      onKeyDown={next}
    />
  );
}
