import type { InputHTMLAttributes } from 'preact';
import { useId } from 'preact/hooks';

type Props = Omit<InputHTMLAttributes<HTMLInputElement>, 'label'> & {
  label: string;
  hint?: string;
  onText?(text: string): void;
};

export function Field({ label, hint, onText, ...input }: Props) {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        autocomplete="off"
        aria-describedby={hint && `${id}-hint`}
        onInput={(event) => onText?.(event.currentTarget.value)}
        {...input}
      />
      {hint && <small id={`${id}-hint`}>{hint}</small>}
    </div>
  );
}

export function Checkbox({
  label,
  checked,
  onToggle,
}: {
  label: string;
  checked: boolean;
  onToggle(checked: boolean): void;
}) {
  return (
    <label class="check">
      <input type="checkbox" checked={checked} onChange={(event) => onToggle(event.currentTarget.checked)} />
      {label}
    </label>
  );
}

export function SearchBox({ label, value, onText }: { label: string; value: string; onText(text: string): void }) {
  return (
    <input
      type="search"
      aria-label={label}
      placeholder={label}
      value={value}
      onInput={(event) => onText(event.currentTarget.value)}
      // Enter would save the form around it.
      onKeyDown={(event) => event.key === 'Enter' && event.preventDefault()}
    />
  );
}
