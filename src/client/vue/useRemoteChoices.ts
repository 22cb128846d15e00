import { type Ref, shallowReactive, shallowRef, watch } from 'vue';
import { filterItems } from '../filterItems.js';
import type { DictItem } from '../types.js';
import type { Choices } from './Choices.js';
import type { SelectProps } from './selectProps.js';
import { useBrowserEffect } from './useBrowserEffect.js';
import { useDictClient } from './useDictClient.js';
import { useLocale } from './useLocale.js';

interface Inputs {
  remote: Readonly<Ref<boolean>>;
  open: Ref<boolean>;
  text: Ref<string>;
  chosen: Readonly<Ref<string[]>>;
}

/** Choices that the server searches and pages. */
export function useRemoteChoices(props: SelectProps, { remote, open, text, chosen }: Inputs): Choices {
  const client = useDictClient();
  const locale = useLocale();
  const items = shallowRef<DictItem[]>([]);
  const state = shallowRef<ReturnType<Choices['state']>>('loading');
  const known = shallowReactive(new Map<string, Pick<DictItem, 'label' | 'color'>>());
  let search = { offset: 0 };

  async function fetchPage(offset: number): Promise<{ page: DictItem[]; more: boolean }> {
    const { type, codes, pageSize } = props;
    const filters = { parent: props.parent ?? undefined, rootsOnly: props.rootsOnly };
    const wanted = text.value;
    if (codes) {
      const offered = (await client.find(type, codes)).filter(({ enabled }) => enabled);
      return { page: filterItems(offered, wanted, filters), more: false };
    }
    // One item beyond the page tells whether there is another.
    const found = await client.search(type, wanted, { ...filters, offset, limit: pageSize + 1, box: items });
    return { page: found.slice(0, pageSize), more: found.length > pageSize };
  }

  async function next() {
    const own = search;
    state.value = 'loading';
    const result = await fetchPage(own.offset).catch(() => undefined);
    if (own !== search) return;
    if (result) {
      own.offset += result.page.length;
      for (const item of result.page) known.set(item.code, item);
      // A row that was inserted meanwhile pushes an earlier one onto this page again.
      items.value = [...new Map([...items.value, ...result.page].map((item) => [item.code, item])).values()];
    }
    state.value = result ? (result.more ? 'more' : 'complete') : 'failed';
  }

  // As text, since a template makes a new `codes` array each time that it renders.
  const filters = () =>
    JSON.stringify([props.type, props.codes?.map(String), props.parent?.toString(), props.rootsOnly]);
  watch([text, open, remote, locale, filters], ([typed], [typedBefore], onCleanup) => {
    search = { offset: 0 };
    items.value = [];
    state.value = 'loading';
    if (!open.value || !remote.value) return;
    const timer = setTimeout(next, typed && typed !== typedBefore ? props.debounce : 0);
    onCleanup(() => clearTimeout(timer));
  });

  const failed = shallowReactive(new Set<string>());
  watch([() => props.type, locale], () => known.clear());
  watch([() => props.type, locale, open], () => failed.clear());
  useBrowserEffect(async (onCleanup) => {
    const unknown = remote.value ? chosen.value.filter((code) => !known.has(code) && !failed.has(code)) : [];
    if (unknown.length === 0) return;
    let current = true;
    onCleanup(() => {
      current = false;
    });
    const found = await client.find(props.type, unknown).catch(() => []);
    if (!current) return;
    for (const item of found) known.set(item.code, item);
    for (const code of unknown) if (!known.has(code)) failed.add(code);
  });

  return {
    items: () => items.value,
    state: () => state.value,
    next,
    chosen: (code) => known.get(code) ?? (failed.has(code) ? { label: code } : undefined),
  };
}
