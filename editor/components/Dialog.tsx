import type { ComponentChildren } from 'preact';
import { useId, useLayoutEffect, useRef } from 'preact/hooks';
import type { Action } from '../state/useAction.js';
import { useTexts } from '../texts/useTexts.js';
import { FailureNote } from './FailureNote.js';

interface Props {
  title: string;
  kind?: 'drawer' | 'wide';
  action?: Pick<Action, 'busy' | 'error'>;
  buttons?: ComponentChildren;
  children: ComponentChildren;
  onSubmit(): void;
  /** What Enter does with Ctrl or ⌘. */
  onCtrlEnter?(): void;
  onClose(): void;
}

/** A modal form, which cannot be changed while its action runs. The focus starts on what has `data-first`. */
export function Dialog({ title, kind, action, buttons, children, onSubmit, onCtrlEnter, onClose }: Props) {
  const t = useTexts();
  const id = useId();
  const ref = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => {
    const dialog = ref.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('[data-first]')?.focus();
    return () => {
      dialog?.close();
      // The focus goes back to what opened the dialog, which may be gone.
      setTimeout(
        () => document.activeElement === document.body && document.querySelector<HTMLElement>('.heading > h2')?.focus(),
      );
    };
  }, []);

  return (
    // Dismissing a file picker also sends `cancel`, from its input.
    <dialog ref={ref} class={kind} aria-labelledby={id} onCancel={(event) => event.target === ref.current && onClose()}>
      <form
        aria-busy={action?.busy}
        onKeyDown={(event) => {
          if (!onCtrlEnter || event.key !== 'Enter' || !(event.ctrlKey || event.metaKey)) return;
          event.preventDefault();
          onCtrlEnter();
        }}
        onSubmit={(event) => {
          event.preventDefault();
          onSubmit();
        }}
      >
        <div class="dialog-head">
          <h2 id={id}>{title}</h2>
          <button type="button" class="icon" aria-label={t.close} onClick={onClose}>
            ×
          </button>
        </div>
        <div class="dialog-body">
          <FailureNote error={action?.error} />
          <fieldset class="stack" disabled={action?.busy}>
            {children}
          </fieldset>
        </div>
        {buttons && (
          <fieldset class="dialog-foot" disabled={action?.busy}>
            {buttons}
          </fieldset>
        )}
      </form>
    </dialog>
  );
}
