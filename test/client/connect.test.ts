import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildSchema, graphql } from 'graphql';
import { createDictClient } from 'graphql-codebook/client';
import { describe, expect, it, onTestFinished } from 'vitest';
import { labels, testServer } from './testServer.js';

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
  expect(client.peek('gender').error.status).toBe(status);
  await expect(client.find('teacher', [1])).rejects.toMatchObject({ status });
});

it.each([
  ['never answers', () => {}],
  ['stops halfway', (_, response) => response.write('{"data":')],
])('gives up on a server that %s', async (_, handler) => {
  const client = createDictClient({ url: await serve(handler), timeout: 200 });
  await expect(client.load('gender')).rejects.toThrow(/timeout|aborted/);
});

describe('`request`', () => {
  it('stands in for the url, and what its client adds stays out of the items', async () => {
    const { fetch } = testServer();
    const client = createDictClient({
      async request(query, variables) {
        const body = JSON.stringify({ query: query.replace('{code ', '{__typename code '), variables });
        return (await fetch('', { body })).json();
      },
    });
    const [gender, nope] = await Promise.allSettled(['gender', 'nope'].map(client.load));
    expect(gender.value[0]).toEqual({ code: '0', value: '0', label: 'Female', enabled: true, isDefault: false });
    expect(nope.reason.code).toBe('DICT_NOT_FOUND');
    expect(labels(await client.search('teacher', '44'))).toEqual(['Teacher 44']);
  });

  it.each([
    ['rejects', () => Promise.reject(Object.assign(new Error('Sign in'), { status: 401 })), /Sign in/, 401],
    ['throws', () => JSON.parse('{'), /JSON/, undefined],
    ['gives nothing', async () => {}, /sent no dictionary/, undefined],
    ['never answers', () => new Promise(() => {}), /timeout/, undefined],
  ])('is a failure when it %s', async (_, request, message, status) => {
    await expect(createDictClient({ request, timeout: 20 }).load('gender')).rejects.toMatchObject({
      code: 'DICT_UNAVAILABLE',
      message: expect.stringMatching(message),
      status,
    });
  });
});

it('searches a server that has neither `bestFirst` nor `filters`', async () => {
  const schema = buildSchema(`
    type DictItem { code: String, label: String, enabled: Boolean, isDefault: Boolean, color: String, parent: DictItem }
    type Query { dict(type: String!, search: String, limit: Int, offset: Int): [DictItem!] }`);
  const rootValue = { dict: ({ search }) => [{ code: '1', label: search }] };
  const client = createDictClient({
    request: (source, variableValues) => graphql({ schema, source, variableValues, rootValue }),
  });
  expect(labels(await client.search('teacher', 'Wang'))).toEqual(['Wang']);
  await expect(client.search('teacher', 'Wang', { filters: { subject: 'art' } })).rejects.toThrow('filters');
});
