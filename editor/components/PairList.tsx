import { useLayoutEffect, useRef } from 'preact/hooks';
import type { Pair } from '../state/ItemForm.js';
import type { Texts } from '../texts/useTexts.js';

interface Props {
  texts: Texts['labels'];
  hint?: string;
  example?: string;
  /** What the browser demands of a name before it submits the form. */
  patternOf?(name: string): string | undefined;
  /** A name may stand without its value, and is then not saved. */
  allowsBlank?: boolean;
  pairs: Pair[];
  readOnly: boolean;
  onChange(pairs: Pair[]): void;
}

/** Rows of a name and a value: translations or attributes. */
export function PairList({ texts, hint, example, patternOf, allowsBlank, pairs, readOnly, onChange }: Props) {
  const list = useRef<HTMLFieldSetElement>(null);
  const focusNext = useRef<string>();
  useLayoutEffect(() => {
    if (focusNext.current) list.current?.querySelector<HTMLElement>(focusNext.current)?.focus();
    focusNext.current = undefined;
  });
  function change(next: Pair[], focus: string) {
    focusNext.current = focus;
    onChange(next);
  }
  if (readOnly && pairs.length === 0) return null;

  return (
    <fieldset class="pairs" ref={list}>
      <legend>{texts.title}</legend>
      {pairs.map(([name, value], index) => {
        const shared = { readOnly, autocomplete: 'off', required: name !== '' || value !== '' };
        const set = (pair: Pair) => onChange(pairs.with(index, pair));
        return (
          // biome-ignore lint/suspicious/noArrayIndexKey: a row has no identity but its place, since its name is typed
          <div key={index} class="pair">
            <input
              {...shared}
              aria-label={`${texts.name} ${index + 1}`}
              placeholder={example ?? texts.name}
              pattern={patternOf?.(name)}
              title={patternOf && hint}
              value={name}
              onInput={(event) => set([event.currentTarget.value, value])}
            />
            <input
              {...shared}
              required={shared.required && !allowsBlank}
              aria-label={`${texts.value} ${index + 1}`}
              placeholder={texts.value}
              value={value}
              onInput={(event) => set([name, event.currentTarget.value])}
            />
            {!readOnly && (
              <button
                type="button"
                class="icon"
                aria-label={`${texts.remove} ${index + 1}`}
                onClick={() => change(pairs.toSpliced(index, 1), '.add')}
              >
                ×
              </button>
            )}
          </div>
        );
      })}
      {hint && pairs.length > 0 && <small>{hint}</small>}
      {!readOnly && (
        <button type="button" class="link add" onClick={() => change([...pairs, ['', '']], '.pair:last-of-type input')}>
          {texts.add}
        </button>
      )}
    </fieldset>
  );
}
