/** What masks need to know of a character, as bits. */
export const MAY_JOIN = 1;
export const SEPARATOR = 2;
export const SPACE = 4;
export const DIGIT = 8;
const KNOWN = 16;

const PATTERNS: [trait: number, pattern: RegExp][] = [
  // Anything outside ASCII (less CR, which joins LF), Latin letters, CJK punctuation, ideographs and full-width forms.
  [MAY_JOIN, /[^\t\n -\u02ff\u2010-\u2027\u3000-\u3029\u3400-\u9fff\uff01-\uff5e]/],
  [SEPARATOR, /^[\s+\-().·]+$/],
  [SPACE, /^\s+$/],
  [DIGIT, /\p{Nd}/u],
];

// On text as short as a phone number, reading a table beats running a pattern.
const byCodeUnit = new Uint8Array(0x10000);

function match(character: string): number {
  let traits = KNOWN;
  for (const [trait, pattern] of PATTERNS) if (pattern.test(character)) traits |= trait;
  return traits;
}

function traitsOfUnit(unit: number): number {
  return byCodeUnit[unit] || learn(unit);
}

function learn(unit: number): number {
  const traits = match(String.fromCharCode(unit));
  byCodeUnit[unit] = traits;
  return traits;
}

/** The traits of one character: a code unit of a string, or an entry of a list of grapheme clusters. */
export function traitsAt(chars: string | string[], index: number): number {
  if (typeof chars === 'string') return traitsOfUnit(chars.charCodeAt(index));
  const cluster = chars[index] as string;
  return cluster.length === 1 ? traitsOfUnit(cluster.charCodeAt(0)) : match(cluster);
}

/** Every trait that some code unit of the text has. */
export function traitsIn(text: string): number {
  let traits = 0;
  for (let index = 0; index < text.length; index++) traits |= traitsOfUnit(text.charCodeAt(index));
  return traits;
}

/** Where a text has which marks, such as separators, and nothing of its other characters. */
export type Shape = number[];

function markAt(text: string, index: number, marks: number): number {
  const unit = text.charCodeAt(index);
  return traitsOfUnit(unit) & (marks | MAY_JOIN) ? unit : -1;
}

/** `marks` is the traits that make a character a mark. One that may join others always is. */
export function shapeOf(text: string, marks: number): Shape {
  const shape: Shape = [];
  for (let index = 0; index < text.length; index++) shape.push(markAt(text, index, marks));
  return shape;
}

/** For a text as long as the shape. */
export function hasShape(text: string, shape: Shape, marks: number): boolean {
  for (let index = 0; index < text.length; index++) if (markAt(text, index, marks) !== shape[index]) return false;
  return true;
}
