import { computed, type MaybeRefOrGetter, reactive, shallowRef, toValue, watch, watchEffect } from 'vue';
import { createSearch, type DictSearch, type SearchSettings, viewSearch } from '../createSearch.js';
import type { OptionValue } from '../types.js';
import { isOnServer, useDictClient } from './useDictClient.js';

/**
 * Searches a lookup or a long dictionary on the server, for a select of your own: debounced, paged, and with the
 * current value's label. Nothing but that label is fetched until `search` is called.
 *
 * @example
 * ```ts
 * import { useDictSearch } from 'graphql-codebook/vue';
 * import { reactive } from 'vue';
 *
 * const form = reactive({ teacherId: 42, subject: 'math' });
 * const teachers = useDictSearch('teacher', () => ({ value: form.teacherId, filters: { subject: form.subject } }));
 * teachers.search('Wang');
 * ```
 */
export function useDictSearch<Numeric extends boolean = false>(
  type: MaybeRefOrGetter<string>,
  settings: MaybeRefOrGetter<SearchSettings<Numeric>> = {},
): DictSearch<OptionValue<Numeric>> {
  // `reactive` unwraps the refs that plain JavaScript may put among the settings.
  const current = () => reactive<object>(toValue(settings)) as SearchSettings<Numeric>;
  const { search, state } = useLiveSearch(type, current);
  const view = computed(() => viewSearch(search.value, state.value, current()));
  return {
    get options() {
      return view.value.options;
    },
    get items() {
      return view.value.items;
    },
    get loading() {
      return view.value.loading;
    },
    get loadingMore() {
      return view.value.loadingMore;
    },
    get hasMore() {
      return view.value.hasMore;
    },
    get error() {
      return view.value.error;
    },
    search: (text) => search.value.search(text),
    loadMore: () => search.value.loadMore(),
    item: (code) => view.value.item(code),
    label: (code) => view.value.label(code),
  };
}

/** Follows the search of a type that may change. */
export function useLiveSearch(type: MaybeRefOrGetter<string>, settings: () => SearchSettings) {
  const client = useDictClient();
  // On its own, so that a getter that runs again with the same answer does not start a new search.
  const currentType = computed(() => toValue(type));
  const search = computed(() => createSearch(client, currentType.value));
  const changes = shallowRef(0);
  if (!isOnServer()) {
    let count = 0;
    const onChange = () => {
      changes.value = ++count;
    };
    watch(search, (own, _, onCleanup) => onCleanup(own.subscribe(onChange)), { immediate: true });
    watchEffect(() => search.value.configure(settings()));
  }
  const state = computed(() => {
    void changes.value;
    return search.value.peek();
  });
  return { search, state };
}
