import type { Row } from './selectRows.js';

const rankOf = (row: Row) => (row.common === '0' ? 2 : 0) + (row.enabled === '0' ? 0 : 1);

/**
 * Of the rows that share a code, the tenant's wins over a common one, then an enabled one, then the first. The winners
 * come first, in their order. The losers follow, so that the codebook reports them; a common row that a tenant
 * overrides is no mistake, and is dropped.
 */
export function settleRepeats(rows: Row[]): Row[] {
  const winners = new Map<Row['code'], Row>();
  for (const row of rows) {
    if (row.code == null) continue;
    const kept = winners.get(row.code);
    if (!kept || rankOf(row) > rankOf(kept)) winners.set(row.code, row);
  }
  if (winners.size === rows.length) return rows;

  const wins = (row: Row) => winners.get(row.code) === row;
  const isRepeat = (row: Row) => row.code != null && !wins(row) && winners.get(row.code)?.common === row.common;
  return [...rows.filter(wins), ...rows.filter(isRepeat)];
}
