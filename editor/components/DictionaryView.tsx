import { useEffect, useRef } from 'preact/hooks';
import { isWritable } from '../state/Dictionary.js';
import { useTexts } from '../texts/useTexts.js';
import { DictionaryActions, type DictionaryProps } from './DictionaryActions.js';
import { ItemList } from './ItemList.js';

export function DictionaryView(props: DictionaryProps) {
  const { dictionary } = props;
  const { type, name, sources, items, isLookup } = dictionary;
  const t = useTexts();
  const heading = useRef<HTMLHeadingElement>(null);
  useEffect(() => heading.current?.focus(), []);

  const notes = [
    dictionary.isMissing && t.missingNote,
    dictionary.isPartial && t.partialNote,
    !dictionary.enabled && t.disabledNote,
    isLookup ? t.lookupNote : !isWritable(dictionary) && t.readOnlyNote(sources.join(', ')),
  ];
  return (
    <>
      <div class="overview">
        <div class="heading">
          <h2 tabIndex={-1} ref={heading}>
            {name || type}
          </h2>
          <p>
            <code>{type}</code>
            {sources.length > 0 && <span>{t.from(sources.join(', '))}</span>}
            {!isLookup && <span>{t.itemCount(items.size)}</span>}
          </p>
        </div>
        <DictionaryActions {...props} />
      </div>
      {notes.map(
        (note) =>
          note && (
            <p key={note} class="note">
              {note}
            </p>
          ),
      )}
      {!isLookup && <ItemList {...props} />}
    </>
  );
}
