import { type GraphQLSchema, isEnumType } from 'graphql';
import { allPlans } from '../../plan/planSchema.js';
import type { SchemaPlan } from '../../plan/types.js';
import { asText } from '../../shared/asText.js';
import { type CodeKind, codeKind, plainSpelling } from '../../shared/code.js';

const KINDS: CodeKind[] = ['text', 'number', 'boolean'];

/** By `keyOf`. Null where two enum values stand for one code, since either name could be the wrong one. */
type Names = Map<string, string | null>;

/** Finds the name that a GraphQL enum has for a code, whatever provides the enum's dictionary. */
export class EnumValues {
  /** By the name of an enum, the types of the dictionaries that label it. */
  readonly #types = new Map<string, Set<string>>();
  #names = new WeakMap<GraphQLSchema, Names>();

  /** Notes the enums that have a `@dict`, or that a field or input with one holds. */
  add(plan: SchemaPlan): void {
    const note = (name: string, type: string) => this.#types.set(name, (this.#types.get(name) ?? new Set()).add(type));
    for (const [name, { type }] of plan.enums) note(name, type);
    for (const { dict } of allPlans(plan)) {
      if (isEnumType(dict?.codeType)) note(dict.codeType.name, dict.type);
    }
    this.#names = new WeakMap();
  }

  /** The names are those of the schema that is served, which a transform may have changed since `apply`. */
  nameOf(schema: GraphQLSchema, type: string, code: string): string | null {
    const names = this.#names.get(schema) ?? this.#readNames(schema);
    return KINDS.map((kind) => names.get(keyOf(type, code, kind))).find((name) => name !== undefined) ?? null;
  }

  #readNames(schema: GraphQLSchema): Names {
    const names: Names = new Map();
    for (const [enumName, types] of this.#types) {
      const enumType = schema.getType(enumName);
      for (const { name, value } of isEnumType(enumType) ? enumType.getValues() : []) {
        const code = asText(value);
        if (code === undefined) continue;
        for (const key of [...types].map((type) => keyOf(type, code, codeKind(value)))) {
          names.set(key, names.has(key) && names.get(key) !== name ? null : name);
        }
      }
    }
    this.#names.set(schema, names);
    return names;
  }
}

function keyOf(type: string, code: string, kind: CodeKind): string {
  return JSON.stringify([type, kind, plainSpelling(code, kind)]);
}
