// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and these are Vue composables
import { getCurrentInstance, onActivated, onUpdated, shallowRef, watchPostEffect } from 'vue';
import { createDict } from '../createDict.js';
import type { Dict } from '../types.js';
import { isOnServer, useClientChanges, useDictClient } from './useDictClient.js';

/**
 * Reactive dictionaries by type. It never suspends: the component renders at once, and again when one of them changes.
 *
 * @example
 * ```ts
 * import { useDict } from 'graphql-codebook/vue';
 * import { computed } from 'vue';
 *
 * const { gender, status } = useDict('gender', 'status');
 * const text = computed(() => (gender.loading ? '…' : gender.label(1)));
 * ```
 */
export function useDict<Type extends string>(...types: Type[]): Record<Type, Dict> {
  return Object.fromEntries(types.map((type) => [type, useLiveDict(() => type)])) as Record<Type, Dict>;
}

/** Follows the dictionary of a type that may change. No type is an empty dictionary. */
export function useLiveDict(type: () => string | undefined): Dict {
  const client = useDictClient();
  const changes = shallowRef(0);
  const empty = createDict([]);

  function current(): Dict {
    void changes.value;
    const wanted = type();
    return wanted === undefined ? empty : client.peek(wanted);
  }

  function loadIfDue() {
    const wanted = type();
    if (wanted !== undefined) client.items(wanted);
  }

  useClientChanges((changed) => {
    if (changed === type()) changes.value++;
  });
  if (!isOnServer()) watchPostEffect(loadIfDue);
  if (getCurrentInstance()) {
    onUpdated(loadIfDue);
    onActivated(loadIfDue);
  }

  return {
    get items() {
      return current().items;
    },
    get loading() {
      return current().loading;
    },
    get error() {
      return current().error;
    },
    item: (code) => current().item(code),
    label: (code) => current().label(code),
    options: (settings) => current().options(settings),
    tree: (settings) => current().tree(settings),
    path: (code, settings) => current().path(code, settings),
  };
}
