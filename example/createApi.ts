import { maxAliasesPlugin } from '@escape.tech/graphql-armor-max-aliases';
import { maxDepthPlugin } from '@escape.tech/graphql-armor-max-depth';
import { maxTokensPlugin } from '@escape.tech/graphql-armor-max-tokens';
import { renderGraphiQL } from '@graphql-yoga/render-graphiql';
import { useCodebook } from 'graphql-codebook/yoga';
import { createYoga } from 'graphql-yoga';
import { codebook, schema } from './codebook.config.js';
import { useEditor } from './useEditor.js';
import { useSheets } from './useSheets.js';

export function createApi(defaultQuery: string) {
  return createYoga({
    schema,
    plugins: [
      // biome-ignore-start lint/correctness/useHookAtTopLevel: Yoga plugins, not React hooks
      useCodebook(codebook),
      useEditor(),
      useSheets(codebook, schema),
      // biome-ignore-end lint/correctness/useHookAtTopLevel: Yoga plugins, not React hooks
      // `parent`, `children` and `path` nest without end, and each level multiplies the answer.
      maxDepthPlugin({ n: 6, flattenFragments: true }),
      maxAliasesPlugin({ n: 15 }),
      maxTokensPlugin({ n: 1000 }),
    ],
    cors: false,
    graphiql: { title: 'Codebook School', defaultQuery },
    // Yoga's own page would load GraphiQL from a CDN.
    renderGraphiQL,
  });
}
