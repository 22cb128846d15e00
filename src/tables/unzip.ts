import { createInflateRaw } from 'node:zlib';
import { FileFault } from './FileFault.js';

/** A size or an offset that stands in the entry's Zip64 field instead, as Apache POI writes them. */
const IN_ZIP64 = 0xffffffff;
const PIECE_BYTES = 65_536;
const MAX_ENTRIES = 1000;

interface Entry {
  name: string;
  size: number;
  deflated: boolean;
  data: Buffer;
}

/** An archive's files by name, each to be read once. Refuses one that is too large before it unpacks anything. */
export function unzip(bytes: Uint8Array, maxUnpackedBytes: number): Map<string, AsyncIterable<Buffer>> {
  const entries = listEntries(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  const size = entries.reduce((sum, entry) => sum + entry.size, 0);
  if (size > maxUnpackedBytes) {
    throw new FileFault(
      `The workbook unpacks to ${size} bytes; the limit is ${maxUnpackedBytes}. Split it, or save the sheet as CSV.`,
    );
  }
  return new Map(entries.map((entry) => [entry.name, unpack(entry)]));
}

async function* unpack({ size, deflated, data }: Entry): AsyncGenerator<Buffer> {
  let left = size;
  for await (const piece of deflated ? createInflateRaw({ chunkSize: PIECE_BYTES }).end(data) : [data]) {
    left -= piece.length;
    if (left < 0) throw new RangeError('An entry holds more than it declares.');
    yield piece;
  }
}

/** Throws a RangeError where the archive points outside itself. */
function listEntries(zip: Buffer): Entry[] {
  const end = zip.lastIndexOf('PK\x05\x06');
  const end64 = zip.readUInt32LE(end - 20) === 0x07064b50 ? zip.readUInt32LE(end - 12) : undefined;
  const count = end64 === undefined ? zip.readUInt16LE(end + 8) : zip.readUInt32LE(end64 + 32);
  if (count > MAX_ENTRIES) throw new FileFault(`The workbook has over ${MAX_ENTRIES} parts. Save the sheet as CSV.`);
  let at = zip.readUInt32LE(end64 === undefined ? end + 16 : end64 + 48);

  const entries = Array.from({ length: count }, (): Entry => {
    const start = at;
    const nameEnd = start + 46 + zip.readUInt16LE(start + 28);
    const extraEnd = nameEnd + zip.readUInt16LE(start + 30);
    at = extraEnd + zip.readUInt16LE(start + 32);
    let wide = nameEnd;
    while (wide < extraEnd && zip.readUInt16LE(wide) !== 1) wide += 4 + zip.readUInt16LE(wide + 2);
    const field = (offset: number): number => {
      if (zip.readUInt32LE(start + offset) !== IN_ZIP64) return zip.readUInt32LE(start + offset);
      wide += 8;
      return Number(zip.readBigUInt64LE(wide - 4));
    };
    const [size, packed, local] = [field(24), field(20), field(42)];
    const dataStart = local + 30 + zip.readUInt16LE(local + 26) + zip.readUInt16LE(local + 28);
    const deflated = zip.readUInt16LE(start + 10) !== 0;
    return {
      name: zip.toString('utf8', start + 46, nameEnd),
      size: deflated ? size : packed,
      deflated,
      data: zip.subarray(dataStart, dataStart + packed),
    };
  });
  if (new Set(entries.map(({ name }) => name)).size < count) throw new RangeError('Two entries have one name.');
  return entries;
}
