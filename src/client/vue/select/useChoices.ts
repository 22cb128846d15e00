import { computed, type Ref, shallowRef, watch } from 'vue';
import type { SearchState } from '../../createSearch.js';
import { matchItems, offeredItems } from '../../matchItems.js';
import type { Dict, DictItem } from '../../types.js';
import { useDictClient } from '../useDictClient.js';
import { useLiveSearch } from '../useDictSearch.js';
import type { SelectProps } from './selectProps.js';

/** What a select offers for the text that was typed. Every member is reactive. */
interface Choices {
  items(): DictItem[];
  state(): SearchState['status'];
  /** Gets the next page, or tries again after a failure. */
  next(): void;
  /** The item of a chosen code: `null` if there is none, and `undefined` while that is being found out. */
  item(code: string): DictItem | null | undefined;
}

// Thousands of rows in the document would make each keystroke slow.
const ROWS = 300;

/** Choices from a dictionary that is loaded whole. */
export function useLocalChoices(props: SelectProps, dict: Dict, text: Ref<string>): Choices {
  const client = useDictClient();
  const shown = shallowRef(ROWS);
  const matches = computed(() => {
    const subset = props.codes && new Set(props.codes.map(String));
    const offered = offeredItems(dict, props.byLabel).filter(({ code }) => subset?.has(code) ?? true);
    return matchItems(offered, text.value, { parent: props.parent ?? undefined, rootsOnly: props.rootsOnly });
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
    item: (code) => dict.item(code) ?? (dict.loading ? undefined : null),
  };
}

interface Inputs {
  remote: Readonly<Ref<boolean>>;
  open: Ref<boolean>;
  text: Ref<string>;
  chosen: Readonly<Ref<string[]>>;
}

/** Choices that the server searches and pages. */
export function useRemoteChoices(props: SelectProps, { remote, open, text, chosen }: Inputs): Choices {
  const { search, state } = useLiveSearch(
    () => props.type,
    () => {
      const { filters, parent, rootsOnly, codes, byLabel, pageSize, debounce } = props;
      return {
        value: remote.value ? chosen.value : null,
        filters,
        parent,
        rootsOnly,
        codes,
        byLabel,
        pageSize,
        debounce,
      };
    },
  );
  watch([search, text, open, remote], () => {
    if (open.value && remote.value) search.value.search(text.value);
    else search.value.stop();
  });

  return {
    items: () => state.value.items,
    state: () => state.value.status,
    next: () => search.value.loadMore(),
    item: (code) => state.value.known.get(code),
  };
}
