import {
  type ArgumentNode,
  type DirectiveNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isObjectType,
  print,
  visit,
} from 'graphql';

/**
 * Chooses response keys for the fields that `WiderSelection` adds, so that none collides with a key of the client's.
 */
export class ResponseKeys {
  readonly #schema: GraphQLSchema;
  readonly #used = new Set<string>();
  /** Keys that the client gives, somewhere in the document, to another field, or to one with arguments or directives. */
  readonly #repurposed = new Set<string>();
  readonly #aliases = new Set<string>();
  readonly #chosen = new Map<string, string>();

  constructor({ schema, operation, fragments }: GraphQLResolveInfo) {
    this.#schema = schema;
    for (const root of [operation, ...Object.values(fragments ?? {})])
      visit(root, { Field: (node) => this.#note(node) });
  }

  /** Whether the client gives this name to another field, anywhere in the document. */
  isAlias(name: string): boolean {
    return this.#aliases.has(name);
  }

  /** Whether a row that is keyed by aliases may hold something else under this name. */
  isRepurposed(name: string): boolean {
    return this.#repurposed.has(name);
  }

  /**
   * Returns the field's own name where that is safe, since every tool understands it, and otherwise an unused alias.
   * Each `@skip` or `@include` gets its own key, because graphql-tools sends only a key's first node upstream, even if
   * that node is skipped.
   */
  keyFor(
    field: GraphQLField<unknown, unknown>,
    args: readonly ArgumentNode[],
    conditions: readonly DirectiveNode[],
  ): string {
    const { name } = field;
    const signature = `${name}(${[...args, ...conditions].map((node) => print(node))}): ${field.type}`;
    let key = this.#chosen.get(signature);
    if (key) return key;
    key = name;
    if (args.length + conditions.length > 0 || this.isRepurposed(name) || mayConflictInType(field, this.#schema)) {
      for (let count = 1; key === name || this.#used.has(key); count++) key = `codebook_${name}_${count}`;
    }
    this.#used.add(key);
    this.#chosen.set(signature, key);
    return key;
  }

  #note({ alias, name, arguments: args, directives }: FieldNode): void {
    const key = (alias ?? name).value;
    this.#used.add(key);
    if (key !== name.value) this.#aliases.add(key);
    if (key !== name.value || args?.length || directives?.length) this.#repurposed.add(key);
  }
}

const typesByName = new WeakMap<GraphQLSchema, Map<string, Set<string>>>();

/**
 * Whether a field of the same name has another type, at or below a member of any interface or union. The two could then
 * be selected under one response key, which GraphQL's validation forbids.
 */
function mayConflictInType({ name, type }: GraphQLField<unknown, unknown>, schema: GraphQLSchema): boolean {
  const known = typesByName.get(schema) ?? typesBelowAbstract(schema);
  typesByName.set(schema, known);
  return [...(known.get(name) ?? [])].some((other) => other !== String(type));
}

function typesBelowAbstract(schema: GraphQLSchema): Map<string, Set<string>> {
  const found = new Map<string, Set<string>>();
  const abstract = Object.values(schema.getTypeMap()).filter(isAbstractType);
  const types = new Set(abstract.flatMap((type) => schema.getPossibleTypes(type)));
  for (const type of types) {
    for (const field of Object.values(type.getFields())) {
      found.set(field.name, (found.get(field.name) ?? new Set<string>()).add(String(field.type)));
      const named = getNamedType(field.type);
      if (isObjectType(named)) types.add(named);
    }
  }
  return found;
}
