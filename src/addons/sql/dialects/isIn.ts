import { sql } from 'kysely';
import type { Condition, Sql } from './types.js';

/** SQL's `in`, which unlike SQL's takes an empty list. */
export function isIn(value: Sql, list: unknown[]): Condition {
  return list.length === 0 ? sql<boolean>`1 = 0` : sql<boolean>`${value} in (${sql.join(list)})`;
}
