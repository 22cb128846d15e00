import type { RequestListener } from 'node:http';
import { extname } from 'node:path';
import { fileURLToPath } from 'node:url';
import vue from '@vitejs/plugin-vue';
import { build } from 'vite';

const MEDIA_TYPES: Record<string, string> = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

const path = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

/** Builds the page in memory, and returns the handler that serves it. */
export async function buildPage(): Promise<RequestListener> {
  const result = await build({
    root: path('page'),
    configFile: false,
    logLevel: 'error',
    plugins: [vue()],
    // An application that installed the package needs no alias.
    resolve: {
      alias: { 'graphql-codebook/client': path('../src/client'), 'graphql-codebook/vue': path('../src/client/vue') },
    },
    build: { write: false },
  });
  const output = [result].flat().flatMap((bundle) => ('output' in bundle ? bundle.output : []));
  const files = new Map(output.map((file) => [`/${file.fileName}`, file.type === 'chunk' ? file.code : file.source]));

  return ({ url = '/' }, response) => {
    const name = url.replace(/\?.*/, '').replace(/^\/$/, '/index.html');
    const file = files.get(name);
    if (file === undefined) response.writeHead(404, { 'content-type': 'text/plain' }).end('Not found');
    else response.writeHead(200, { 'content-type': `${MEDIA_TYPES[extname(name)]}; charset=utf-8` }).end(file);
  };
}
