import type { TreeView } from '../state/useTreeView.js';
import { useTexts } from '../texts/useTexts.js';
import { TreeCell } from './TreeCell.js';

export function ItemTable({
  view,
  showsSource,
  onOpen,
}: {
  view: TreeView;
  showsSource: boolean;
  onOpen(code: string): void;
}) {
  const t = useTexts();
  if (view.total === 0) return <p class="blank">{t.noItems}</p>;
  return (
    <table class="items">
      <thead>
        <tr>
          <th scope="col">{t.fields.label}</th>
          <th scope="col">{t.code}</th>
          <th scope="col" class="roomy">
            {t.labels.title}
          </th>
          <th scope="col" class="roomy">
            {t.fields.sort}
          </th>
          <th scope="col">{t.status}</th>
        </tr>
      </thead>
      <tbody>
        {view.rows.map((row) => {
          const { code, labels, sort, enabled, isDefault, source, hiddenBy } = row.item;
          return (
            <tr key={code}>
              <td>
                <TreeCell row={row} view={view} onChoose={onOpen} />
              </td>
              <td>
                <code>{code}</code>
              </td>
              <td class="roomy">
                {Object.entries(labels).map(([locale, label]) => (
                  <span key={locale} class="translation">
                    <small>{locale}</small> {label}
                  </span>
                ))}
              </td>
              <td class="roomy">{sort}</td>
              <td>
                {isDefault && <span class="badge good">{t.fields.isDefault}</span>}
                {!enabled && <span class="badge">{t.disabled}</span>}
                {showsSource && source && <span class="badge">{t.from(source)}</span>}
                {hiddenBy && <span class="badge warn">{t.hiddenBy(hiddenBy)}</span>}
              </td>
            </tr>
          );
        })}
      </tbody>
    </table>
  );
}
