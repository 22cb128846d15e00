/** The members of every cycle that following the parents from one of `starts` runs into. */
export function findCycles(parents: ReadonlyMap<string, string | null>, starts: Iterable<string>): Set<string> {
  const members = new Set<string>();
  const reachedFrom = new Map<string, string>();
  for (const start of starts) {
    if (reachedFrom.has(start)) continue;
    let at: string | null | undefined = start;
    for (; at != null && !reachedFrom.has(at); at = parents.get(at)) reachedFrom.set(at, start);
    if (at == null || reachedFrom.get(at) !== start) continue;
    for (; at != null && !members.has(at); at = parents.get(at)) members.add(at);
  }
  return members;
}
