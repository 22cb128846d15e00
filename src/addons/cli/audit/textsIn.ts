/** A piece of a value, and what it was wrapped in, from the inside out. */
export interface Text {
  text: string;
  within: string[];
}

/** Deep enough for base64 of JSON in a URL in a JSON field. */
const MAX_ENCODINGS = 4;
const BASE64 = [/[a-z\d+/]{8,}/gi, /[\w-]{8,}/g];
/** Mail and PEM break base64 into lines of 60 characters or more. */
const BASE64_LINE_BREAK = /\r?\n(?<=[a-z\d+/]{60}\r?\n)/gi;

/** The strings, numbers and keys of a JSON value. */
export function leavesOf(value: unknown): string[] {
  if (typeof value === 'string' || typeof value === 'number') return [String(value)];
  if (typeof value !== 'object' || value === null) return [];
  return (Array.isArray(value) ? value : Object.entries(value)).flatMap(leavesOf);
}

/** All that a caller can read in a JSON value, by parsing and decoding. */
export function* textsIn(value: unknown, outer: string[] = []): Generator<Text> {
  const within = typeof value === 'object' ? ['JSON', ...outer] : outer;
  for (const text of leavesOf(value)) {
    const parsed = /^\s*[[{]/.test(text) ? attempt(() => JSON.parse(text)) : undefined;
    const mayUnwrap = within.length < MAX_ENCODINGS;
    if (parsed && mayUnwrap) yield* textsIn(parsed, within);
    // Also where it is JSON, since parsing rounds long numbers.
    yield { text, within };
    if (parsed || !mayUnwrap) continue;
    const unescaped = text.includes('%') && attempt(() => decodeURIComponent(text));
    if (unescaped && unescaped !== text) yield* textsIn(unescaped, ['a URL', ...within]);
    const unwrapped = text.replace(BASE64_LINE_BREAK, '');
    for (const word of new Set(BASE64.flatMap((pattern) => unwrapped.match(pattern) ?? []))) {
      yield* textsIn(Buffer.from(word, 'base64').toString(), ['base64', ...within]);
    }
  }
}

function attempt<T>(run: () => T): T | undefined {
  try {
    return run();
  } catch {
    return undefined;
  }
}
