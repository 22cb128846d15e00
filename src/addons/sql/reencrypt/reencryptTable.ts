import { setImmediate } from 'node:timers/promises';
import type { Codebook } from '../../../index.js';
import { CodebookBuildError, type Mistake } from '../../../shared/errors.js';
import { checkArguments, reencryptShape } from '../checkArguments.js';
import type { AnyKysely } from '../dialects/types.js';
import type { KyselyInstance } from '../KyselyInstance.js';
import { type Edit, type KeyedRow, KeyedTable } from './KeyedTable.js';

export interface ReencryptOptions {
  /** With its schema if need be: `school.student`. */
  table: string;
  /** A unique column with an index and no nulls, such as the primary key. */
  key: string;
  /** Each column's `purpose`, or null where its `@encrypted` has none. */
  columns: Record<string, string | null | undefined>;
  /** The rows that are read at a time. Defaults to 500. */
  batchSize?: number;
  /** Called after each batch. The job waits for a promise, and stops if it throws. */
  onProgress?(progress: ReencryptProgress): unknown;
}

/** Counts of rows. */
export interface ReencryptProgress {
  changed: number;
  unchanged: number;
  failed: number;
  /** The rows that the table had at the start. */
  total: number;
}

export interface ReencryptResult {
  /** The rows in which a value was replaced. */
  changed: number;
  /** The rows that needed nothing. */
  unchanged: number;
  /** The keys of the rows that hold a value which had to be left as it was. */
  failed: (string | number)[];
}

/** One of the columns. `reencrypt` gives undefined for a value that it cannot open. */
interface Target {
  name: string;
  capacity: number;
  reencrypt(value: string): string | undefined;
}

/** How often a row is tried while someone else keeps changing it. */
const ATTEMPTS = 5;

/**
 * Brings a table's values under the codebook's first key: those under an older key, those that `encryption.legacy`
 * opens, and plaintext under `allowPlaintext`. It can run beside the application, be stopped at any point, and run
 * again. It rejects before it writes anything if a column is too narrow.
 *
 * @example
 * ```ts
 * import type { Codebook } from 'graphql-codebook';
 * import { reencryptTable } from 'graphql-codebook/sql';
 * import type { Kysely } from 'kysely';
 *
 * declare const db: Kysely<unknown>;
 * declare const codebook: Codebook;
 *
 * const { failed } = await reencryptTable(db, codebook, { table: 'student', key: 'id', columns: { phone: 'phone' } });
 * ```
 */
export async function reencryptTable(
  db: KyselyInstance,
  codebook: Pick<Codebook, 'encrypt' | 'reencrypt'>,
  options: ReencryptOptions,
): Promise<ReencryptResult> {
  const anyDb = db as AnyKysely;
  const dialect = checkArguments('reencryptTable', anyDb, options, reencryptShape);
  if (typeof codebook?.reencrypt !== 'function') {
    const message = 'This is not a codebook. Pass what `createCodebook` gave.';
    throw new CodebookBuildError([{ coordinate: 'reencryptTable.codebook', message }]);
  }
  const shortestEnvelope = codebook.encrypt('x').length;
  const { batchSize = 500, onProgress } = options;

  const table = await KeyedTable.open(anyDb, dialect, options.table, options.key, Object.keys(options.columns));
  const targets: Target[] = [];
  for (const [name, purpose] of Object.entries(options.columns)) {
    const capacity = await dialect.capacity(anyDb, options.table, name);
    targets.push({ name, capacity, reencrypt: (value) => tryReencrypt(codebook, value, purpose ?? undefined) });
  }

  const { rows: total, keys } = await table.count();
  const mistakes = await findNarrowColumns(table, targets, shortestEnvelope, batchSize);
  if (keys < total) {
    const message = 'Some rows share a key or have none, so they would be passed over. Use the primary key.';
    mistakes.push({ coordinate: 'reencryptTable.options.key', message });
  }
  if (mistakes.length > 0) throw new CodebookBuildError(mistakes);

  const result: ReencryptResult = { changed: 0, unchanged: 0, failed: [] };
  for await (const rows of table.batches(batchSize)) {
    const { changed, failed } = await reencryptRows(table, targets, rows);
    for (const { key } of rows) {
      if (failed.has(key)) result.failed.push(key);
      else if (changed.has(key)) result.changed++;
      else result.unchanged++;
    }
    await onProgress?.({ ...result, failed: result.failed.length, total });
    // SQLite's drivers never leave the event loop by themselves.
    await setImmediate();
  }
  return result;
}

function tryReencrypt(codebook: Pick<Codebook, 'reencrypt'>, value: string, purpose?: string): string | undefined {
  try {
    return codebook.reencrypt(value, purpose);
  } catch {
    return undefined;
  }
}

/** Encrypts, without storing them, the values that are long enough to outgrow their column. */
async function findNarrowColumns(table: KeyedTable, targets: Target[], shortestEnvelope: number, batchSize: number) {
  const mistakes: Mistake[] = [];
  for (const [at, { name, capacity, reencrypt }] of targets.entries()) {
    const coordinate = `reencryptTable.options.columns.${name}`;
    if (capacity === 0) {
      mistakes.push({ coordinate, message: 'Its type would not give ciphertext back. Change it to varchar or text.' });
    }
    if (capacity === 0 || capacity === Number.POSITIVE_INFINITY) continue;

    // Base64 makes four characters of three bytes.
    const safeBytes = Math.floor(((capacity - shortestEnvelope) * 3) / 4);
    let needed = 0;
    for await (const rows of table.batches(batchSize, table.isLonger(at, Math.max(safeBytes, 0)))) {
      for (const { values } of rows) needed = Math.max(needed, reencrypt(values[at] as string)?.length ?? 0);
    }
    if (needed > capacity) {
      const message = `It holds ${capacity} characters, and its longest value needs ${needed}. Widen the column. Nothing was changed.`;
      mistakes.push({ coordinate, message });
    }
  }
  return mistakes;
}

/** Writes, then reads back: a value that is not the one written was edited meanwhile, and is looked at afresh. */
async function reencryptRows(table: KeyedTable, targets: Target[], batch: KeyedRow[]) {
  const changed = new Set<KeyedRow['key']>();
  const failed = new Set<KeyedRow['key']>();

  let rows = batch;
  for (let attempt = 0; rows.length > 0; attempt++) {
    const edits: Edit[] = [];
    for (const row of rows) {
      failed.delete(row.key);
      for (const [at, { capacity, reencrypt }] of targets.entries()) {
        const from = row.values[at];
        const to = from && reencrypt(from);
        if (!from || to === from) continue;
        if (!to || to.length > capacity || attempt === ATTEMPTS) failed.add(row.key);
        else edits.push({ row, at, from, to });
      }
    }
    await table.replace(edits);

    const edited = [...new Set(edits.map(({ row }) => row))];
    const stored = new Map((await table.readAgain(edited)).map((row) => [row.key, row]));
    const overtaken = new Set<KeyedRow>();
    for (const { row, at, to } of edits) {
      const now = stored.get(row.key);
      if (now?.values[at] === to) changed.add(row.key);
      else if (now) overtaken.add(now);
    }
    rows = [...overtaken];
  }
  return { changed, failed };
}
