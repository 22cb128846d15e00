import { once } from 'node:events';
import { createServer } from 'node:http';
import { onTestFinished } from 'vitest';

/** Starts a service for one test. What `answer` returns is sent as JSON, unless it is `undefined`. */
export async function serve(answer) {
  const requests = [];
  const server = createServer((request, response) => {
    const query = new URL(request.url, 'http://127.0.0.1').searchParams;
    const seen = { path: request.url, headers: request.headers, query, types: query.getAll('types') };
    requests.push(seen);
    const body = answer(seen, response);
    if (body !== undefined) response.setHeader('content-type', 'application/json').end(JSON.stringify(body));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}/dict`, requests };
}
