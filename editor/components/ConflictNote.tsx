import type { RefObject } from 'preact';
import { useEffect } from 'preact/hooks';
import type { Cells } from '../../src/addons/editor/cells.js';
import { cellText, columnName, useTexts } from '../texts/useTexts.js';

interface Props {
  /** What someone else changed; absent if they deleted the item. */
  theirs: Cells | undefined;
  edited: Cells;
  noteRef: RefObject<HTMLDivElement>;
  takesFocus: boolean;
  onSave(): void;
}

export function ConflictNote({ theirs, edited, noteRef, takesFocus, onSave }: Props) {
  const t = useTexts();
  useEffect(() => {
    if (takesFocus) noteRef.current?.focus();
  }, [takesFocus, noteRef]);

  return (
    <div class="note warn conflict" role="alert" tabIndex={-1} ref={noteRef}>
      <strong>{theirs ? t.changedMeanwhile : t.deletedMeanwhile}</strong>
      {theirs && (
        <table>
          <thead>
            <tr>
              <th scope="col">{t.field}</th>
              <th scope="col">{t.theirs}</th>
              <th scope="col">{t.afterSaving}</th>
            </tr>
          </thead>
          <tbody>
            {[...theirs].map(([column, cell]) => (
              <tr key={column}>
                <th scope="row">{columnName(t, column)}</th>
                <td>{cellText(t, column, cell)}</td>
                <td>{cellText(t, column, edited.get(column) ?? cell)}</td>
              </tr>
            ))}
          </tbody>
        </table>
      )}
      <button type="button" onClick={(event) => event.currentTarget.form?.reportValidity() && onSave()}>
        {theirs ? t.saveOnTop : t.createAgain}
      </button>
    </div>
  );
}
