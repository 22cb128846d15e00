'use client';

import { createContext, createElement, type ReactElement, type ReactNode, useContext, useMemo } from 'react';
import { createDict } from '../createDict.js';
import type { Dict, DictClient } from '../types.js';

interface Provided {
  client: DictClient;
  /** A `peek` as of the provider's first render. A boundary that hydrates late must render what the server did. */
  peekAtStart(type: string): Dict;
}

const ClientContext = createContext<Provided | undefined>(undefined);

/**
 * Gives a client to every `useDict` below it.
 *
 * @example
 * ```ts
 * import { createDictClient } from 'graphql-codebook/client';
 * import { DictProvider } from 'graphql-codebook/react';
 * import { createElement } from 'react';
 *
 * const client = createDictClient({ url: '/graphql' });
 * createElement(DictProvider, { client }, 'the application');
 * ```
 */
export function DictProvider({ client, children }: { client: DictClient; children?: ReactNode }): ReactElement {
  const value = useMemo((): Provided => {
    const dicts = new Map(client.dehydrate().dicts.map(({ type }) => [type, client.peek(type)]));
    const unloaded = createDict();
    return { client, peekAtStart: (type) => dicts.get(type) ?? unloaded };
  }, [client]);
  return createElement(ClientContext.Provider, { value }, children);
}

/**
 * The nearest provider's client.
 *
 * @example
 * ```ts
 * import { useDictClient } from 'graphql-codebook/react';
 *
 * function useChinese() {
 *   const client = useDictClient();
 *   return () => client.setLocale('zh');
 * }
 * ```
 */
export function useDictClient(): DictClient {
  return useProvided().client;
}

export function useProvided(): Provided {
  const provided = useContext(ClientContext);
  if (!provided)
    throw new Error('There is no dictionary client. Wrap the application in <DictProvider client={client}>.');
  return provided;
}
