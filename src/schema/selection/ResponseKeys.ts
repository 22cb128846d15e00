import {
  type ArgumentNode,
  type DirectiveNode,
  type GraphQLField,
  type GraphQLResolveInfo,
  type GraphQLSchema,
  getNamedType,
  isAbstractType,
  isObjectType,
  Kind,
  print,
  type SelectionSetNode,
} from 'graphql';

/** Chooses the keys under which added fields are fetched, so that none meets a key of the client's. */
export class ResponseKeys {
  readonly #schema: GraphQLSchema;
  readonly #used = new Set<string>();
  /** Keys that the client gives, somewhere in the document, to another field, or to one with arguments or directives. */
  readonly #repurposed = new Set<string>();
  readonly #aliases = new Set<string>();
  readonly #chosen = new Map<string, string>();

  constructor({ schema, operation, fragments }: GraphQLResolveInfo) {
    this.#schema = schema;
    for (const { selectionSet } of [operation, ...Object.values(fragments ?? {})]) this.#collect(selectionSet);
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
   * The field's own name where that is safe, since every tool understands it; otherwise an alias that is free. Each
   * condition has a key to itself, because graphql-tools sends only the first node of a key upstream, skipped or not.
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
    if (args.length + conditions.length > 0 || this.isRepurposed(name) || differsInFamily(field, this.#schema)) {
      for (let count = 1; key === name || this.#used.has(key); count++) key = `codebook_${name}_${count}`;
    }
    this.#used.add(key);
    this.#chosen.set(signature, key);
    return key;
  }

  #collect(set: SelectionSetNode | undefined): void {
    for (const node of set?.selections ?? []) {
      if (node.kind === Kind.FRAGMENT_SPREAD) continue;
      this.#collect(node.selectionSet);
      if (node.kind !== Kind.FIELD) continue;
      const key = (node.alias ?? node.name).value;
      this.#used.add(key);
      if (key !== node.name.value) this.#aliases.add(key);
      if (key !== node.name.value || node.arguments?.length || node.directives?.length) this.#repurposed.add(key);
    }
  }
}

const typesByName = new WeakMap<GraphQLSchema, Map<string, Set<string>>>();

/**
 * Under an interface or a union, fields of different types can meet under one key, at any depth, which GraphQL forbids.
 * So this asks whether a field of the same name, at or below the members of any of them, has another type.
 */
function differsInFamily({ name, type }: GraphQLField<unknown, unknown>, schema: GraphQLSchema): boolean {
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
