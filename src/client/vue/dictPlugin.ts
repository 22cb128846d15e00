import { type App, type Plugin, shallowReactive } from 'vue';
import { tagsOf } from '../tags.js';
import type { CodeModel, DictClient } from '../types.js';
import { clientKey, isOnServer } from './useDictClient.js';

/** The text of a `DictTag`: the label of a code, or the labels of several, joined by commas. */
export type DictLabel = (
  type: string,
  value: CodeModel,
  options?: { separator?: string; placeholder?: string },
) => string;

export interface DictPluginOptions {
  /** Offers a `DictLabel` to every template under this name, such as `$label`. */
  label?: string;
}

/**
 * Gives a client to `useDict`, `DictTag` and `DictSelect`.
 *
 * @example
 * ```ts
 * import { createDictClient } from 'graphql-codebook/client';
 * import { dictPlugin } from 'graphql-codebook/vue';
 * import { createApp } from 'vue';
 *
 * createApp({}).use(dictPlugin, createDictClient({ url: '/graphql' }), { label: '$label' });
 * ```
 */
export const dictPlugin: Plugin<[client: DictClient, options?: DictPluginOptions]> = {
  install(app, client, { label } = {}) {
    if (typeof client?.peek !== 'function') {
      throw new TypeError('dictPlugin needs a client: app.use(dictPlugin, createDictClient({ url })).');
    }
    if (label !== undefined && (typeof label !== 'string' || !label)) {
      throw new TypeError("dictPlugin: `label` is the function's name in templates, such as '$label'.");
    }
    app.provide(clientKey, client);
    if (label) app.config.globalProperties[label] = createLabel(app, client);
  },
};

function createLabel(app: App, client: DictClient): DictLabel {
  const changes = shallowReactive(new Map<string | undefined, number>());
  let stop: (() => void) | undefined;
  // `app.onUnmount` needs Vue 3.5.
  const { unmount } = app;
  app.unmount = () => {
    stop?.();
    unmount();
  };

  return (type, value, options) => {
    if (!app.runWithContext(isOnServer)) {
      stop ??= client.subscribe((changed) => changes.set(changed, (changes.get(changed) ?? 0) + 1));
      // Reading it makes the template follow this type.
      changes.get(type);
      client.items(type);
    }
    return tagsOf(client.peek(type), { ...options, value })
      .map(({ label }) => label)
      .join(', ');
  };
}
