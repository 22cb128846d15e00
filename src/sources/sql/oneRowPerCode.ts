import type { Row } from './selectRows.js';

const rankOf = (row: Row) => (row.common === '0' ? 2 : 0) + (row.enabled === '0' ? 0 : 1);

/** Of the rows that share a code, keeps the tenant's over a common one, then an enabled one, then the first. */
export function oneRowPerCode(rows: Row[]): Row[] {
  const byCode = new Map<string, Row>();
  for (const row of rows) {
    if (row.code == null) continue;
    const kept = byCode.get(row.code);
    if (!kept || rankOf(row) > rankOf(kept)) byCode.set(row.code, row);
  }
  return [...byCode.values()];
}
