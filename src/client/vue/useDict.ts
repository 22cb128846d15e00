// biome-ignore-all lint/correctness/useHookAtTopLevel: a rule for React, and these are Vue composables
import type { Dict } from '../types.js';
import { useLiveDict } from './useLiveDict.js';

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
