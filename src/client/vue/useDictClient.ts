import { type InjectionKey, inject } from 'vue';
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
