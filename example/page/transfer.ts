import { OFFLINE } from './request.js';
import { sessionHeaders } from './session.js';

/**
 * Sends or fetches a file, and rejects with the server's explanation. It uses XMLHttpRequest because `fetch` does not
 * tell how much of an upload is done.
 */
export async function transfer(url: string, body?: Blob | string, onUpload?: (share: number) => void) {
  const xhr = new XMLHttpRequest();
  xhr.open(body === undefined ? 'GET' : 'POST', url);
  xhr.responseType = 'blob';
  xhr.timeout = 120_000;
  for (const [name, value] of Object.entries(sessionHeaders())) xhr.setRequestHeader(name, value);
  xhr.upload.onprogress = ({ loaded, total }) => onUpload?.(loaded / total);
  await new Promise((resolve) => {
    xhr.onloadend = resolve;
    xhr.send(body);
  });

  if (xhr.status === 0) throw new Error(OFFLINE);
  const answer: Blob = xhr.response;
  if (xhr.status !== 200) {
    const { error } = await new Response(answer).json().catch(() => ({}));
    throw new Error(error ?? `The server answered with the status ${xhr.status}.`);
  }
  const [, name = ''] = /filename\*=UTF-8''([^;]+)/.exec(xhr.getResponseHeader('content-disposition') ?? '') ?? [];
  return new File([answer], decodeURIComponent(name));
}

/** Has the browser save a file that `transfer` fetched. */
export function saveFile(file: File): void {
  const href = URL.createObjectURL(file);
  Object.assign(document.createElement('a'), { href, download: file.name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
