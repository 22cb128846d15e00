'use client';

import { createContext, createElement, type ReactElement, type ReactNode, useContext } from 'react';
import type { DictClient } from '../types.js';

const ClientContext = createContext<DictClient | undefined>(undefined);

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
  return createElement(ClientContext.Provider, { value: client }, children);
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
  const client = useContext(ClientContext);
  if (!client)
    throw new Error('There is no dictionary client. Wrap the application in <DictProvider client={client}>.');
  return client;
}
