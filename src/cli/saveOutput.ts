import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { CommandError } from './CommandError.js';
import { describeFault } from './describeFault.js';

/** Leaves a file that is up to date alone, so that watchers do not start again. */
export async function saveOutput(path: string, text: string): Promise<void> {
  if (text === (await readFile(path, 'utf8').catch(() => undefined))) return;
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text);
  } catch (error) {
    throw new CommandError(`${path} could not be written: ${describeFault(error)}`);
  }
}
