const SEPARATORS = ',，、;；\n';

/** Several values in one cell. One that holds a separator goes in quotes, as in CSV. */
export function joinList(values: string[]): string {
  const isPlain = (value: string) => value !== '' && !/[",，、;；\n]/.test(value);
  return values.map((value) => (isPlain(value) ? value : `"${value.replaceAll('"', '""')}"`)).join(', ');
}

/** One value of a cell. `start` and `end` are its place in the cell's text, unless it was in quotes. */
export interface Piece {
  value: string;
  start?: number;
  end?: number;
}

/** The values between commas or semicolons of either width, line breaks, and the field's own separator. */
export function splitList(text: string, separator?: string): Piece[] {
  const own = separator ? `|${separator.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&')}` : '';
  const between = `[${SEPARATORS}]${own}`;
  const quoted = `[^\\S\\n]*"((?:[^"]|"")*)"(?=[^\\S\\n]*(?:${between}|$))`;
  const pieces: Piece[] = [];
  for (const match of text.matchAll(new RegExp(`${quoted}|${between}|((?:(?!${between})[^])+)`, 'g'))) {
    const [whole, inQuotes, plain] = match;
    if (inQuotes !== undefined) pieces.push({ value: inQuotes.replaceAll('""', '"') });
    else if (plain?.trim()) pieces.push({ value: plain.trim(), start: match.index, end: match.index + whole.length });
  }
  return pieces;
}
