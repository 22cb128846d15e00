import { type GraphQLDirective, type GraphQLSchema, isSpecifiedDirective } from 'graphql';
import type { Mistake, Report } from '../../diagnostics/errors.js';
import type { Masks } from '../../mask/Masks.js';
import { didYouMean } from '../../utils/didYouMean.js';
import { type Element, KINDS, type Occurrence, occurrences } from './occurrences.js';
import { checkArguments, readDict, readMask } from './readArguments.js';
import type { DictRule, Rule } from './rules.js';
import type { DictUse, Directives } from './types.js';

/** What the directives of one codebook may say. */
export interface Vocabulary {
  /** A schema of the library's own directives, types and root fields. */
  library: GraphQLSchema;
  aliases: ReadonlyMap<string, DictRule>;
  rules: ReadonlyMap<string, Rule>;
  masks: Masks;
  hasKeys: boolean;
  suffixes: { label: string | false; item: string | false };
}

export function isOwnDirective(name: string, library: GraphQLSchema): boolean {
  const directive = library.getDirective(name);
  return directive != null && !isSpecifiedDirective(directive);
}

/** Reads the library's directives in one schema, whether they are written there or given as rules. */
export class DirectiveReader {
  readonly #schema: GraphQLSchema;
  readonly #vocabulary: Vocabulary;
  readonly #report: Report;
  /** Every coordinate that a rule could have. */
  readonly #coordinates = new Set<string>();
  readonly #nearMisses = new Map<string, Mistake>();

  constructor(schema: GraphQLSchema, vocabulary: Vocabulary, report: Report) {
    this.#schema = schema;
    this.#vocabulary = vocabulary;
    this.#report = report;
  }

  /** What looks meant for this library, and has no effect. */
  get nearMisses(): Mistake[] {
    return [...this.#nearMisses.values()];
  }

  read(element: Element, coordinate: string): Directives {
    const all = occurrences(element);
    const written = all.filter(([name]) => isOwnDirective(name, this.#vocabulary.library));
    this.#noteNearMisses(element, all, coordinate);
    const directives = this.#parse(written, coordinate);
    const ruled = this.#parse(this.#rule(coordinate), coordinate);
    for (const kind of KINDS) {
      if (directives[kind] && ruled[kind])
        this.#report(coordinate, `It has @${kind}, and a rule for it too. Keep one.`);
    }
    return { ...ruled, ...directives };
  }

  /** What the `*` rule says of every output field of this name. */
  readForAll(field: string): Directives {
    return this.#parse(this.#rule(`*.${field}`), `options.rules["*.${field}"]`);
  }

  /** Call it once the whole schema is read. */
  reportUnmatchedRules(): void {
    for (const coordinate of this.#vocabulary.rules.keys()) {
      if (this.#coordinates.has(coordinate)) continue;
      const hint = didYouMean(coordinate, this.#coordinates) || ' Correct it, or remove it.';
      this.#report(`options.rules["${coordinate}"]`, `It matches nothing in the schema.${hint}`);
    }
  }

  #rule(coordinate: string): Occurrence[] {
    const { rules } = this.#vocabulary;
    if (rules.size === 0) return [];
    this.#coordinates.add(coordinate);
    return Object.entries(rules.get(coordinate) ?? {}).filter(([, args]) => args !== undefined);
  }

  #parse(given: Occurrence[], coordinate: string): Directives {
    const { library, aliases, masks, hasKeys } = this.#vocabulary;
    const complain = (message: string): void => this.#report(coordinate, message);
    const found: Directives = {};
    for (const [name, raw] of given) {
      const args = checkArguments(library.getDirective(name) as GraphQLDirective, raw, complain);
      const kind = name === 'mask' || name === 'encrypted' ? name : 'dict';
      if (found[kind]) complain(`It has @${kind} twice, perhaps through an alias. Keep one.`);
      if (!args) continue;
      if (kind === 'dict') {
        const preset = aliases.get(name);
        found.dict = readDict({ ...args, ...preset, preset: preset && Object.keys(preset) } as DictUse, complain);
      }
      if (kind === 'mask') found.mask = readMask(args, masks, complain);
      if (kind === 'encrypted') {
        if (!hasKeys) complain('@encrypted needs a key. Give createCodebook the encryption option.');
        found.encrypted = args;
      }
    }
    return found;
  }

  /** Nothing checks the directives of a code-first schema, so a misspelt mask would fail open. */
  #noteNearMisses({ extensions }: Element, all: Occurrence[], coordinate: string): void {
    const { library, aliases } = this.#vocabulary;
    const note = (message: string): unknown => this.#nearMisses.set(coordinate + message, { coordinate, message });
    for (const [name] of all) {
      if (typeof name !== 'string' || library.getDirective(name) || this.#schema.getDirective(name)) continue;
      const hint = didYouMean(name, [...KINDS, ...aliases.keys()]);
      if (hint) note(`@${name} is no directive of this schema, and has no effect.${hint}`);
    }
    for (const key of Object.keys(extensions ?? {})) {
      if (isOwnDirective(key, library))
        note(`extensions.${key} has no effect. Did you mean extensions.directives.${key}?`);
      if (key === 'directive') note('extensions.directive has no effect. Did you mean extensions.directives?');
    }
  }
}
