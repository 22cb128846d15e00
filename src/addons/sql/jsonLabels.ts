import { sql } from 'kysely';
import { isRecord } from '../../shared/isRecord.js';
import type { Condition, Dialect, Sql } from './dialects/types.js';
import { anyOf } from './Table.js';

/**
 * Reads a JSON column of translations, leaving out those that are empty or no text. `plain` is the label to use where
 * no other column has one: the English one, or else that of the first tag, or else the column's own plain text.
 */
export function readJsonLabels(text: string | null | undefined): { labels: Record<string, string>; plain?: string } {
  const json = parse(text ?? 'null');
  if (!isRecord(json)) {
    const isEmpty = json === null || (Array.isArray(json) && json.length === 0);
    return { labels: {}, plain: isEmpty ? undefined : typeof json === 'string' ? json : (text as string) };
  }
  // Each database has its own order of keys.
  const pairs = Object.entries(json)
    .filter((pair): pair is [string, string] => typeof pair[1] === 'string' && pair[1] !== '')
    .sort(([a], [b]) => (a < b ? -1 : 1));
  const [, plain] = pairs.find(([tag]) => /^en($|[-_])/i.test(tag)) ?? pairs[0] ?? [];
  return { labels: Object.fromEntries(pairs), plain };
}

function parse(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

const PIECES_SOUGHT = 4;

/** The most parameters that `mayHold` takes. */
export const MAY_HOLD_PARAMETERS = PIECES_SOUGHT * 4;

/**
 * Holds for at least the rows in which a translation contains the text, ignoring case. It reads the JSON as text, since
 * the databases' JSON functions fail a whole statement for one row that is no JSON. A text column keeps escapes such
 * as `\u00e9`, so each character that a writer may have escaped is sought both ways.
 */
export function mayHold(dialect: Dialect, json: Sql, text: string): Condition {
  const pieces = [...new Set(text.match(/[\w ]{1,40}|./gsu))].slice(0, PIECES_SOUGHT);
  const conditions = pieces.map((piece) =>
    anyOf(spellingsOf(piece).map((spelling) => dialect.holds(json, spelling, 'anywhere'))),
  );
  return sql<boolean>`(${sql.join([sql`1 = 1`, ...conditions], sql` and `)})`;
}

function spellingsOf(piece: string): string[] {
  if (/^[\w ]/.test(piece)) return [piece];
  const escaped = (text: string) =>
    text.replace(/./gs, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const cases = [piece, piece.toLowerCase(), piece.toUpperCase()];
  return [...new Set([JSON.stringify(piece).slice(1, -1), ...cases.map(escaped)])];
}
