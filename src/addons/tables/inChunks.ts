import { nextTurn } from '../../shared/runInSlices.js';
import type { Cell } from './types.js';

const CHUNK_LENGTH = 32_768;

type Page = Iterable<Cell[]>;

/** The rows as text, with a turn of the event loop after each chunk. No chunk waits for a later page. */
export async function* inChunks(
  pages: AsyncIterable<Page> | Iterable<Page>,
  write: (row: Cell[]) => string,
  start = '',
): AsyncGenerator<string> {
  let chunk = start;
  async function* flush() {
    if (chunk) yield chunk;
    chunk = '';
    await nextTurn();
  }
  for await (const page of pages) {
    for (const row of page) {
      chunk += write(row);
      if (chunk.length >= CHUNK_LENGTH) yield* flush();
    }
    yield* flush();
  }
  yield* flush();
}
