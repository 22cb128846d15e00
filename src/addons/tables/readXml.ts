// @ts-expect-error The package has no types.
import { decode, Parser } from 'saxen';
import { damaged } from './Archive.js';
import { LONGEST_TEXT } from './limits.js';

/** The parser holds the name of every open element. No spreadsheet nests a tenth as deep. */
const MAX_DEPTH = 200;

/** The values are still escaped: see `unescapeXml`. */
export type Attributes = Record<string, string | undefined>;

/** Element names come without their namespace prefix. */
export interface XmlVisitor {
  open(name: string, attributes: () => Attributes): void;
  close?(name: string): void;
  text?(text: string): void;
}

/** Visits XML as it arrives, and yields after each piece. */
export async function* visitXml(pieces: AsyncIterable<Buffer>, visitor: XmlVisitor): AsyncGenerator<void> {
  let [depth, sinceTag] = [0, 0];
  const parser = new Parser()
    .on('openTag', (name: string, attributes: () => Attributes) => {
      if (++depth > MAX_DEPTH) throw damaged();
      sinceTag = 0;
      visitor.open(localName(name), attributes);
    })
    .on('closeTag', (name: string) => {
      depth--;
      visitor.close?.(localName(name));
    })
    .on('text', (text: string) => visitor.text?.(unescapeXml(text)))
    .on('cdata', (text: string) => visitor.text?.(text))
    .on('error', () => {
      throw damaged();
    })
    // Inside the root, a warning means that an attribute was skipped.
    .on('warn', () => {
      if (depth > 0) throw damaged();
    });

  let rest: Buffer = Buffer.alloc(0);
  for await (const piece of pieces) {
    sinceTag += piece.length;
    if (sinceTag > LONGEST_TEXT) throw damaged();
    const xml = Buffer.concat([rest, piece]);
    // A cut before a tag splits no character. Nor a quote, whose `>` the parser would take for the end of its tag.
    const lastTag = Math.max(xml.lastIndexOf('<'), 0);
    parser.write(xml.toString('utf8', 0, lastTag));
    rest = xml.subarray(lastTag);
    yield;
  }
  parser.write(rest.toString()).end();
  yield;
}

/** Visits XML to its end. */
export async function readXml(pieces: AsyncIterable<Buffer>, visitor: XmlVisitor): Promise<void> {
  for await (const _ of visitXml(pieces, visitor));
}

function localName(name: string): string {
  return name.length > 2 ? name.slice(name.indexOf(':') + 1) : name;
}

/** The parser's own function cuts a character such as `&#128512;` to 16 bits. */
export function unescapeXml(text: string): string {
  if (!text.includes('&')) return text;
  return text.replace(/&(?:#(\d+|x[\da-f]+)|\w+);/gi, (entity, number) => {
    if (!number) return decode(entity);
    if (Number(`0${number}`) > 0x10ffff) throw damaged();
    return String.fromCodePoint(Number(`0${number}`));
  });
}
