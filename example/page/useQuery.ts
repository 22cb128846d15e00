import { computed, ref, shallowRef, watchEffect } from 'vue';
import type { TypedDocumentString } from './generated/operations.js';
import { type Answer, request } from './request.js';

/** Runs again when its variables, the locale or the role change. A late answer never replaces a newer one. */
export function useQuery<Result, Variables>(
  operation: TypedDocumentString<Result, Variables>,
  variables: () => NoInfer<Variables>,
) {
  const answer = shallowRef<Answer<Result>>({});
  const loading = ref(true);
  let newest: unknown;

  async function reload() {
    loading.value = true;
    const own = request(operation, variables());
    newest = own;
    const result = await own;
    if (newest !== own) return;
    answer.value = result;
    loading.value = false;
  }

  watchEffect(reload);
  return { data: computed(() => answer.value.data), error: computed(() => answer.value.error), loading, reload };
}
