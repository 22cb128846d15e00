import { groupBy } from './groupBy.js';

/** The seeds, and every name from which the edges lead to one. */
export function reaching(
  seeds: Iterable<string>,
  edges: Iterable<[from: string, to: string, label?: unknown]>,
): Set<string> {
  const arrivals = groupBy(edges, ([, to]) => to);
  const found = new Set(seeds);
  for (const name of found) for (const [from] of arrivals.get(name) ?? []) found.add(from);
  return found;
}
