/** Words of a name that follow one another, in lower case and joined: `realname` in `REAL_NAME_ASC`. */
export interface Run {
  text: string;
  stem: string;
  start: number;
  end: number;
}

const IRREGULAR_PLURALS = Object.entries({ people: 'person', children: 'child', men: 'man' });

/** GraphQL's names are ASCII, which splits several times as fast as the text that `shared/wordsOf` is for. */
function wordsOf(name: string): string[] {
  return name.match(/[A-Z]?[a-z][a-z\d]*|[A-Z\d]+(?![a-z])|\d+/g) ?? [];
}

/** The same for `realName`, `real_name` and `REAL_NAME`. */
export function flatten(name: string): string {
  return (name.includes('_') ? name.replaceAll('_', '') : name).toLowerCase();
}

/** The same for a singular and its plural, though it may be no word. */
export function stemOf(name: string): string {
  return stemOfFlat(flatten(name));
}

function stemOfFlat(text: string): string {
  const last = text[text.length - 1];
  if (last === 'y') return `${text.slice(0, -1)}i`;
  if (last !== 'e' && last !== 's' && last !== 'n') return text;
  for (const [plural, singular] of IRREGULAR_PLURALS)
    if (text.endsWith(plural)) return text.slice(0, -plural.length) + singular;
  let end = text.length;
  while (end > 2 && (text[end - 1] === 'e' || text[end - 1] === 's')) end--;
  return text.slice(0, end);
}

/** Every run of a name's words, from the left, and at each word the longest first. */
export function runsOf(name: string): Run[] {
  const words = wordsOf(name);
  const flat = flatten(name);
  const runs: Run[] = [];
  for (let start = 0, from = 0; start < words.length; from += words[start++]?.length ?? 0) {
    for (let end = words.length, to = flat.length; end > start; to -= words[--end]?.length ?? 0) {
      const text = flat.slice(from, to);
      runs.push({ text, stem: stemOfFlat(text), start, end });
    }
  }
  return runs;
}

export function isWithin(part: Run, whole: Run): boolean {
  return whole.start <= part.start && part.end <= whole.end;
}

/** The words of a name in lower case, less those that the other names have too. */
export function wordsBeside(name: string, ...others: string[]): string[] {
  const known = others.flatMap(wordsOf).map(stemOf);
  return wordsOf(name).flatMap((word) => (known.includes(stemOf(word)) ? [] : word.toLowerCase()));
}

/** A quick test that passes every name which mentions one of these, and a few more. */
export function mayMention(names: Iterable<string>): (name: string) => boolean {
  const forms = new Set([...names].flatMap((name) => [flatten(name), stemOf(name)]));
  const pattern = new RegExp([...forms].map((form) => [...form].join('_*')).join('|'), 'i');
  return (name) => pattern.test(name);
}
