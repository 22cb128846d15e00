import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildPage } from './buildPage.js';

async function start(port: string): Promise<void> {
  if (!/^\d+$/.test(port) || Number(port) > 65_535) throw new Error(`PORT is "${port}"; give a number up to 65535.`);
  const firstQuery = readFileSync(new URL('firstQuery.graphql', import.meta.url), 'utf8');
  // Imported here because it opens the database, and a failure to do so should be explained like any other.
  const [{ createApi }, page] = await Promise.all([import('./createApi.js'), buildPage()]);
  const api = createApi(firstQuery);

  const server = createServer((request, response) =>
    /^\/(graphql|dictionaries|students\/\w+)(\?|$)/.test(request.url ?? '')
      ? api(request, response)
      : page(request, response),
  );
  await once(server.listen(Number(port), '127.0.0.1'), 'listening');

  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const body = JSON.stringify({ query: firstQuery.replace(/\s+/g, ' ').trim() });
  console.log(`
  Page      ${url}/
  Editor    ${url}/dictionaries?role=staff
  GraphiQL  ${url}/graphql

  A query to try:
  curl ${url}/graphql -H 'content-type: application/json' -d '${body}'

  To see phones unmasked, add -H 'x-demo-role: staff', the demo's stand-in for signing in.
`);
}

const REMEDIES: Record<string, string> = {
  EADDRINUSE: ' Choose another port with PORT.',
  ECONNREFUSED: ' Check DATABASE_URL, or unset it to use SQLite.',
};

await start(process.env.PORT || '4000').catch(({ message, code = '' }: NodeJS.ErrnoException) => {
  console.error(`The demo could not start: ${(message || code).replace(/\.?$/, '.')}${REMEDIES[code] ?? ''}`);
  process.exit(1);
});
