import { useDrag } from '../state/useDrag.js';
import { useTexts } from '../texts/useTexts.js';
import { ItemRow, type RowProps } from './ItemRow.js';

export function ItemTable(props: RowProps) {
  const t = useTexts();
  const { view, actions, chosen, onChoose } = props;
  const drag = useDrag(view, (...move) => actions?.move(...move));
  if (view.total === 0) {
    const isEmpty = actions && chosen && view.tree.items.size === 0;
    return <p class="blank">{isEmpty ? t.startHint : view.lacking && !view.search ? t.allTranslated : t.noItems}</p>;
  }

  const choosable = view.rows.map(({ item }) => item).filter(({ overridable }) => overridable !== false);
  const count = choosable.filter(({ code }) => chosen?.has(code)).length;
  const heading = (kind: string, text: string) => (
    <th scope="col" class={kind}>
      {text}
    </th>
  );
  return (
    <>
      <table class="items">
        <thead>
          <tr>
            {chosen && (
              <th scope="col" class="lead">
                <label class="check">
                  <input
                    type="checkbox"
                    checked={count > 0 && count === choosable.length}
                    indeterminate={count > 0 && count < choosable.length}
                    onChange={(event) => onChoose(choosable, event.currentTarget.checked)}
                  />
                  <span>{t.chooseAll}</span>
                </label>
              </th>
            )}
            {heading('label', t.fields.label)}
            {heading('code', t.code)}
            {heading('translations', t.labels.title)}
            {heading('sort', t.fields.sort)}
            {heading('status', t.status)}
            {actions && heading('row-actions', t.actions)}
          </tr>
        </thead>
        <tbody>
          {view.rows.map((row) => (
            <ItemRow key={row.item.code} row={row} drag={drag} {...props} />
          ))}
        </tbody>
      </table>
      {chosen && !view.isFiltered && (
        <p class="table-hint" id="move-hint">
          {t.moveHint}
        </p>
      )}
    </>
  );
}
