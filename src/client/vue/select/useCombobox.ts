import { computed, shallowRef, watch } from 'vue';

export interface Row {
  key: string;
  label: string;
  selected: boolean;
  choose(): void;
}

/** The state and keys of the WAI-ARIA combobox pattern. */
export function useCombobox(rows: () => Row[], removeLast: () => void) {
  const open = shallowRef(false);
  const focused = shallowRef(false);
  /** What the input shows, which during IME composition is not yet a search. */
  const typed = shallowRef('');
  const text = shallowRef('');
  const moved = shallowRef<number>();

  const active = computed(() => {
    const start = text.value ? 0 : rows().findIndex(({ selected }) => selected);
    return Math.min(moved.value ?? Math.max(start, 0), rows().length - 1);
  });

  function setText(value: string) {
    typed.value = value;
    text.value = value.trim();
  }

  function close() {
    open.value = false;
    setText('');
  }

  watch([open, text], () => {
    moved.value = undefined;
  });

  function onInput(event: Event) {
    typed.value = (event.target as HTMLInputElement).value;
    open.value = true;
    if (!(event as InputEvent).isComposing) setText(typed.value);
  }

  function onKeydown(event: KeyboardEvent) {
    // Safari ends the composition before the Enter that confirms it, and marks that key with 229.
    if (event.isComposing || event.keyCode === 229) return;
    const { key } = event;
    const last = rows().length - 1;
    if (key === 'ArrowDown' || key === 'ArrowUp') {
      if (open.value) moved.value = Math.max(0, Math.min(last, active.value + (key === 'ArrowDown' ? 1 : -1)));
      open.value = true;
    } else if (key === ' ' && !open.value) open.value = true;
    else if ((key === 'Backspace' || key === 'Delete') && !typed.value && !event.repeat) removeLast();
    else if (!open.value) return;
    else if (key === 'Enter') rows()[active.value]?.choose();
    else if (key === 'Home' && !typed.value) moved.value = 0;
    else if (key === 'End' && !typed.value) moved.value = Math.max(last, 0);
    else if (key === 'Escape') {
      close();
      // Otherwise the dialog around the select would close too.
      event.stopPropagation();
    } else return;
    event.preventDefault();
  }

  const inputListeners = {
    onInput,
    onCompositionend: onInput,
    onKeydown,
    // A search that was typed is not a change of the value.
    onChange: (event: Event) => event.stopPropagation(),
    onFocus() {
      focused.value = true;
    },
    onBlur() {
      focused.value = false;
      close();
    },
  };
  return { open, focused, typed, text, active, moved, setText, close, inputListeners };
}
