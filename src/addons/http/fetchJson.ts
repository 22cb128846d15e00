import type { ReadableStream } from 'node:stream/web';

async function readText(response: Response, maxBytes: number): Promise<string> {
  const tooLarge = () => new Error(`The response is larger than ${maxBytes} bytes. Raise \`maxBytes\`.`);
  if (Number(response.headers.get('content-length')) > maxBytes) throw tooLarge();

  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of (response.body as ReadableStream<Uint8Array> | null) ?? []) {
    size += chunk.length;
    if (size > maxBytes) throw tooLarge();
    chunks.push(chunk);
  }
  const bytes = Buffer.concat(chunks);
  const declared = /charset="?([\w-]+)/i.exec(response.headers.get('content-type') ?? '')?.[1];
  // UTF-8 goes first because servlet containers label it ISO-8859-1 unless told otherwise.
  for (const charset of /^(?:iso-8859-1)?$/i.test(declared ?? '') ? ['utf-8', declared] : [declared]) {
    try {
      return new TextDecoder(charset, { fatal: true }).decode(bytes);
    } catch {}
  }
  throw new Error(
    `The response is not valid ${declared ?? 'UTF-8'}. Have the service name its charset in Content-Type.`,
  );
}

/** Like `JSON.parse`, but a whole number too long for a double comes as text, so a 64-bit code stays exact. */
function parseExactly(text: string): unknown {
  const body: unknown = JSON.parse(text);
  if (!/\d{16}/.test(text)) return body;
  const isRounded = (token: string) => /^-?\d+$/.test(token) && !Number.isSafeInteger(Number(token));
  return JSON.parse(
    text.replace(/"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g, (token) => (isRounded(token) ? `"${token}"` : token)),
  );
}

/** Aborting `signal` frees a body that was left unread. */
export function get(url: URL, headers: Headers, signal: AbortSignal): Promise<Response> {
  // A redirect could drop the tenant, hand the headers to another host, or end at a login page.
  return fetch(url, { headers, signal, redirect: 'manual' }).catch((error: Error) => {
    const cause = (error.cause ?? error) as NodeJS.ErrnoException;
    throw new Error(`The service cannot be reached (${cause.code ?? cause.message}).`, { cause });
  });
}

/** Throws for anything but a successful answer in JSON. */
export async function readJson(response: Response, maxBytes: number): Promise<unknown> {
  if (!response.ok) {
    const remedy = response.headers.has('location') ? ' Redirects are not followed: give the final `url`.' : '';
    throw new Error(`The service answered with status ${response.status}.${remedy}`);
  }
  const text = (await readText(response, maxBytes)).trim();
  if (text === '') throw new Error('The response is empty, not JSON.');
  if (text.startsWith('<'))
    throw new Error('The response is an HTML or XML page, not JSON. Check `url` and `headers`.');
  try {
    return parseExactly(text);
  } catch (cause) {
    throw new Error('The response is not valid JSON.', { cause });
  }
}
