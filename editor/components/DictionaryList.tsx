import { useState } from 'preact/hooks';
import { fold } from '../../src/shared/search.js';
import type { SummaryFragment } from '../generated/operations.js';
import { useDraftSubjects } from '../state/drafts.js';
import { useTexts } from '../texts/useTexts.js';
import { SearchBox } from './Field.js';

interface Props {
  dictionaries: SummaryFragment[] | undefined;
  current: string | null;
  onCreate(): void;
  onImport(): void;
}

export const linkTo = (type: string | null): string => `#${type === null ? '' : new URLSearchParams({ type })}`;

export function DictionaryList({ dictionaries, current, onCreate, onImport }: Props) {
  const t = useTexts();
  const [search, setSearch] = useState('');
  const unsaved = new Set(useDraftSubjects().map(([, type]) => type));
  const listed = new Set(dictionaries?.map(({ type }) => type));
  // A draft stays within reach after its dictionary was deleted.
  const gone = [...unsaved].flatMap((type) =>
    type === null || listed.has(type) ? [] : { type, name: null, inStore: true, enabled: true },
  );
  const sought = fold(search.trim());
  const shown = [...(dictionaries ?? []), ...gone]
    .filter(({ type, name }) => fold(`${type}\n${name ?? ''}`).includes(sought))
    .sort((a, b) => Number(b.inStore) - Number(a.inStore) || a.type.localeCompare(b.type));

  return (
    <nav aria-label={t.dictionaries}>
      <SearchBox label={t.findDictionary} value={search} onText={setSearch} />
      <div class="actions">
        <button type="button" class="add" onClick={onCreate}>
          {t.newDictionary} {unsaved.has(null) && <span class="badge warn">{t.unsaved}</span>}
        </button>
        <button type="button" onClick={onImport}>
          {t.fromFile}
        </button>
      </div>
      <ul>
        {shown.map(({ type, name, inStore, enabled }) => (
          <li key={type}>
            <a href={linkTo(type)} aria-current={type === current ? 'page' : undefined}>
              <span class="names">
                <span>{name || type}</span> {name && <code>{type}</code>}
              </span>{' '}
              {unsaved.has(type) && <span class="badge warn">{t.unsaved}</span>}
              {!enabled && <span class="badge">{t.disabled}</span>}
              {!inStore && <span class="badge">{t.readOnly}</span>}
            </a>
          </li>
        ))}
      </ul>
      {dictionaries && shown.length === 0 && <p class="blank">{t.noDictionaries}</p>}
    </nav>
  );
}
