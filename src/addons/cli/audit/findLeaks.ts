import { groupBy } from '../../../shared/groupBy.js';
import { isNumberOrDate, type Secret, spellingsOf } from './HiddenValues.js';
import type { Path } from './Path.js';
import { textsIn } from './textsIn.js';
import type { Column } from './Walk.js';

/** A field that shows what the mask of another hid. */
export interface Leak {
  column: Column;
  source: string;
  within: string[];
  path: Path;
}

/** One column's matches with one masked field. */
interface Evidence {
  leak: Leak;
  isCertain: boolean;
  secrets: Set<string>;
  values: Set<string>;
}

/**
 * One unique value is enough. Values that could match by chance count only where the column looks like a copy: two of
 * them match, and at least half of what the column shows holds one.
 */
export function findLeaks(columns: Iterable<Column>, secrets: Secret[]): Leak[] {
  const secretsIn = searcher(secrets);
  return [...columns].flatMap((column) => {
    const bySource = new Map<string, Evidence>();
    for (const [json, path] of column.values) {
      for (const { text, within } of textsIn(JSON.parse(json))) {
        for (const { source, isUnique, text: secret } of spellingsOf(text).flatMap(secretsIn)) {
          if (source === column.coordinate && !column.isError) continue;
          const leak = { column, source, within, path };
          const evidence = bySource.get(source) ?? { leak, isCertain: false, secrets: new Set(), values: new Set() };
          if (isUnique && !evidence.isCertain) Object.assign(evidence, { leak, isCertain: true });
          evidence.secrets.add(secret);
          evidence.values.add(json);
          bySource.set(source, evidence);
        }
      }
    }
    return [...bySource.values()]
      .filter(
        ({ isCertain, secrets, values }) => isCertain || (secrets.size > 1 && values.size * 2 >= column.values.size),
      )
      .map(({ leak }) => leak);
  });
}

/** Looks only at the lengths that secrets with this start have, so that its time does not grow with their number. */
function searcher(secrets: Secret[]): (text: string) => Secret[] {
  const byText = groupBy(secrets, ({ text }) => text);
  const lengths = new Map<string, Set<number>>();
  for (const secret of secrets) {
    const start = secret.text.slice(0, 2);
    lengths.set(start, (lengths.get(start) ?? new Set<number>()).add(secret.text.length));
  }

  return (text) => {
    const found: Secret[] = [];
    for (let start = 0; start < text.length; start++) {
      for (const length of lengths.get(text.slice(start, start + 2)) ?? []) {
        const matches = start + length <= text.length ? byText.get(text.slice(start, start + length)) : undefined;
        found.push(...(matches ?? []).filter((secret) => standsAlone(secret, text, start)));
      }
    }
    return found;
  };
}

/** A part of a longer word or number is no match, except after a phone's country code. */
function standsAlone({ text: secret, isUnique }: Secret, text: string, start: number): boolean {
  if (!isUnique && isNumberOrDate(secret)) return secret === text;
  const splits = (at: number): boolean => at > 0 && /^(?:\d\d|[a-z]{2})$/.test(text.slice(at - 1, at + 1));
  const followsCountry = /(?:\+\d{1,3}|(?<!\d)(?:00)?86)$/.test(text.slice(Math.max(0, start - 5), start));
  return (!splits(start) || followsCountry) && !splits(start + secret.length);
}
