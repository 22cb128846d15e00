import { parse as parsePath } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Dictionary } from '../../dictionary/types.js';
import { decodeFile } from '../../tables/decodeFile.js';
import { FileFault, quote } from '../../tables/FileFault.js';
import { isWorkbook } from '../../tables/readTable.js';
import type { FileSourceOptions } from './options.js';
import { parseJson } from './parseJson.js';
import { parseTable } from './parseTable.js';
import type { Entry } from './readEntry.js';

export interface FileContent {
  dictionaries: Map<string, Dictionary>;
  /** The last row has no line break, so nothing shows that it is whole. */
  openEnded: boolean;
}

function typeOf({ type, line }: Entry, option: string | undefined, fileName: string): string {
  if (option !== undefined && type && type !== option) {
    throw new FileFault(
      `The file says type ${quote(type)}, but the \`type\` option says ${quote(option)}. ` +
        'Remove the option, or set `columns.type` to false if that column means something else.',
      line,
    );
  }
  if (option === undefined && type === '') {
    throw new FileFault('This item has no type. Fill it in on every row; merged cells are saved blank.', line);
  }
  return option ?? type ?? fileName;
}

/** `Gender` on one row and `gender` on the rest would quietly take an item out of its dictionary. */
function checkTypeSpelling(entries: Entry[]): void {
  const firsts = new Map<string, Entry>();
  for (const entry of entries) {
    if (!entry.type) continue;
    const folded = entry.type.normalize('NFKC').toLowerCase();
    const first = firsts.get(folded) ?? entry;
    firsts.set(folded, first);
    if (first.type === entry.type) continue;
    const other = `${quote(first.type ?? '')} on line ${first.line}`;
    throw new FileFault(`Type ${quote(entry.type)} is written ${other}. Write it one way.`, entry.line);
  }
}

function groupByType(entries: Entry[], option: string | undefined, fileName: string): Map<string, Dictionary> {
  const dictionaries = new Map<string, Dictionary>();
  const seen = new Map<string, Entry>();
  for (const entry of entries) {
    const { item, line, typeName } = entry;
    const type = typeOf(entry, option, fileName);
    const dictionary = dictionaries.get(type) ?? { type, items: [] };
    dictionaries.set(type, dictionary);
    if (typeName) dictionary.name ??= typeName;

    const key = JSON.stringify([type, item.code]);
    const first = seen.get(key);
    if (!first) {
      seen.set(key, entry);
      dictionary.items.push(item);
    } else if (!isDeepStrictEqual(first.item, item)) {
      const difference =
        first.item.label === item.label
          ? `is also on line ${first.line}, with other details`
          : `has two labels: ${quote(item.label)} here and ${quote(first.item.label)} on line ${first.line}`;
      throw new FileFault(`Code ${quote(item.code)} of ${quote(type)} ${difference}. Remove one.`, line);
    }
  }
  return dictionaries;
}

async function parseContent(bytes: Uint8Array, fileName: string, options: FileSourceOptions): Promise<FileContent> {
  const { name, ext } = parsePath(fileName);
  const text = isWorkbook(bytes) ? undefined : await decodeFile(bytes, options.encoding);
  const isJson =
    text !== undefined && (/^\.jsonc?$/i.test(ext) || (!/^\.[ct]sv$/i.test(ext) && /^\s*(?:\[\s*)?\{/.test(text)));
  const entries: Entry[] = [];
  if (isJson && /\S/.test(text)) for (const entry of parseJson(text, options.columns ?? {})) entries.push(entry);
  else for await (const entry of parseTable(text ?? bytes, options)) entries.push(entry);
  if (entries.length === 0) throw new FileFault('The file has no items. Add one, or remove the source.');
  checkTypeSpelling(entries);
  const openEnded = text !== undefined && !isJson && !text.endsWith('\n');
  return { dictionaries: groupByType(entries, options.type, name), openEnded };
}

/** Rejects with an error that names the file, the line and the cause. */
export function parseFile(path: string, bytes: Uint8Array, options: FileSourceOptions): Promise<FileContent> {
  return parseContent(bytes, path, options).catch((error) => {
    throw error instanceof FileFault ? error.in(path, isWorkbook(bytes) ? 'row' : 'line') : error;
  });
}
