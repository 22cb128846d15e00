import { useEffect, useRef, useState } from 'preact/hooks';
import type { PreviewImportQuery } from '../generated/operations.js';
import { PAGE_SIZE } from '../state/useTreeView.js';
import { cellText, columnName, useTexts } from '../texts/useTexts.js';
import { Pager } from './Pager.js';

export type Preview = PreviewImportQuery['previewDictImport'];
type Change = Preview['changes'][number];

/** In the order of the list: what is lost comes first. */
const BADGES = { delete: 'badge bad', change: 'badge warn', add: 'badge good' };
const KINDS = Object.keys(BADGES) as (keyof typeof BADGES)[];
const kindOf = ({ before, after }: Change) => (before ? (after ? 'change' : 'delete') : 'add');

export function ImportPreview({ preview, showsType }: { preview: Preview; showsType: boolean }) {
  const t = useTexts();
  const { dictionaryChanges, unchanged, errors } = preview;
  const changes = [...dictionaryChanges, ...preview.changes];
  const [page, setPage] = useState(0);
  const summary = useRef<HTMLParagraphElement>(null);
  useEffect(() => summary.current?.focus(), []);
  const onPage = <T,>(all: T[]) => all.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE);
  const pager = <Pager page={page} total={errors.length || changes.length} setPage={setPage} />;

  if (errors.length > 0) {
    return (
      <>
        <p class="note bad" tabIndex={-1} ref={summary}>
          {t.importErrors(errors.length)}
        </p>
        {pager}
        <ul class="errors">
          {onPage(errors).map(({ row, message }) => (
            <li key={`${row} ${message}`}>
              {row !== null && <strong>{t.row(row)}</strong>}
              {message}
            </li>
          ))}
        </ul>
      </>
    );
  }

  const groups = KINDS.map((kind) => ({ kind, members: changes.filter((change) => kindOf(change) === kind) }));
  return (
    <div class="card">
      <div class="toolbar">
        <p class="summary" tabIndex={-1} ref={summary}>
          {groups.map(
            ({ kind, members }) =>
              members.length > 0 && <span key={kind} class={BADGES[kind]}>{`${t.kinds[kind]} ${members.length}`}</span>,
          )}
          <span class="badge">{`${t.unchanged} ${unchanged}`}</span>
        </p>
        {pager}
      </div>
      {changes.length > 0 && (
        <table class="changes">
          <thead>
            <tr>
              <th scope="col">{t.change}</th>
              {showsType && <th scope="col">{t.type}</th>}
              <th scope="col">{t.code}</th>
              <th scope="col">{t.field}</th>
            </tr>
          </thead>
          <tbody>
            {onPage(groups.flatMap(({ members }) => members)).map((change) => (
              <ChangeRow
                key={JSON.stringify(change)}
                change={change}
                showsType={showsType}
                isItem={!dictionaryChanges.includes(change)}
              />
            ))}
          </tbody>
        </table>
      )}
    </div>
  );
}

function ChangeRow({ change, showsType, isItem }: { change: Change; showsType: boolean; isItem: boolean }) {
  const t = useTexts();
  const { type, code, columns, before, after } = change;
  return (
    <tr>
      <td>
        <span class={BADGES[kindOf(change)]}>{t.kinds[kindOf(change)]}</span>
      </td>
      {showsType && (
        <td>
          <code>{type}</code>
        </td>
      )}
      <td>{isItem ? <code>{code}</code> : <small>{t.theDictionary}</small>}</td>
      <td>
        {columns.map((column, index) => (
          <div key={column}>
            <small>{columnName(t, column)}</small> {before && <del>{cellText(t, column, before[index])}</del>}
            {before && after && ' → '}
            {after && <ins>{cellText(t, column, after[index])}</ins>}
          </div>
        ))}
      </td>
    </tr>
  );
}
