'use client';

import { useEffect, useMemo, useSyncExternalStore } from 'react';
import { codesOf } from '../codes.js';
import { createSearch, type DictSearch, type SearchSettings, viewSearch } from '../createSearch.js';
import type { OptionValue } from '../types.js';
import { useDictClient } from './DictProvider.js';

/**
 * Searches a lookup or a long dictionary on the server, for a select of your own: debounced, paged, and with the
 * current value's label. Nothing but that label is fetched until `search` is called.
 *
 * @example
 * ```ts
 * import { useDictSearch } from 'graphql-codebook/react';
 *
 * function useTeachers(teacherId: number, subject: string) {
 *   const { options, loading, search, loadMore } = useDictSearch('teacher', { value: teacherId, filters: { subject } });
 *   return { options, loading, onSearch: search, onEndReached: loadMore };
 * }
 * ```
 */
export function useDictSearch<Numeric extends boolean = false>(
  type: string,
  settings: SearchSettings<Numeric> = {},
): DictSearch<OptionValue<Numeric>> {
  const client = useDictClient();
  const search = useMemo(() => createSearch(client, type), [client, type]);
  const state = useSyncExternalStore(search.subscribe, search.peek, search.peek);
  useEffect(() => search.configure(settings));

  const { numeric } = settings;
  const codes = JSON.stringify(codesOf(settings.value));
  return useMemo(
    () => viewSearch(search, state, { value: JSON.parse(codes), numeric }),
    [search, state, codes, numeric],
  );
}
