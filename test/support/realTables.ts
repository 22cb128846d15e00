import { readFileSync } from 'node:fs';
import { join } from 'node:path';

/** The folder of other projects' tables and workbooks, which are not in this repository. */
const folder = process.env.TEST_TABLES_DIR;

/** In CI a missing folder fails the tests, unless it is declared to be `none`. */
export const testsRealTables = folder !== 'none' && Boolean(folder || process.env.CI);

export function readRealTable(...path) {
  if (!folder) throw new Error('Set TEST_TABLES_DIR to the folder that holds the real tables, or to "none".');
  return readFileSync(join(folder, ...path));
}
