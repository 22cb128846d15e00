/** The items with the highest first score, of those the ones with the highest second, and so on. A tie keeps all. */
export function narrow<T>(items: Iterable<T>, ...scores: ((item: T) => number | boolean)[]): T[] {
  let left = [...new Set(items)];
  for (const score of scores) {
    if (left.length < 2) break;
    const values = left.map((item) => Number(score(item)));
    const highest = Math.max(...values);
    left = left.filter((_, index) => values[index] === highest);
  }
  return left;
}
