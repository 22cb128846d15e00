import { useEffect, useRef } from 'preact/hooks';
import { Failure } from '../state/request.js';
import { language, type Texts, useTexts } from '../texts/useTexts.js';

interface Props {
  error: unknown;
  retry?(): void;
  onClose?(): void;
}

/** With `retry` or `onClose`, it stands apart from what failed, and leaves the focus where it is. */
export function FailureNote({ error, retry, onClose }: Props) {
  const t = useTexts();
  const note = useRef<HTMLDivElement>(null);
  const takesFocus = !retry && !onClose;
  useEffect(() => {
    if (error && takesFocus) note.current?.focus();
  }, [error, takesFocus]);
  if (!error) return null;

  const code = error instanceof Failure && Object.hasOwn(t.failures, error.code) ? error.code : 'UNKNOWN';
  const reason = error instanceof Failure ? error.reason?.[language.value] : undefined;
  return (
    <div class="note bad" role="alert" tabIndex={-1} ref={note}>
      <p>
        <strong>{t.failures[code as keyof Texts['failures']]}</strong>{' '}
        {reason ?? (error instanceof Error ? error.message : '')}
      </p>
      {retry && (
        <button type="button" onClick={retry}>
          {t.retry}
        </button>
      )}
      {onClose && (
        <button type="button" class="icon" aria-label={t.close} onClick={onClose}>
          ×
        </button>
      )}
    </div>
  );
}
