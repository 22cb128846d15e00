import { useState } from 'preact/hooks';
import { useAction } from '../state/useAction.js';
import { useTexts } from '../texts/useTexts.js';
import { Dialog } from './Dialog.js';

interface Props {
  question: string;
  note: string;
  /** The text of the button that confirms. */
  verb: string;
  onConfirm(): Promise<void>;
  onClose(): void;
}

export function ConfirmDialog(props: Props) {
  const t = useTexts();
  const action = useAction();
  // What is confirmed is the version that was asked about, whatever has arrived since.
  const [{ question, note, onConfirm }] = useState(props);
  const buttons = (
    <>
      <button data-first type="button" onClick={props.onClose}>
        {t.cancel}
      </button>
      <button type="submit" class="primary danger">
        {props.verb}
      </button>
    </>
  );
  return (
    <Dialog
      title={question}
      action={action}
      buttons={buttons}
      onSubmit={() => action.run(onConfirm)}
      onClose={props.onClose}
    >
      <p>{note}</p>
    </Dialog>
  );
}
