import { groupBy } from '../../../shared/groupBy.js';
import { isIdentifier } from './isIdentifier.js';

/**
 * A distinct name for each of the distinct keys: its first choice that no other wants. All that want one name give it
 * up, so a new key can break a name but never take it over. No choice may hold a `$`.
 */
export function uniqueNames(keys: readonly string[], choicesOf: (key: string) => string[]): Map<string, string> {
  const entries = keys.map((key) => ({ key, choices: choicesOf(key) }));
  const contested = new Set<string>();
  const nameOf = ({ key, choices }: (typeof entries)[number]): string =>
    choices.find((choice) => !contested.has(choice)) ?? spelledOut(key);
  for (;;) {
    const clashes = [...groupBy(entries, nameOf)].filter(([, rivals]) => rivals.length > 1);
    if (clashes.length === 0) return new Map(entries.map((entry) => [entry.key, nameOf(entry)]));
    for (const [name] of clashes) contested.add(name);
  }
}

/** An identifier that no other key gives: `$a_b` for `a_b`, and `$a$2d$b` for `a-b`. */
function spelledOut(key: string): string {
  const spell = (char: string) =>
    char !== '$' && isIdentifier(`_${char}`) ? char : `$${char.codePointAt(0)?.toString(16)}$`;
  return `$${[...key].map(spell).join('')}`;
}
