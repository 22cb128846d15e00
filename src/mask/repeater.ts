const KEPT_RUNS = 32;

/** Like `char.repeat`, with the short runs made once. */
export function repeater(char: string): (count: number) => string {
  const runs: string[] = [];
  return (count) => {
    if (count > KEPT_RUNS) return char.repeat(count);
    runs[count] ??= Array(count).fill(char).join('');
    return runs[count];
  };
}
