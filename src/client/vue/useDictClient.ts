import { getCurrentScope, type InjectionKey, inject, onScopeDispose, ssrContextKey } from 'vue';
import type { DictClient } from '../types.js';

export const clientKey: InjectionKey<DictClient> = Symbol('graphql-codebook');

/**
 * The client that was given to `dictPlugin`.
 *
 * @example
 * ```ts
 * import { useDictClient } from 'graphql-codebook/vue';
 *
 * await useDictClient().setLocale('zh');
 * ```
 */
export function useDictClient(): DictClient {
  const client = inject(clientKey, undefined);
  if (!client) {
    throw new Error('There is no dictionary client. Call app.use(dictPlugin, client), and use this inside setup.');
  }
  return client;
}

/** Nothing is fetched or followed there: a server would not wait for the answer, and unmounts nothing. */
export function isOnServer(): boolean {
  return inject(ssrContextKey, null) !== null;
}

/** Listens to the client for as long as the component lives. */
export function useClientChanges(listener: (type?: string) => void): void {
  const client = useDictClient();
  if (isOnServer()) return;
  const stop = client.subscribe(listener);
  if (getCurrentScope()) onScopeDispose(stop);
}
