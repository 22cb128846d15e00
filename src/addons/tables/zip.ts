import { pipeline } from 'node:stream/promises';
import { crc32, createDeflateRaw } from 'node:zlib';

/** Higher levels take twice the time, to save a tenth of the size. */
const LEVEL = 3;
const VERSION = 20;
const DEFLATED = 8;
/** 1 January 1980, the first day that a zip file can name. */
const DATE = 0x21;

export type Text = AsyncIterable<string> | Iterable<string>;

/** A zip file, in pieces. Each entry is compressed as it is made, so only its compressed bytes are held. */
export async function zip(entries: [name: string, text: Text][]): Promise<Buffer[]> {
  const pieces: Buffer[][] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const [path, text] of entries) {
    const name = Buffer.from(path);
    const { data, checksum, size } = await compress(text);
    const facts = [short(VERSION, 0, DEFLATED, 0, DATE), long(checksum, lengthOf(data), size), short(name.length, 0)];
    const entry = [long(0x04034b50), ...facts, name, ...data];
    directory.push(long(0x02014b50), short(VERSION), ...facts, short(0, 0, 0), long(0, offset), name);
    pieces.push(entry);
    offset += lengthOf(entry);
  }
  const end = [
    long(0x06054b50),
    short(0, 0, entries.length, entries.length),
    long(lengthOf(directory), offset),
    short(0),
  ];
  return [...pieces.flat(), ...directory, ...end];
}

async function compress(text: Text) {
  const entry = { data: [] as Buffer[], checksum: 0, size: 0 };
  async function* measured() {
    for await (const piece of text) {
      const bytes = Buffer.from(piece);
      entry.checksum = crc32(bytes, entry.checksum);
      entry.size += bytes.length;
      yield bytes;
    }
  }
  await pipeline(measured, createDeflateRaw({ level: LEVEL }), async (output) => {
    for await (const piece of output) entry.data.push(piece);
  });
  return entry;
}

const lengthOf = (pieces: Buffer[]) => pieces.reduce((sum, piece) => sum + piece.length, 0);

function numbers(width: number, values: number[]): Buffer {
  const bytes = Buffer.alloc(width * values.length);
  for (const [index, value] of values.entries()) bytes.writeUIntLE(value, index * width, width);
  return bytes;
}

const short = (...values: number[]) => numbers(2, values);
const long = (...values: number[]) => numbers(4, values);
