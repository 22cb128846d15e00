import { isSeekable } from '../../shared/isStorable.js';

/** A value may take a parameter or two. SQLite allows 32,766 in a statement and PostgreSQL 65,535. */
const MAX_VALUES = 10_000;
/** MySQL 5.7 drops the connection for a statement of more than 4 MB. */
const MAX_BYTES = 3_000_000;

/** The most that a text adds to a MySQL statement, where it may stand twice, in hex, inside conversions. */
export const statementBytes = (text: string) => 128 + 4 * Buffer.byteLength(text);

/** Splits a list into as few statements' worth as every database's limits allow. */
export function splitForStatements<T>(values: Iterable<T>, bytesOf: (value: T) => number, most = MAX_VALUES): T[][] {
  const batches: T[][] = [];
  let batch: T[] = [];
  let room = 0;
  for (const value of values) {
    const bytes = bytesOf(value);
    if (bytes > room || batch.length >= most) {
      batch = [];
      batches.push(batch);
      room = MAX_BYTES;
    }
    batch.push(value);
    room -= bytes;
  }
  return batches;
}

/** Runs `select` for the distinct values, a batch at a time. `columns` is how many it compares them with. */
export async function inBatches<T>(
  values: string[],
  select: (batch: string[]) => Promise<T[]>,
  columns = 1,
): Promise<T[]> {
  const distinct = new Set(values.filter(isSeekable));
  let results: T[] = [];
  for (const batch of splitForStatements(distinct, (text) => columns * statementBytes(text), MAX_VALUES / columns)) {
    results = results.concat(await select(batch));
  }
  return results;
}
