import { useEffect, useRef } from 'preact/hooks';
import { Failure } from '../state/request.js';
import { type Texts, useTexts } from '../texts/useTexts.js';

/** With `retry`, it is the fault of something in the background, and leaves the focus where it is. */
export function FailureNote({ error, retry }: { error: unknown; retry?: () => void }) {
  const t = useTexts();
  const note = useRef<HTMLDivElement>(null);
  const takesFocus = !retry;
  useEffect(() => {
    if (error && takesFocus) note.current?.focus();
  }, [error, takesFocus]);
  if (!error) return null;

  const code = error instanceof Failure && Object.hasOwn(t.failures, error.code) ? error.code : 'UNKNOWN';
  return (
    <div class="note bad" role="alert" tabIndex={-1} ref={note}>
      <p>
        <strong>{t.failures[code as keyof Texts['failures']]}</strong> {error instanceof Error ? error.message : ''}
      </p>
      {retry && (
        <button type="button" onClick={retry}>
          {t.retry}
        </button>
      )}
    </div>
  );
}
