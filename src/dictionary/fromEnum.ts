import { didYouMean } from '../shared/didYouMean.js';
import { collectMistakes } from '../shared/errors.js';
import type { Item } from './types.js';

/**
 * A dictionary from a TypeScript enum or an `as const` object. Labels go by member name or by value; a member with
 * none is labelled with its name.
 *
 * @example
 * ```ts
 * import { createCodebook, fromEnum } from 'graphql-codebook';
 *
 * enum Status { Draft, Published }
 * createCodebook({ dictionaries: { status: fromEnum(Status, { Published: 'Live' }) } });
 * ```
 */
export function fromEnum<Enum extends Record<string, string | number>>(
  members: Enum,
  labels: Partial<Record<keyof Enum | Enum[keyof Enum], string>> = {},
): Item[] {
  // A numeric enum also maps each value back to its name.
  const pairs = Object.entries(members).filter(
    ([name, value]) =>
      !(typeof value === 'string' && typeof members[value] === 'number' && `${members[value]}` === name),
  );
  const given = new Map<string, string | undefined>(Object.entries(labels));
  const names = pairs.map(([name]) => name);
  collectMistakes((report) => {
    for (const key of given.keys()) {
      if (pairs.some(([name, code]) => name === key || String(code) === key)) continue;
      report(`fromEnum labels.${key}`, `The enum has no such member or value.${didYouMean(key, names)}`);
    }
  });
  return pairs.map(([name, code]) => ({ code, label: given.get(name) ?? given.get(String(code)) ?? name }));
}
