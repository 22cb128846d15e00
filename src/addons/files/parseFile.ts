import { parse as parsePath } from 'node:path';
import type { Dictionary } from '../../index.js';
import { runInSlices } from '../../shared/runInSlices.js';
import { decodeFile } from '../tables/decodeFile.js';
import { FileFault } from '../tables/FileFault.js';
import type { Entry } from '../tables/readEntry.js';
import { isWorkbook } from '../tables/readTable.js';
import { Collector } from './Collector.js';
import type { FileSourceOptions } from './options.js';
import { parseJson } from './parseJson.js';
import { parseTable } from './parseTable.js';

export interface FileContent {
  dictionaries: Map<string, Dictionary>;
  /** The last row has no line break, so nothing shows that it is whole. */
  openEnded: boolean;
}

/** Rejects with an error that names the file, the line and the cause. */
export async function parseFile(path: string, bytes: Uint8Array, options: FileSourceOptions): Promise<FileContent> {
  const { name, ext } = parsePath(path);
  const collector = new Collector(options.type, name);
  const add = (entry: Entry) => collector.add(entry);
  try {
    const text = isWorkbook(bytes) ? undefined : await decodeFile(bytes, options.encoding);
    const isJson = text !== undefined && looksLikeJson(text, ext);
    if (isJson) await runInSlices(parseJson(text, options, add));
    else await parseTable(text ?? bytes, options, add);
    const { dictionaries } = collector;
    if (dictionaries.size === 0) throw new FileFault('The file has no items. Add one, or remove the source.');
    return { dictionaries, openEnded: text !== undefined && !isJson && !text.endsWith('\n') };
  } catch (error) {
    throw error instanceof FileFault ? error.in(path, isWorkbook(bytes) ? 'row' : 'line') : error;
  }
}

function looksLikeJson(text: string, extension: string): boolean {
  if (/^\.jsonc?$/i.test(extension)) return /\S/.test(text);
  return !/^\.[ct]sv$/i.test(extension) && /^\s*(?:\[\s*)?\{/.test(text);
}
