/** Like `Map.groupBy`, which Node 20 lacks. A value with no key is left out. */
export function groupBy<T>(values: T[], keyOf: (value: T) => string | null | undefined): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const value of values) {
    const key = keyOf(value);
    if (key == null) continue;
    const group = groups.get(key);
    if (group) group.push(value);
    else groups.set(key, [value]);
  }
  return groups;
}
