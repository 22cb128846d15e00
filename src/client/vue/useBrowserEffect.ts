import { inject, ssrContextKey, type WatchEffect, watchPostEffect } from 'vue';

/** An effect that never runs on a server, which would not wait for an answer. Vue 3.4 runs even post effects there. */
export function useBrowserEffect(effect: WatchEffect): void {
  if (!inject(ssrContextKey, null)) watchPostEffect(effect);
}
