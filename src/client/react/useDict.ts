'use client';

import { useEffect, useMemo, useSyncExternalStore } from 'react';
import type { Dict } from '../types.js';
import { useProvided } from './DictProvider.js';

/**
 * Dictionaries by type. It never suspends: the component renders at once, and again when one of them changes.
 *
 * @example
 * ```ts
 * import { useDict } from 'graphql-codebook/react';
 *
 * function Gender({ code }: { code: number }) {
 *   const { gender } = useDict('gender');
 *   return gender.label(code) ?? '…';
 * }
 * ```
 */
export function useDict<Type extends string>(...types: Type[]): Record<Type, Dict> {
  const { client, peekAtStart } = useProvided();
  const key = JSON.stringify(types);
  const [read, readAtStart] = useMemo(() => {
    const wanted: Type[] = JSON.parse(key);
    let last: Record<Type, Dict> | undefined;
    const reader = (peek: (type: string) => Dict) => () => {
      if (!last || wanted.some((type) => last?.[type] !== peek(type))) {
        last = Object.fromEntries(wanted.map((type) => [type, peek(type)])) as Record<Type, Dict>;
      }
      return last;
    };
    return [reader(client.peek), reader(peekAtStart)];
  }, [client, peekAtStart, key]);

  // After every render, so that a component that lives long still gets a dictionary that has grown old again.
  useEffect(() => {
    for (const type of types) client.items(type);
  });
  return useSyncExternalStore(client.subscribe, read, readAtStart);
}
