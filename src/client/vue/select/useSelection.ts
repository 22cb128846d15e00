import { computed, getCurrentInstance, shallowRef, watch } from 'vue';
import { asValue, codesOf } from '../../codes.js';
import type { Code, CodeModel, Dict } from '../../types.js';
import type { SelectProps } from './selectProps.js';

/** The model as a list of text codes, and the way back to the model's own shape. */
export function useSelection(props: SelectProps, dict: Dict, emit: (model: CodeModel) => void) {
  const instance = getCurrentInstance();
  /** Without a `v-model`, the select holds its value as a native one does. */
  const unbound = shallowRef<CodeModel>();
  const model = computed(() => (props.modelValue === undefined ? unbound.value : props.modelValue));
  const first = Array.isArray(props.modelValue) ? [...props.modelValue] : props.modelValue;

  function update(next: CodeModel) {
    const given = instance?.vnode.props ?? {};
    if (!('modelValue' in given || 'model-value' in given)) unbound.value = next;
    emit(next);
  }

  const separator = () => (props.multiple ? props.separator : undefined);
  // Forms start their fields as "", which means that nothing is chosen unless it is a code here.
  const held = computed(() => (model.value === '' && !dict.item('') ? [] : codesOf(model.value, separator())));
  const codes = computed(() =>
    held.value.map((text) => {
      const named = props.enum ? dict.items.find(({ enumValue }) => enumValue === text) : undefined;
      return (named ?? dict.item(typeof model.value === 'boolean' ? model.value : text))?.code ?? text;
    }),
  );

  // Remembered, because a model that was cleared no longer tells.
  let kind = 'string';
  watch(
    () => [props.type, Array.isArray(model.value) ? model.value[0] : model.value] as const,
    ([type, sample], before) => {
      if (sample != null && sample !== '') kind = typeof sample;
      else if (type !== before?.[0]) kind = 'string';
    },
    { immediate: true },
  );

  function toModel(code: string): Code {
    if (kind === 'bigint' && /^(0|-?[1-9]\d*)$/.test(code)) return BigInt(code);
    return asValue(dict.item(code) ?? { code }, {
      enum: props.enum,
      boolean: props.boolean || kind === 'boolean',
      numeric: props.numeric || kind === 'number',
    });
  }

  /** As a form submits it. */
  const toText = (code: string) => (props.enum && dict.item(code)?.enumValue) || code;

  function set(next: string[]) {
    if (!props.multiple) update(next[0] === undefined ? null : toModel(next[0]));
    else update(props.separator ? next.map(toText).join(props.separator) : next.map(toModel));
  }

  return {
    codes,
    submitted: computed(() => codes.value.map(toText)),
    set,
    reset: () => (first === undefined ? set([]) : update(first)),
  };
}
