import { createServer } from 'node:http';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import { createCodebook } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';
import { useCodebook } from 'graphql-codebook/yoga';
import { createYoga } from 'graphql-yoga';
import { expect, it } from 'vitest';
import { dictionaries } from './school.js';

const codebook = createCodebook({ dictionaries, can: ({ isAdmin }) => isAdmin });
const schema = codebook.createSchema({
  typeDefs: `type Query { students(page: Int): [Student] }
    type Student { gender: Int @dict(type: "gender"), phone: String @mask(func: PHONE, unless: "pii") }`,
  resolvers: { Query: { students: (_, { page }) => [{ gender: page ? 'broken' : 1, phone: '13900001111' }] } },
});
const sheets = createSheets(codebook, schema);

it("runs an export through the server's plugins, in the request's language", async () => {
  const admin = { onExecute: ({ extendContext }) => extendContext({ isAdmin: true }) };
  const yoga = createYoga({ schema, plugins: [admin, useCodebook(codebook)] });
  const request = new Request('http://localhost/export', { headers: { 'accept-language': 'zh-CN' } });
  const { schema: served, execute, contextFactory } = yoga.getEnveloped({ request });
  const response = await sheets.export({
    query: '{ students { genderLabel phone } }',
    format: 'csv',
    context: await contextFactory(),
    execute: (args) => execute({ ...args, schema: served }),
  });
  expect(await response.text()).toBe('genderLabel,phone\r\n男,"=""13900001111"""\r\n');
});

it('breaks the download, for the client too, when a later page fails', async ({ onTestFinished }) => {
  const server = createServer(async (_, response) => {
    const query = 'query ($page: Int) { students(page: $page) { gender } }';
    const download = await sheets.export({ query, format: 'csv', context: {}, next: () => ({ page: 1 }) });
    await pipeline(Readable.fromWeb(download.body), response).catch(() => {});
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  onTestFinished(() => server.close());
  await expect(fetch(`http://127.0.0.1:${server.address().port}`).then((got) => got.text())).rejects.toThrow();
});
