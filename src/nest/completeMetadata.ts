import { TypeMetadataStorage as storage } from '@nestjs/graphql';
import { GraphQLString } from 'graphql';
import type { Report } from '../diagnostics/errors.js';
import { groupBy } from '../utils/groupBy.js';
import { ancestorsOf, type Decorations, MASK, type Uses } from './Decorations.js';

type Type = ReturnType<typeof storage.getObjectTypesMetadata>[number];
type Field = NonNullable<Type['properties']>[number];
type FieldResolver = Parameters<typeof storage.addResolverPropertyMetadata>[0];
type Method = Field | Omit<FieldResolver, 'kind'>;

const DICT = 'codebook.dict';
const ARGS = 'codebook.args';
const CLASS_MASK = 'codebook.classMask';

const KINDS = {
  output: (target: never) =>
    storage.getObjectTypeMetadataByTarget(target) ?? storage.getInterfaceMetadataByTarget(target),
  input: (target: never) => storage.getInputTypeMetadataByTarget(target),
  args: (target: never) => storage.getArgumentsMetadataByTarget(target),
};
type Kind = keyof typeof KINDS;

/**
 * A mapped type copies fields and forgets their class. So a class's fields, the inherited ones too, are marked with its
 * mask and with the decorators on its members, which Nest heeds only beside a `@Field` in the same class.
 */
export function markFields(types: Type[], decorations: Decorations, compile: (types: Type[]) => void): void {
  for (const type of types.filter(({ target }) => decorations.has(target))) {
    const kind = (['input', 'args'] as const).find((each) => KINDS[each](type.target as never) === type) ?? 'output';
    const lineage = lineageOf(type, kind, () => []);
    compile(lineage.filter(({ properties }) => !properties));
    const mask = decorations.on(type.target)[MASK];
    const marked = [...fieldsOf(lineage).values()].flatMap((field) => {
      const uses = { ...decorations.on(type.target, field.name), ...(mask && { [CLASS_MASK]: mask }) };
      return hasAny(uses) ? extend(field, uses) : [];
    });
    replaceFields(type, marked);
  }
}

/** Gathers on each field, where `apply` finds them, the directives of all the decorators that bear on it. */
export function completeMetadata(decorations: Decorations, report: Report): void {
  const { fieldResolvers } = storage as unknown as { fieldResolvers: FieldResolver[] };
  const roots = [
    ...storage.getQueriesMetadata(),
    ...storage.getMutationsMetadata(),
    ...storage.getSubscriptionsMetadata(),
  ];
  const external = fieldResolvers.filter(({ kind }) => kind === 'external');
  const resolversByType = groupBy(external, ({ objectTypeFn }) => objectTypeFn?.() as unknown);
  const scalarMasks = decorations.scalarMasks();
  const classMaskOf = (target: object) => decorations.on(target)[MASK];

  for (const { target } of [...roots, ...external]) {
    if (classMaskOf(target)) report(target.name, '@Mask fits no resolver class. Move it to the methods.');
  }

  /** By field name, a type's own and inherited directives. The nearest of each kind holds. */
  function usesByField(type: Type, kind: Kind): [Field, Uses][] {
    const lineage = lineageOf(type, kind, interfacesOf);
    const found = new Map<string, Uses>();
    for (const { target, properties = [] } of lineage) {
      for (const method of [...properties, ...((kind === 'output' && resolversByType.get(target)) || [])]) {
        found.set(method.schemaName, merge(found.get(method.schemaName), usesOf(method)));
      }
    }
    // On an object type the class's mask is the type's, so that `check` can name the fields that it leaves whole.
    const hasTypeMask =
      storage.getObjectTypeMetadataByTarget(type.target as never) === type && classMaskOf(type.target);
    return [...fieldsOf(lineage)].map(([name, field]) => {
      const uses = found.get(name) as Uses;
      const named: unknown = field.typeFn?.();
      if (!hasTypeMask && (named === String || named === GraphQLString)) uses[MASK] ??= uses[CLASS_MASK];
      if (kind === 'output') uses[MASK] ??= scalarMasks.get(named);
      return [field, uses];
    });
  }

  function usesOf(method: Method): Uses {
    const { target, extensions, methodArgs = [] } = method;
    const name = 'methodName' in method ? method.methodName : method.name;
    const uses: Uses = {};
    const args: Record<string, Uses> = {};
    for (const param of methodArgs) {
      const type = param.kind === 'args' && KINDS.args(param.typeFn() as never);
      for (const [field, own] of type ? usesByField(type, 'args') : []) args[field.schemaName] = forInput(own);
    }
    for (const [key, value] of Object.entries((extensions ?? {}) as Uses)) {
      const [, directive, position] = key.match(/^(codebook\.\w+)(?:\.(\d+))?$/) ?? [];
      if (!directive || !value) continue;
      const param = methodArgs.find(({ index }) => String(index) === position);
      if (position === undefined) uses[directive] = value;
      else if (param?.kind === 'arg') args[param.name] = { ...args[param.name], [directive]: value };
      // A mapped type copies a method's extensions, but neither the method nor its arguments.
      else if (name in target.prototype) {
        const remedy = "Put the decorator beside @Args('name'), or on a field of the @ArgsType class.";
        report(`${target.name}.${name}`, `Parameter ${Number(position) + 1} is not one argument. ${remedy}`);
      }
    }
    return merge(uses, { [ARGS]: args });
  }

  function complete(type: Type, kind: Kind): void {
    const changed = usesByField(type, kind).filter(([, uses]) => hasAny(uses));
    replaceFields(
      type,
      changed.map(([field, uses]) => extend(field, kind === 'input' ? forInput(uses) : uses)),
    );
  }

  for (const type of storage.getInputTypesMetadata()) complete(type, 'input');
  for (const type of storage.getInterfacesMetadata()) complete(type, 'output');
  for (const type of storage.getObjectTypesMetadata()) {
    complete(type, 'output');
    const mask = classMaskOf(type.target);
    if (mask) type.extensions = { ...type.extensions, [MASK]: mask };
  }
  for (const root of roots) {
    const uses = merge({ [MASK]: scalarMasks.get(root.typeFn()) }, usesOf(root));
    if (hasAny(uses)) root.extensions = { ...root.extensions, ...uses };
  }
}

