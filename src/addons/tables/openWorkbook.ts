import { posix } from 'node:path';
import { files } from '../messages/files.js';
import { Archive, damaged } from './Archive.js';
import { FileFault } from './FileFault.js';
import { builtInFormat, type NumberFormat, numberFormat } from './numberFormat.js';
import { RichText } from './RichText.js';
import { type Attributes, readXml, unescapeXml } from './readXml.js';

/** Of sheets, links, formats and styles, each. Excel stops at 65,490 styles. */
const MAX_LISTED = 200_000;
const LONGEST_NAME = 255;
/** What a string takes in memory besides its characters. */
const STRING_BYTES = 32;

export type Style = 'text' | NumberFormat | undefined;

export interface Sheet {
  name: string;
  path: string;
  hidden: boolean;
}

/** What a sheet's cells refer to. */
export interface Workbook {
  archive: Archive;
  /** Those with cells: a chart has a sheet of another kind. */
  sheets: Sheet[];
  strings: string[];
  styles: Style[];
}

export async function openWorkbook(bytes: Uint8Array, maxUnpackedBytes: number): Promise<Workbook> {
  const archive = new Archive(bytes, maxUnpackedBytes);
  if (archive.has('content.xml')) throw new FileFault(files.OTHER_FORMAT('OpenDocument'));
  if (archive.has('xl/workbook.bin')) throw new FileFault(files.OTHER_FORMAT('xlsb'));
  const path = (await readLinks(archive, '')).find(({ kind }) => kind === 'officeDocument')?.path ?? 'xl/workbook.xml';
  const links = await readLinks(archive, path);
  const linksById = new Map(links.map((link) => [link.id, link]));
  const partOf = (kind: string) =>
    [links.find((link) => link.kind === kind)?.path, `xl/${kind}.xml`].find((one) => one && archive.has(one));

  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  await readXml(archive.read(path), {
    open(name, attributes) {
      if (name === 'workbookPr') countsFrom1904 ||= /^(?:1|true)$/.test(attributes().date1904 ?? '');
      if (name !== 'sheet') return;
      const sheet = attributes();
      const link = linksById.get(Object.entries(sheet).find(([key]) => key.endsWith(':id'))?.[1] ?? '');
      const hidden = /hidden/i.test(sheet.state ?? '');
      if (!link && !hidden) throw damaged();
      if (link?.kind === 'worksheet') add(sheets, { name: textOf(sheet, 'name'), path: link.path, hidden });
    },
  });
  if (sheets.length === 0 || new Set(sheets.map((sheet) => sheet.path)).size < sheets.length) throw damaged();

  const [strings, styles] = [partOf('sharedStrings'), partOf('styles')];
  return {
    archive,
    sheets,
    strings: strings ? await readStrings(archive, strings) : [],
    styles: styles ? await readStyles(archive, styles, countsFrom1904) : [],
  };
}

function add<T>(list: T[], value: T): void {
  if (list.push(value) > MAX_LISTED) throw new FileFault(files.TOO_MANY_PARTS());
}

/** A copy, since a part of a string keeps the whole in memory. */
function textOf(attributes: Attributes, name: string): string {
  return Buffer.from(unescapeXml(attributes[name] ?? '').slice(0, LONGEST_NAME)).toString();
}

/** The parts that a part refers to, or that the package does. */
async function readLinks(archive: Archive, from: string) {
  const folder = posix.dirname(from);
  const path = posix.join(folder, '_rels', `${posix.basename(from)}.rels`);
  const links: { id: string; kind: string; path: string }[] = [];
  if (!archive.has(path)) return links;
  await readXml(archive.read(path), {
    open(name, attributes) {
      if (name !== 'Relationship') return;
      const link = attributes();
      const target = posix.resolve('/', folder, textOf(link, 'Target').replaceAll('\\', '/'));
      add(links, { id: textOf(link, 'Id'), kind: posix.basename(textOf(link, 'Type')), path: target.toLowerCase() });
    },
  });
  return links;
}

async function readStrings(archive: Archive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const rich = new RichText();
  let bytes = 0;
  await readXml(archive.read(path), {
    open: (name) => rich.open(name),
    text: (text) => rich.text(text),
    close(name) {
      if (name !== 'si') return rich.close(name);
      const text = rich.take();
      strings.push(text);
      bytes += STRING_BYTES + text.length * (/[^\0-\xff]/.test(text) ? 2 : 1);
      if (bytes > archive.maxBytes) throw new FileFault(files.WORKBOOK_TOO_LARGE(archive.maxBytes));
    },
  });
  return strings;
}

/** The cell styles, by the index that a cell gives. */
async function readStyles(archive: Archive, path: string, countsFrom1904: boolean): Promise<Style[]> {
  const styleOf = (code: string): Style => (code === '@' ? 'text' : numberFormat(code, countsFrom1904));
  const custom: [number, Style][] = [];
  const ids: number[] = [];
  let list: string | undefined;
  await readXml(archive.read(path), {
    open(name, attributes) {
      if (name === 'numFmts' || name === 'cellXfs') list = name;
      if (list === 'cellXfs' && name === 'xf') add(ids, Number(attributes().numFmtId));
      if (list === 'numFmts' && name === 'numFmt')
        add(custom, [Number(attributes().numFmtId), styleOf(textOf(attributes(), 'formatCode'))]);
    },
    close(name) {
      if (name === list) list = undefined;
    },
  });
  const styles = new Map(custom);
  return ids.map((id) => (styles.has(id) ? styles : styles.set(id, styleOf(builtInFormat(id)))).get(id));
}
