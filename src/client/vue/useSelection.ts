import { computed, watch } from 'vue';
import type { Code, Dict } from '../types.js';
import { type CodeModel, codesOf } from './codesOf.js';
import type { SelectProps } from './selectProps.js';

/** The model as a list of text codes, and the way back to the model's own shape. */
export function useSelection(props: SelectProps, dict: Dict, emit: (model: CodeModel) => void) {
  const separator = () => (props.multiple ? props.separator : undefined);
  // Forms start their fields as "", which means that nothing is chosen unless it is a code here.
  const codes = computed(() =>
    props.modelValue === '' && !dict.item('') ? [] : codesOf(props.modelValue, separator()),
  );

  // Remembered, because a model that was cleared no longer tells.
  let kind = 'string';
  watch(
    () => [props.type, [props.modelValue].flat()[0]] as const,
    ([type, sample], before) => {
      if (sample != null && sample !== '') kind = typeof sample;
      else if (type !== before?.[0]) kind = 'string';
    },
    { immediate: true },
  );

  // A code that would not survive the conversion, such as `01` or a 64-bit id, stays text.
  function toModel(code: string): Code {
    if (kind === 'bigint' && /^(0|-?[1-9]\d*)$/.test(code)) return BigInt(code);
    if (kind === 'boolean' && (code === 'true' || code === 'false')) return code === 'true';
    const number = Number(code);
    return (props.numeric || kind === 'number') && Number.isFinite(number) && String(number) === code ? number : code;
  }

  function set(next: string[]) {
    if (!props.multiple) emit(next[0] === undefined ? null : toModel(next[0]));
    else emit(props.separator ? next.join(props.separator) : next.map(toModel));
  }

  return {
    codes,
    clear: () => set([]),
    toggle(code: string) {
      if (!props.multiple) set([code]);
      else set(codes.value.includes(code) ? codes.value.filter((own) => own !== code) : [...codes.value, code]);
    },
  };
}
