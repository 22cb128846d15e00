import { GraphQLSchema } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import type { Codebook } from './codebook/Codebook.js';
import { REQUEST_LOCALE } from './schema/execution/Execution.js';

/**
 * Applies the codebook to Yoga's schema, takes the locale from `Accept-Language` where `scope` gives none, and closes
 * the codebook when the server is disposed.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { useCodebook } from 'graphql-codebook/yoga';
 * import { createSchema, createYoga } from 'graphql-yoga';
 *
 * const codebook = createCodebook({ dictionaries: { gender: { 0: 'Female', 1: 'Male' } } });
 * const schema = createSchema({ typeDefs: [codebook.typeDefs, 'type Query { gender: Int @dict(type: "gender") }'] });
 * export const yoga = createYoga({ schema, plugins: [useCodebook(codebook)] });
 * ```
 */
export function useCodebook(codebook: Codebook): Plugin {
  const applied = new WeakMap<GraphQLSchema, GraphQLSchema>();
  return {
    onSchemaChange({ schema, replaceSchema }) {
      if (!schema) return;
      try {
        if (!applied.has(schema)) applied.set(schema, codebook.apply(schema));
      } catch (error) {
        // Yoga has taken the schema already, and would serve it from the next request on, with no masks.
        replaceSchema(new GraphQLSchema({}));
        throw error;
      }
      replaceSchema(applied.get(schema));
    },
    onContextBuilding({ context, extendContext }) {
      // Over WebSocket there may be no request.
      const locale = preferredLocale(context.request?.headers?.get('accept-language'));
      extendContext({ [REQUEST_LOCALE]: locale } as object);
    },
    onResponse({ response }) {
      if (!/accept-language/i.test(response.headers.get('vary') ?? ''))
        response.headers.append('vary', 'Accept-Language');
    },
    onDispose: () => codebook.close(),
  };
}

/** Only the first choice counts: an item's plain label has no tag, so a second choice would wrongly outrank it. */
function preferredLocale(header: string | null | undefined): string | undefined {
  let best: { tag: string; weight: number } | undefined;
  for (const entry of header?.split(',') ?? []) {
    const [tag = '', ...parameters] = entry.split(';').map((part) => part.trim());
    const weight = Number(parameters.find((parameter) => /^q=/i.test(parameter))?.slice(2) ?? 1);
    if (/^[a-z][\w-]*$/i.test(tag) && weight > (best?.weight ?? 0)) best = { tag, weight };
  }
  return best?.tag;
}
