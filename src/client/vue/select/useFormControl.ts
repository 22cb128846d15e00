import { h, nextTick, onBeforeUnmount, onMounted, type Ref, watch } from 'vue';
import type { SelectProps } from './selectProps.js';
import type { SelectTexts } from './selectTexts.js';

interface Parts {
  root: Ref<HTMLElement | undefined>;
  input: Ref<HTMLInputElement | undefined>;
  chosen: Readonly<Ref<string[]>>;
  typed: Ref<string>;
  texts: Readonly<Ref<SelectTexts>>;
  reset(): void;
}

/** Makes a form submit, validate and reset the chosen codes, and not the text in the search input. */
export function useFormControl(props: SelectProps, { root, input, chosen, typed, texts, reset }: Parts) {
  const missing = () => props.required && chosen.value.length === 0;

  // Text that was typed and not chosen would satisfy `required`.
  watch(
    [input, () => (missing() && typed.value ? texts.value.required : '')],
    ([element, message]) => element?.setCustomValidity(message),
    { flush: 'post' },
  );

  function onReset(event: Event) {
    if (event.target === input.value?.form && !event.defaultPrevented) reset();
  }
  // On the document, so that a handler on the form has had its chance to cancel.
  let page: Node | undefined;
  onMounted(() => {
    const top = root.value?.getRootNode();
    page = top instanceof ShadowRoot ? top : document;
    page.addEventListener('reset', onReset);
  });
  onBeforeUnmount(() => page?.removeEventListener('reset', onReset));

  return {
    inputProps: () => ({ form: props.form, required: missing(), 'aria-required': props.required || undefined }),

    renderFields() {
      const { name, form, disabled, multiple, separator } = props;
      const values = multiple && !separator ? chosen.value : [chosen.value.join(separator)];
      return name ? values.map((value) => h('input', { type: 'hidden', name, form, disabled, value })) : [];
    },

    /** Tells the form, once its fields hold the new codes. */
    async announceChange() {
      await nextTick();
      root.value?.dispatchEvent(new Event('change', { bubbles: true }));
    },
  };
}
