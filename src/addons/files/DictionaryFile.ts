import { subtle } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import { isDeepStrictEqual } from 'node:util';
import type { Code, Dictionary } from '../../index.js';
import { runInSlices, visitEach, type Work } from '../../shared/runInSlices.js';
import type { FileSourceOptions } from './options.js';
import { type FileContent, parseFile } from './parseFile.js';

const DEFAULT_MAX_BYTES = 10 * 1024 * 1024;
/** How long a file must stay as it is before it counts as saved. */
const QUIET_MS = 100;
/** The same for a version that looks cut short, since the first half of a table is a valid table. */
const LONG_QUIET_MS = 2000;
const GIVE_UP_MS = 2000;

type Dictionaries = Map<string, Dictionary>;

/** A file's content, and the hash of the bytes that it came from. */
type Version = FileContent & { digest: string };

function* looksCutShort(before: FileContent, after: FileContent): Work<boolean> {
  if (before === after) return false;
  if (after.openEnded && !before.openEnded) return true;
  for (const { type, items } of before.dictionaries.values()) {
    const lost = new Set<Code>();
    yield* visitEach(items, ({ code }) => lost.add(code));
    yield* visitEach(after.dictionaries.get(type)?.items ?? [], ({ code }) => lost.delete(code));
    if (lost.size > 0) return true;
    yield;
  }
  return false;
}

function* changedTypes(before: Dictionaries, after: Dictionaries): Work<string[]> {
  const changed: string[] = [];
  for (const type of new Set([...before.keys(), ...after.keys()])) {
    const [old, current] = [before.get(type), after.get(type)];
    let isSame = old?.name === current?.name && old?.items.length === current?.items.length;
    yield* visitEach(old?.items.entries() ?? [], ([index, item]) => {
      isSame &&= isDeepStrictEqual(item, current?.items[index]);
    });
    if (!isSame) changed.push(type);
    yield;
  }
  return changed;
}

/** A file's dictionaries, parsed again only when the file has changed and its writer has finished. */
export class DictionaryFile {
  readonly #path: string;
  readonly #options: FileSourceOptions;
  readonly #onChange: (types: string[]) => void;
  #good: Version | undefined;
  #last: { stamp: string; result: Version | Error } | undefined;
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
    if (before && before !== after) this.#onChange(await runInSlices(changedTypes(before, after)));
    return after;
  }

  async #readSettled(): Promise<Version> {
    const deadline = performance.now() + GIVE_UP_MS;
    let { stamp, age } = await this.#look();
    while (stamp !== this.#last?.stamp) {
      if (performance.now() > deadline) throw new Error(`${this.#path}: The file is still being written.`);
      // Only the first read trusts the file's clock, so that a server starts without waiting.
      if (this.#last || !(age > QUIET_MS)) await sleep(QUIET_MS);
      const result = await this.#parse();
      if (this.#good && !(result instanceof Error) && (await runInSlices(looksCutShort(this.#good, result)))) {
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

  async #parse(): Promise<Version | Error> {
    const path = this.#path;
    const { maxBytes = DEFAULT_MAX_BYTES } = this.#options;
    let bytes: Buffer;
    try {
      const stats = await stat(path);
      if (!stats.isFile()) return new Error(`${path}: This is not a file. Give one fileSource for each file.`);
      if (stats.size > maxBytes) {
        return new Error(
          `${path}: The file has ${stats.size} bytes; the limit is ${maxBytes}. Raise \`maxBytes\`, and see that ` +
            '`cache.maxItems` has room for all its items. A table of that size may be better served by a lookup.',
        );
      }
      bytes = await readFile(path);
    } catch (cause) {
      const { code } = cause as NodeJS.ErrnoException;
      return new Error(`${path}: The file ${code === 'ENOENT' ? 'does not exist' : `cannot be read (${code})`}.`, {
        cause,
      });
    }
    try {
      // A deployment writes the same file again.
      const digest = Buffer.from(await subtle.digest('SHA-256', bytes)).toString('hex');
      return digest === this.#good?.digest ? this.#good : { ...(await parseFile(path, bytes, this.#options)), digest };
    } catch (error) {
      return error as Error;
    }
  }
}
