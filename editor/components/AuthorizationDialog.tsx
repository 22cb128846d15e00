import { useState } from 'preact/hooks';
import { authorization } from '../state/request.js';
import { useTexts } from '../texts/useTexts.js';
import { Dialog } from './Dialog.js';
import { Field } from './Field.js';

export function AuthorizationDialog({ onSaved, onClose }: { onSaved(): void; onClose(): void }) {
  const t = useTexts();
  const [text, setText] = useState(authorization.value);
  function save() {
    authorization.set(text.trim());
    onSaved();
    onClose();
  }
  return (
    <Dialog
      title={t.authorization}
      onSubmit={save}
      onClose={onClose}
      buttons={
        <button type="submit" class="primary">
          {t.save}
        </button>
      }
    >
      <Field
        data-first
        type="password"
        pattern="[ -~]*"
        label={t.authorizationHeader}
        hint={t.authorizationHint}
        value={text}
        onText={setText}
      />
    </Dialog>
  );
}
