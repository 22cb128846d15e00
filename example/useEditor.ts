import { renderEditor } from 'graphql-codebook/editor';
import type { Plugin } from 'graphql-yoga';
import { editorHeaders } from './standIns.js';

/** Serves the dictionary editor at `/dictionaries`. */
export function useEditor(): Plugin {
  return {
    onRequest({ url, endResponse }) {
      if (url.pathname !== '/dictionaries') return;
      const locale = (['en', 'zh'] as const).find((known) => known === url.searchParams.get('locale'));
      const page = renderEditor({ endpoint: '/graphql', headers: editorHeaders(url), locale });
      endResponse(new Response(page, { headers: { 'content-type': 'text/html; charset=utf-8' } }));
    },
  };
}
