import { crc32, createInflateRaw } from 'node:zlib';
import { nextTurn } from '../../shared/runInSlices.js';
import { files } from '../messages/files.js';
import { FileFault } from './FileFault.js';

/** A size or an offset that stands in the entry's Zip64 field instead, as Apache POI writes them. */
const IN_ZIP64 = 0xffffffff;
const PIECE_BYTES = 65_536;
const MAX_ENTRIES = 1000;

interface Entry {
  size: number;
  checksum: number;
  deflated: boolean;
  data: Buffer;
  /** The furthest that any reading has come. */
  unpacked: number;
}

export const damaged = () => new FileFault(files.DAMAGED_WORKBOOK());

/** Spreadsheets find a part whatever its case and its slashes. */
const keyOf = (name: string) => name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase();

/** A zip file. Only the bytes that are read count towards its limit. */
export class Archive {
  readonly maxBytes: number;
  readonly #entries: Map<string, Entry>;
  #unpacked = 0;

  constructor(bytes: Uint8Array, maxBytes: number) {
    this.maxBytes = maxBytes;
    try {
      this.#entries = listEntries(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
    } catch (error) {
      throw error instanceof FileFault ? error : damaged();
    }
  }

  has(name: string): boolean {
    return this.#entries.has(keyOf(name));
  }

  /** An entry's bytes in pieces, with a turn of the event loop after each. */
  async *read(name: string): AsyncGenerator<Buffer> {
    const entry = this.#entries.get(keyOf(name));
    if (!entry) throw damaged();
    let [size, checksum] = [0, 0];
    for await (const piece of piecesOf(entry)) {
      size += piece.length;
      if (size > entry.size) throw damaged();
      this.#unpacked += Math.max(size - entry.unpacked, 0);
      entry.unpacked = Math.max(size, entry.unpacked);
      if (this.#unpacked > this.maxBytes) throw new FileFault(files.WORKBOOK_TOO_LARGE(this.maxBytes));
      checksum = crc32(piece, checksum);
      yield piece;
      await nextTurn();
    }
    if (entry.checksum !== 0 && checksum !== entry.checksum) throw damaged();
  }
}

async function* piecesOf({ deflated, data }: Entry): AsyncGenerator<Buffer> {
  try {
    if (deflated) yield* createInflateRaw({ chunkSize: PIECE_BYTES }).end(data);
    else for (let at = 0; at < data.length; at += PIECE_BYTES) yield data.subarray(at, at + PIECE_BYTES);
  } catch {
    throw damaged();
  }
}

/** Throws a RangeError where the archive points outside itself. */
function listEntries(zip: Buffer): Map<string, Entry> {
  const end = zip.lastIndexOf('PK\x05\x06');
  const end64 = zip.readUInt32LE(end - 20) === 0x07064b50 ? zip.readUInt32LE(end - 12) : undefined;
  const count = end64 === undefined ? zip.readUInt16LE(end + 8) : zip.readUInt32LE(end64 + 32);
  if (count > MAX_ENTRIES) throw new FileFault(files.TOO_MANY_PARTS());
  let at = zip.readUInt32LE(end64 === undefined ? end + 16 : end64 + 48);

  const entries = new Map<string, Entry>();
  while (entries.size < count) {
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
    const key = keyOf(zip.toString('utf8', start + 46, nameEnd));
    if (entries.has(key)) throw damaged();
    entries.set(key, {
      size: deflated ? size : packed,
      checksum: zip.readUInt32LE(start + 16),
      deflated,
      data: zip.subarray(dataStart, dataStart + packed),
      unpacked: 0,
    });
  }
  return entries;
}
