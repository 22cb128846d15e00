import { once } from 'node:events';
import { createServer } from 'node:http';
import { renderEditor } from 'graphql-codebook/editor';
import { createYoga } from 'graphql-yoga';
import { onTestFinished } from 'vitest';
import { admin, createEditable } from './createEditable.js';

const POLICY = "default-src 'none'; connect-src 'self'; img-src data:; script-src 'nonce-abc'; style-src 'nonce-abc'";

export async function serveEditor(stored, options = {}, pageOptions = {}) {
  const editable = await createEditable(stored, options);
  return { ...editable, ...(await servePage(editable.schema, pageOptions)) };
}

/** The editor and its API, under a strict content policy. `session=admin` as a cookie, or a bearer token, may edit. */
export async function servePage(schema, pageOptions = {}) {
  const yoga = createYoga({
    schema,
    logging: false,
    context: ({ request: { headers } }) =>
      headers.get('cookie') === 'session=admin' || headers.get('authorization') === 'Bearer admin' ? admin : {},
  });
  const html = renderEditor({ endpoint: '/graphql', nonce: 'abc', ...pageOptions });
  const server = createServer((request, response) => {
    if (request.url === '/graphql') return yoga(request, response);
    response
      .writeHead(200, { 'content-type': 'text/html; charset=utf-8', 'content-security-policy': POLICY })
      .end(html);
  });
  const start = (port) => once(server.listen(port, '127.0.0.1'), 'listening');
  const stop = () => new Promise((resolve) => server.close(resolve).closeAllConnections());
  await start(0);
  onTestFinished(stop);
  const { port } = server.address();
  return { url: `http://127.0.0.1:${port}/`, stop, restart: () => start(port) };
}
