import { once } from 'node:events';
import { createServer } from 'node:http';
import { useCodebook } from 'graphql-codebook/yoga';
import { createSchema, createYoga } from 'graphql-yoga';
import { onTestFinished } from 'vitest';

/** Serves a school on a loopback port until the test ends. The headers `x-caller` and `x-tenant` make the context. */
export async function serveYoga({ codebook, typeDefs, resolvers }, { before = [], plugins = [], ...options } = {}) {
  const yoga = createYoga({
    schema: createSchema({ typeDefs, resolvers }),
    context: ({ request }) => ({ caller: request.headers.get('x-caller'), tenant: request.headers.get('x-tenant') }),
    plugins: [...before, useCodebook(codebook), ...plugins],
    logging: false,
    ...options,
  });
  const server = createServer(yoga).listen(0, '127.0.0.1');
  onTestFinished(async () => {
    server.closeAllConnections();
    server.close();
    await yoga.dispose();
  });
  await once(server, 'listening');

  const post = (body, headers = {}) =>
    fetch(`http://127.0.0.1:${server.address().port}/graphql`, {
      method: 'POST',
      headers: { 'content-type': 'application/json', ...headers },
      body: JSON.stringify(body),
    });
  const send = async (query, { variables = undefined, caller = 'guest', headers = {} } = {}) =>
    (await post({ query, variables }, { 'x-caller': caller, ...headers })).json();

  /** The results of a subscription or a deferred query, as server-sent events. */
  async function listen(query, { caller = 'guest', headers = {} } = {}) {
    const response = await post({ query }, { accept: 'text/event-stream', 'x-caller': caller, ...headers });
    return readEvents(response.body.pipeThrough(new TextDecoderStream()));
  }
  return { yoga, post, send, listen };
}

async function* readEvents(chunks) {
  let rest = '';
  for await (const chunk of chunks) {
    const lines = (rest + chunk).split('\n');
    rest = lines.pop();
    for (const line of lines) if (line.startsWith('data: {')) yield JSON.parse(line.slice('data: '.length));
  }
}
