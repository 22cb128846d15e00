import { once } from 'node:events';
import { createServer } from 'node:http';
import { createDictClient } from 'graphql-codebook/client';
import { expect, it, onTestFinished } from 'vitest';

async function serve(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  onTestFinished(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}/graphql`;
}

it('asks for the headers anew with each request', async () => {
  const seen = [];
  const url = await serve(({ headers }, response) => {
    seen.push([headers.authorization, headers['content-type']]);
    response.end('{"data":{"dicts":[{"items":[]}]}}');
  });
  const client = createDictClient({ url, headers: async () => ({ Authorization: `Bearer ${seen.length}` }) });
  await client.load('gender');
  await client.refresh();
  expect(seen).toEqual([
    ['Bearer 0', 'application/json'],
    ['Bearer 1', 'application/json'],
  ]);
});

it.each([
  ['a login page', 200, '<html>Sign in</html>', 'status 200, and no GraphQL result'],
  ["a gateway's own JSON", 200, '{"code":401,"data":{}}', 'The server sent no dictionary.'],
  ['an error status', 502, '', 'status 502'],
  ['a refused operation', 400, '{"errors":[{"message":"Cannot query field dicts"}]}', 'Cannot query field dicts'],
])('takes %s for a failure, never for an empty dictionary', async (_, status, body, message) => {
  const client = createDictClient({ url: await serve((_, response) => response.writeHead(status).end(body)) });
  await expect(client.load('gender')).rejects.toThrow(message);
  expect(client.items('gender')).toBeUndefined();
});

it.each([
  ['never answers', () => {}],
  ['stops halfway', (_, response) => response.write('{"data":')],
])('gives up on a server that %s', async (_, handler) => {
  const client = createDictClient({ url: await serve(handler), timeout: 200 });
  await expect(client.load('gender')).rejects.toThrow(/timeout|aborted/);
});
