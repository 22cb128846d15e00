import { isSeekable } from './isStorable.js';

/** A value takes up to three parameters. SQLite allows 32,766 in a statement and PostgreSQL 65,535. */
const MAX_VALUES = 10_000;
/** A character takes up to 12 bytes of a MySQL statement, which is limited to 16 MB by default. */
const MAX_CHARACTERS = 500_000;

/** Runs `select` for the distinct values, in as few statements as every driver's limits allow. */
export async function inBatches<T>(values: string[], select: (batch: string[]) => Promise<T[]>): Promise<T[]> {
  const results: T[][] = [];
  let batch: string[] = [];
  let characters = 0;
  for (const value of new Set(values.filter(isSeekable))) {
    if (batch.length === MAX_VALUES || characters > MAX_CHARACTERS) {
      results.push(await select(batch));
      batch = [];
      characters = 0;
    }
    batch.push(value);
    characters += value.length;
  }
  if (batch.length > 0) results.push(await select(batch));
  return results.flat();
}
