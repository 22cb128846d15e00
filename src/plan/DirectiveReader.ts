import { type GraphQLDirective, type GraphQLSchema, isSpecifiedDirective } from 'graphql';
import type { Masks } from '../mask/Masks.js';
import { didYouMean } from '../shared/didYouMean.js';
import type { Mistake, Report } from '../shared/errors.js';
import { type Element, KINDS, type Occurrence, occurrences } from './occurrences.js';
import { checkArguments, readDict, readMask, signatureOf } from './readArguments.js';
import type { DictRule, Rule } from './rules.js';
import type { Directives, SchemaPlan } from './types.js';

/** The options of a codebook that decide how it reads a schema. */
export interface SchemaOptions {
  /** A schema of the library's own directives, types and root fields. */
  builtInSchema: GraphQLSchema;
  /** Tells `DictItem.enumValue` which enums a schema labels. */
  enumValues: { add(plan: SchemaPlan): void };
  aliases: ReadonlyMap<string, DictRule>;
  rules: ReadonlyMap<string, Rule>;
  masks: Masks;
  hasKeys: boolean;
  suffixes: { label: string | false; item: string | false };
  protectRelated: boolean | undefined;
  labelsInInfo: boolean;
}

export function isOwnDirective(name: string, builtInSchema: GraphQLSchema): boolean {
  const directive = builtInSchema.getDirective(name);
  return directive != null && !isSpecifiedDirective(directive);
}

/** Reads the library's directives in one schema, whether they are written there or given as rules. */
export class DirectiveReader {
  /** What `read` found at each coordinate that has anything. */
  readonly found = new Map<string, Directives>();
  readonly #schema: GraphQLSchema;
  readonly #schemaOptions: SchemaOptions;
  readonly #report: Report;
  /** Every coordinate that a rule could have. */
  readonly #coordinates = new Set<string>();
  readonly #rules: Map<string, Rule>;
  readonly #warnings = new Map<string, Mistake>();

  constructor(schema: GraphQLSchema, schemaOptions: SchemaOptions, report: Report) {
    this.#schema = schema;
    this.#schemaOptions = schemaOptions;
    this.#report = report;
    this.#rules = new Map(schemaOptions.rules);
  }

  get warnings(): Mistake[] {
    return [...this.#warnings.values()];
  }

  read(element: Element, coordinate: string): Directives {
    const all = occurrences(element);
    const rule = this.#rule(coordinate);
    this.#noteNearMisses(element, all, coordinate);
    if (all.length + rule.length === 0) return {};
    const written = all.filter(([name]) => isOwnDirective(name, this.#schemaOptions.builtInSchema));
    const directives = this.#parse(written, coordinate);
    const ruled = this.#parse(rule, coordinate);
    for (const kind of KINDS) {
      if (directives[kind] && ruled[kind])
        this.#report(coordinate, `It has @${kind}, and a rule for it too. Keep one.`);
    }
    const found = Object.assign(ruled, directives);
    this.found.set(coordinate, found);
    return found;
  }

  /** Adds to the rule that a coordinate has, for every later `read`. */
  addRule(coordinate: string, rule: Rule): void {
    this.#rules.set(coordinate, { ...this.#rules.get(coordinate), ...rule });
  }

  /** What the `*` rule says of every output field of this name. */
  readForAll(field: string): Directives {
    return this.#rules.size === 0 ? {} : this.#parse(this.#rule(`*.${field}`), `options.rules["*.${field}"]`);
  }

  warn(coordinate: string, message: string): void {
    this.#warnings.set(coordinate + message, { coordinate, message });
  }

  /** Call it once the whole schema is read. */
  reportUnmatchedRules(): void {
    for (const coordinate of this.#schemaOptions.rules.keys()) {
      if (this.#coordinates.has(coordinate)) continue;
      const hint = didYouMean(coordinate, this.#coordinates) || ' Correct it, or remove it.';
      this.#report(`options.rules["${coordinate}"]`, `It matches nothing in the schema.${hint}`);
    }
  }

  #rule(coordinate: string): Occurrence[] {
    if (this.#rules.size === 0) return [];
    this.#coordinates.add(coordinate);
    return Object.entries(this.#rules.get(coordinate) ?? {}).filter(([, args]) => args !== undefined);
  }

  #parse(given: Occurrence[], coordinate: string): Directives {
    const { builtInSchema, aliases, masks, hasKeys } = this.#schemaOptions;
    const complain = (message: string): void => this.#report(coordinate, message);
    const found: Directives = {};
    for (const [name, raw] of given) {
      const args = checkArguments(builtInSchema.getDirective(name) as GraphQLDirective, raw, complain);
      const kind = name === 'mask' || name === 'encrypted' ? name : 'dict';
      if (found[kind]) complain(`It has @${kind} twice, perhaps through an alias. Keep one.`);
      if (!args) continue;
      const preset = aliases.get(name);
      const all = Object.assign(args, preset);
      const signature = signatureOf(builtInSchema.getDirective(kind) as GraphQLDirective, all);
      if (kind === 'dict')
        found.dict = { preset, signature, codeType: undefined, ...readDict(all as DictRule, complain) };
      if (kind === 'mask') found.mask = readMask(args, signature, masks, complain);
      if (kind === 'encrypted') {
        if (!hasKeys) complain('@encrypted needs a key. Give createCodebook the encryption option.');
        found.encrypted = { ...args, signature };
      }
    }
    return found;
  }

  /**
   * Warns of likely typos. Nothing else checks a code-first schema's directives, so `@maks` would leave a value plain.
   */
  #noteNearMisses({ extensions }: Element, all: Occurrence[], coordinate: string): void {
    const { builtInSchema, aliases } = this.#schemaOptions;
    const note = (message: string): void => this.warn(coordinate, message);
    for (const [name] of all) {
      if (typeof name !== 'string' || builtInSchema.getDirective(name) || this.#schema.getDirective(name)) continue;
      const hint = didYouMean(name, [...KINDS, ...aliases.keys()]);
      if (hint) note(`@${name} is no directive of this schema, and has no effect.${hint}`);
    }
    for (const key of Object.keys(extensions ?? {})) {
      if (isOwnDirective(key, builtInSchema))
        note(`extensions.${key} has no effect. Did you mean extensions.directives.${key}?`);
      if (key === 'directive') note('extensions.directive has no effect. Did you mean extensions.directives?');
    }
  }
}
