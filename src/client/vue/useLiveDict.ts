import { getCurrentInstance, getCurrentScope, onActivated, onScopeDispose, onUpdated, shallowRef } from 'vue';
import { createDict } from '../createDict.js';
import type { Dict } from '../types.js';
import { useBrowserEffect } from './useBrowserEffect.js';
import { useDictClient } from './useDictClient.js';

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

  const stop = client.subscribe((changed) => {
    if (changed === type()) changes.value++;
  });
  if (getCurrentScope()) onScopeDispose(stop);
  // None of these runs on a server, which would not wait for the answer.
  useBrowserEffect(loadIfDue);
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
  };
}
