import { statSync } from 'node:fs';
import { resolve } from 'node:path';
import { CommandError, MISUSE } from './CommandError.js';

const NAMES = ['ts', 'mts', 'cts', 'js', 'mjs', 'cjs'].map((extension) => `codebook.config.${extension}`);

/** The full path of the given config, or of the first default one in the working folder. */
export function findConfig(given: string | undefined): string {
  const path = (given === undefined ? NAMES : [given]).map((name) => resolve(name)).find(isFile);
  if (path) return path;
  throw new CommandError(
    given === undefined
      ? `${process.cwd()} has none of ${NAMES.join(', ')}. Write one that exports codebook and schema, or give --config.`
      : `There is no file ${resolve(given)}.`,
    MISUSE,
  );
}

function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
