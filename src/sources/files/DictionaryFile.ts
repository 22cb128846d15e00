import { readFile, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Dictionary } from '../../dictionary/types.js';
import type { FileSourceOptions } from './options.js';
import { type FileContent, parseFile } from './parseFile.js';

const DEFAULT_MAX_BYTES = 10 * 1024 * 1024;
/** How long a file must stay as it is before it counts as saved. */
const QUIET_MS = 100;
/** The same for a version that looks cut short, since the first half of a table is a valid table. */
const LONG_QUIET_MS = 2000;
const GIVE_UP_MS = 2000;

type Dictionaries = Map<string, Dictionary>;

function looksCutShort(before: FileContent, after: FileContent): boolean {
  if (after.openEnded && !before.openEnded) return true;
  return [...before.dictionaries.values()].some(({ type, items }) => {
    const codes = new Set(after.dictionaries.get(type)?.items.map(({ code }) => code));
    return items.some(({ code }) => !codes.has(code));
  });
}

/** A file's dictionaries, parsed again only when the file has changed and its writer has finished. */
export class DictionaryFile {
  readonly #path: string;
  readonly #options: FileSourceOptions;
  readonly #onChange: (types: string[]) => void;
  #good: FileContent | undefined;
  #last: { stamp: string; result: FileContent | Error } | undefined;
  #failed = false;
  #pending: Promise<Dictionaries> | undefined;

  constructor(path: string, options: FileSourceOptions, onChange: (types: string[]) => void) {
    this.#path = path;
    this.#options = options;
    this.#onChange = onChange;
  }

  get lastGood(): Dictionaries | undefined {
    return this.#good?.dictionaries;
  }

  async read(): Promise<Dictionaries> {
    // A read in flight may have looked at the file before the edit that this caller knows of.
    await this.#pending?.catch(() => {});
    this.#pending ??= this.#refresh().finally(() => {
      this.#pending = undefined;
    });
    return this.#pending;
  }

  async #refresh(): Promise<Dictionaries> {
    const before: Dictionaries | undefined = this.lastGood ?? (this.#failed ? new Map() : undefined);
    try {
      this.#good = await this.#readSettled();
    } catch (error) {
      this.#failed = true;
      throw error;
    }
    const after = this.#good.dictionaries;
    if (before && before !== after) {
      const types = new Set([...before.keys(), ...after.keys()]);
      this.#onChange([...types].filter((type) => !isDeepStrictEqual(before.get(type), after.get(type))));
    }
    return after;
  }

  async #readSettled(): Promise<FileContent> {
    const deadline = performance.now() + GIVE_UP_MS;
    let { stamp, age } = await this.#look();
    while (stamp !== this.#last?.stamp) {
      if (performance.now() > deadline) throw new Error(`${this.#path}: The file is still being written.`);
      // Only the first read trusts the file's clock, so that a server starts without waiting.
      if (this.#last || !(age > QUIET_MS)) await sleep(QUIET_MS);
      const result = await this.#parse();
      if (this.#good && !(result instanceof Error) && looksCutShort(this.#good, result)) {
        for (let waited = 0; waited < LONG_QUIET_MS && (await this.#look()).stamp === stamp; waited += QUIET_MS) {
          await sleep(QUIET_MS);
        }
      }
      const now = await this.#look();
      if (now.stamp === stamp) this.#last = { stamp, result };
      ({ stamp, age } = now);
    }
    const { result } = this.#last;
    if (!(result instanceof Error)) return result;
    // The system's refusal, such as a spreadsheet's lock, can end with no change to the file.
    if (result.cause) this.#last.stamp = '';
    throw result;
  }

  /** Follows links and names the inode, so a file that was replaced by rename gets a new stamp. */
  async #look(): Promise<{ stamp: string; age: number }> {
    try {
      const { ino, size, mtimeNs, ctimeNs, ctimeMs } = await stat(this.#path, { bigint: true });
      return { stamp: `${ino} ${size} ${mtimeNs} ${ctimeNs}`, age: Date.now() - Number(ctimeMs) };
    } catch {
      return { stamp: 'absent', age: 0 };
    }
  }

  async #parse(): Promise<FileContent | Error> {
    const path = this.#path;
    const { maxBytes = DEFAULT_MAX_BYTES } = this.#options;
    let bytes: Buffer;
    try {
      const stats = await stat(path);
      if (!stats.isFile()) return new Error(`${path}: This is not a file. Give one fileSource for each file.`);
      if (stats.size > maxBytes) {
        return new Error(`${path}: The file has ${stats.size} bytes; the limit is ${maxBytes}. Raise \`maxBytes\`.`);
      }
      bytes = await readFile(path);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      return new Error(`${path}: The file ${code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`}.`, {
        cause,
      });
    }
    try {
      return await parseFile(path, bytes, this.#options);
    } catch (error) {
      return error as Error;
    }
  }
}
