import { STEPS_PER_YIELD, type Work } from '../../shared/runInSlices.js';
import { FileFault, quote } from '../tables/FileFault.js';

// JSON.parse would not do: it drops a repeated code, reorders numeric ones, rounds long ones, names no line and cannot
// pause. A general syntax tree takes a hundred times the file's size.

export type Json = string | number | boolean | null | Branch;

/** An array, or an object with its keys in the file's order. */
export interface Branch {
  line: number;
  keys?: string[];
  values: Json[];
  /** The line of each value. */
  lines: number[];
}

const MAX_DEPTH = 500;
const SPACE = /\s+|\/\/.*|\/\*[\s\S]*?\*\//y;
const TOKEN = /[{}[\],:]|"[^"\\\n]*(?:\\.[^"\\\n]*)*"|[\w.+-]+/y;
const LITERAL = /^(?:-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?|true|false|null)$/;

class Tokens {
  line = 1;
  readonly #text: string;
  #at = 0;

  constructor(text: string) {
    this.#text = text;
  }

  /** Empty at the end of the text. */
  next(): string {
    for (;;) {
      const token = this.#take(TOKEN);
      if (token !== undefined) return token;
      const space = this.#take(SPACE);
      if (space === undefined) return this.#text.slice(this.#at, this.#at + 20).split('\n')[0] ?? '';
      for (let at = space.indexOf('\n'); at >= 0; at = space.indexOf('\n', at + 1)) this.line++;
    }
  }

  unexpected(token: string, expected: string): FileFault {
    const found = token ? quote(token) : 'the end of the file';
    return new FileFault(`This is not valid JSON. Expected ${expected}, but found ${found}.`, this.line);
  }

  /** A number too long for JavaScript stays text. */
  leaf(token: string): Json {
    if (token[0] !== '"' && !LITERAL.test(token)) throw this.unexpected(token, 'a value');
    try {
      const value = JSON.parse(token.includes('\t') ? token.replaceAll('\t', '\\t') : token);
      return typeof value === 'number' && Math.abs(value) > Number.MAX_SAFE_INTEGER ? token : value;
    } catch {
      throw this.unexpected(token, 'a string that ends on its line and has valid escapes');
    }
  }

  #take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.#at;
    if (!pattern.test(this.#text)) return undefined;
    const token = this.#text.slice(this.#at, pattern.lastIndex);
    this.#at = pattern.lastIndex;
    return token;
  }
}

/** Parses JSON that may have comments and trailing commas. */
export function* parseJsonc(text: string): Work<Json> {
  const tokens = new Tokens(text);
  let steps = 0;

  function* branch(opener: string, depth: number): Work<Branch> {
    if (depth > MAX_DEPTH) throw new FileFault(`This is nested over ${MAX_DEPTH} deep. Use "parent".`, tokens.line);
    const { line } = tokens;
    const closer = opener === '{' ? '}' : ']';
    const [keys, values, lines]: [string[], Json[], number[]] = [[], [], []];
    for (let token = tokens.next(); token !== closer; ) {
      if (opener === '{') {
        if (token[0] !== '"') throw tokens.unexpected(token, 'a key in double quotes');
        keys.push(tokens.leaf(token) as string);
        token = tokens.next();
        if (token !== ':') throw tokens.unexpected(token, '":"');
        token = tokens.next();
      }
      lines.push(tokens.line);
      values.push(token === '{' || token === '[' ? yield* branch(token, depth + 1) : tokens.leaf(token));
      token = tokens.next();
      if (token === ',') token = tokens.next();
      else if (token !== closer) throw tokens.unexpected(token, `"," or "${closer}"`);
      if (++steps % STEPS_PER_YIELD === 0) yield;
    }
    // A copy has none of the spare room that an array grows with.
    return { line, keys: opener === '{' ? keys.slice() : undefined, values: values.slice(), lines: lines.slice() };
  }

  const first = tokens.next();
  const root = first === '{' || first === '[' ? yield* branch(first, 1) : tokens.leaf(first);
  const rest = tokens.next();
  if (rest) throw tokens.unexpected(rest, 'the end of the file');
  return root;
}
