import type { Plugin } from 'vue';
import type { DictClient } from '../types.js';
import { clientKey } from './useDictClient.js';

/**
 * Gives a client to `useDict`, `DictTag` and `DictSelect`.
 *
 * @example
 * ```ts
 * import { createDictClient } from 'graphql-codebook/client';
 * import { dictPlugin } from 'graphql-codebook/vue';
 * import { createApp } from 'vue';
 *
 * createApp({}).use(dictPlugin, createDictClient({ url: '/graphql' }));
 * ```
 */
export const dictPlugin: Plugin<[client: DictClient]> = {
  install(app, client) {
    if (typeof client?.peek !== 'function') {
      throw new TypeError('dictPlugin needs a client: app.use(dictPlugin, createDictClient({ url })).');
    }
    app.provide(clientKey, client);
  },
};