/** A type after those whose fields Nest gives it: its parent class's and its interfaces'. */
function lineageOf(type: Type, kind: Kind, implemented: (type: Type) => object[]): Type[] {
  // Only arguments are inherited across a class that has no decorator.
  const parents = ancestorsOf(type.target).slice(1, kind === 'args' ? undefined : 2);
  const above = [...parents.reverse(), ...implemented(type)].flatMap((each) => KINDS[kind](each as never) ?? []);
  return [...above.flatMap((each) => lineageOf(each, kind, implemented)), type];
}

function interfacesOf({ interfaces = [] }: Type): object[] {
  const isThunk = typeof interfaces === 'function' && !/^class\b/.test(String(interfaces));
  return [isThunk ? (interfaces as () => object | object[])() : interfaces].flat();
}

function replaceFields(type: Type, fields: Field[]): void {
  if (fields.length > 0) type.properties = [...fieldsOf([type, { ...type, properties: fields }]).values()];
}

function fieldsOf(lineage: Type[]): Map<string, Field> {
  return new Map(lineage.flatMap(({ properties = [] }) => properties.map((field) => [field.schemaName, field])));
}

/** A view, because other types may share the field, and Nest may yet give it a resolver's arguments and directives. */
function extend(field: Field, uses: Uses): Field {
  const extensions = { ...field.extensions, ...uses };
  return new Proxy(field, { get: (target, key) => (key === 'extensions' ? extensions : Reflect.get(target, key)) });
}

function merge(inherited: Uses = {}, own: Uses): Uses {
  const args = { ...inherited[ARGS] } as Record<string, Uses>;
  for (const [name, uses] of Object.entries((own[ARGS] ?? {}) as Record<string, Uses>)) {
    if (hasAny(uses)) args[name] = { ...args[name], ...uses };
  }
  const given = Object.entries(own).filter(([, value]) => value);
  return { ...inherited, ...Object.fromEntries(given), [ARGS]: Object.keys(args).length > 0 ? args : undefined };
}

/** One class often serves as an output and an input, so what only an output can do is left out, and is no mistake. */
function forInput(uses: Uses): Uses {
  const { [DICT]: dict, [MASK]: mask } = uses;
  return {
    ...uses,
    [DICT]: dict && dict.from == null ? { ...dict, as: undefined, default: undefined } : undefined,
    [MASK]: mask && mask.func !== 'HIDE' ? { ...mask, per: undefined } : undefined,
  };
}

function hasAny(uses: Uses): boolean {
  return Object.values(uses).some(Boolean);
}
