import { computed, type Ref, shallowRef, watch } from 'vue';
import { filterItems } from '../filterItems.js';
import type { Dict } from '../types.js';
import type { Choices } from './Choices.js';
import type { SelectProps } from './selectProps.js';
import { useDictClient } from './useDictClient.js';

// Thousands of rows in the document would make each keystroke slow.
const ROWS = 300;

/** Choices from a dictionary that is loaded whole. */
export function useLocalChoices(props: SelectProps, dict: Dict, text: Ref<string>): Choices {
  const client = useDictClient();
  const shown = shallowRef(ROWS);
  const matches = computed(() => {
    const subset = props.codes && new Set(props.codes.map(String));
    const offered = subset ? dict.items.filter(({ code }) => subset.has(code)) : dict.items;
    return filterItems(offered, text.value, { parent: props.parent ?? undefined, rootsOnly: props.rootsOnly });
  });
  watch(text, () => {
    shown.value = ROWS;
  });

  const failed = () => dict.error !== undefined && dict.items.length === 0;
  return {
    items: () => matches.value.slice(0, shown.value),
    state() {
      if (dict.loading) return 'loading';
      if (failed()) return 'failed';
      return matches.value.length > shown.value ? 'more' : 'complete';
    },
    next() {
      if (failed()) client.refresh(props.type);
      else shown.value += ROWS;
    },
    chosen: (code) => dict.item(code) ?? (dict.loading ? undefined : { label: code }),
  };
}
