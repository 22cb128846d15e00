import { createHash } from 'node:crypto';
import { basename, relative, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { Dictionary, Source, SourceListener } from '../../index.js';
import { DictionaryFile } from './DictionaryFile.js';
import { checkOptions, type FileSourceOptions } from './options.js';

const POLL_MS = 250;

/** Hashes the relative path, so that instances installed in different places agree on the name. */
function defaultName(path: string): string {
  const hash = createHash('sha256').update(relative('.', path).replaceAll('\\', '/')).digest('hex');
  return `${basename(path)}-${hash.slice(0, 6)}`;
}

/** Polls, because `fs.watch` misses a swapped link, a replaced folder, and edits on network or container mounts. */
function poll(file: DictionaryFile, listener: SourceListener): () => void {
  let timer: NodeJS.Timeout | undefined;
  let stopped = false;
  let reported: string | undefined;
  async function check(): Promise<void> {
    try {
      await file.read();
      reported = undefined;
    } catch (error) {
      if (!stopped && String(error) !== reported) listener.failed(error);
      reported = String(error);
    }
    if (!stopped) timer = setTimeout(check, POLL_MS).unref();
  }
  void check();
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

/**
 * A source that reads a CSV, TSV, JSON or xlsx file, for all tenants alike.
 *
 * @example
 * ```ts
 * import { createCodebook } from 'graphql-codebook';
 * import { fileSource } from 'graphql-codebook/files';
 *
 * const codebook = createCodebook({ sources: [fileSource('dictionaries/gender.csv', { watch: true })] });
 * ```
 */
export function fileSource(path: string | URL, options: FileSourceOptions = {}): Source {
  checkOptions(path, options);
  const fullPath = path instanceof URL ? fileURLToPath(path) : resolve(path);
  const listeners = new Set<SourceListener>();
  const file = new DictionaryFile(fullPath, options, (types) => {
    for (const listener of listeners) for (const type of types) void listener.changed(type);
  });

  async function read(): Promise<Map<string, Dictionary>> {
    try {
      return await file.read();
    } catch (error) {
      // The watcher reports a broken edit.
      if (listeners.size > 0 && file.lastGood) return file.lastGood;
      throw error;
    }
  }

  function watch(listener: SourceListener): () => void {
    listeners.add(listener);
    const stop = poll(file, listener);
    return () => {
      listeners.delete(listener);
      stop();
    };
  }

  return {
    name: options.name ?? defaultName(fullPath),
    ttl: options.ttl,
    shared: true,
    async load(types) {
      const dictionaries = await read();
      return types.flatMap((type) => dictionaries.get(type) ?? []);
    },
    list: async () => [...(await read()).values()].map(({ type, name }) => ({ type, name })),
    watch: options.watch ? watch : undefined,
  };
}
