import { TypeMetadataStorage as storage } from '@nestjs/graphql';
import { GraphQLString } from 'graphql';
import type { Report } from '../diagnostics/errors.js';
import { groupBy } from '../utils/groupBy.js';

type Type = ReturnType<typeof storage.getObjectTypesMetadata>[number];
type Field = NonNullable<Type['properties']>[number];
type FieldResolver = Parameters<typeof storage.addResolverPropertyMetadata>[0];
type Method = Field | Omit<FieldResolver, 'kind'>;
type Class = Type['target'];

/** By key: `codebook.mask` is the field's mask, and `codebook.mask.1` that of its method's second parameter. */
type Uses = Record<string, Record<string, unknown> | undefined>;

/** The arguments of `@Mask`, by the class that has it. */
export type ClassMasks = Map<unknown, Record<string, unknown>>;

const DICT = 'codebook.dict';
const MASK = 'codebook.mask';
const ARGS = 'codebook.args';
const CLASS_MASK = 'codebook.classMask';

const KINDS = {
  output: (target: never) =>
    storage.getObjectTypeMetadataByTarget(target) ?? storage.getInterfaceMetadataByTarget(target),
  input: (target: never) => storage.getInputTypeMetadataByTarget(target),
  args: (target: never) => storage.getArgumentsMetadataByTarget(target),
};
type Kind = keyof typeof KINDS;

/** A mapped type copies fields and forgets their class, so each field of a masked class is marked with that mask. */
export function markClassMasks(types: Type[], masks: ClassMasks, compile: (types: Type[]) => void): void {
  for (const type of types) {
    const mask = classMaskOf(type.target, masks);
    if (!mask) continue;
    const kind = (['input', 'args'] as const).find((each) => KINDS[each](type.target as never) === type) ?? 'output';
    const lineage = lineageOf(type, kind);
    compile(lineage.filter(({ properties }) => !properties));
    type.properties = [...fieldsOf(lineage).values()].map((field) => extend(field, { [CLASS_MASK]: mask }));
  }
}

/** Gathers on each field, where `apply` finds them, the directives of all the decorators that bear on it. */
export function completeMetadata(masks: ClassMasks, report: Report): void {
  const { fieldResolvers } = storage as unknown as { fieldResolvers: FieldResolver[] };
  const roots = [
    ...storage.getQueriesMetadata(),
    ...storage.getMutationsMetadata(),
    ...storage.getSubscriptionsMetadata(),
  ];
  const external = fieldResolvers.filter(({ kind }) => kind === 'external');
  const resolversByType = groupBy(external, ({ objectTypeFn }) => objectTypeFn?.() as unknown);
  const scalarMasks = scalarMasksOf(masks);

  for (const { target } of [...roots, ...external]) {
    if (classMaskOf(target, masks)) report(target.name, '@Mask fits no resolver class. Move it to the methods.');
  }

  /** By field name, a type's own and inherited directives. The nearest of each kind holds. */
  function usesByField(type: Type, kind: Kind): [Field, Uses][] {
    const lineage = lineageOf(type, kind);
    const found = new Map<string, Uses>();
    for (const { target, properties = [] } of lineage) {
      for (const method of [...properties, ...((kind === 'output' && resolversByType.get(target)) || [])]) {
        found.set(method.schemaName, merge(found.get(method.schemaName), usesOf(method)));
      }
    }
    // On an object type the class's mask is the type's, so that `check` can name the fields that it leaves whole.
    const hasTypeMask =
      storage.getObjectTypeMetadataByTarget(type.target as never) === type && classMaskOf(type.target, masks);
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
    if (changed.length === 0) return;
    const fields = fieldsOf([type]);
    for (const [field, uses] of changed)
      fields.set(field.schemaName, extend(field, kind === 'input' ? forInput(uses) : uses));
    type.properties = [...fields.values()];
  }

  for (const type of storage.getInputTypesMetadata()) complete(type, 'input');
  for (const type of storage.getInterfacesMetadata()) complete(type, 'output');
  for (const type of storage.getObjectTypesMetadata()) {
    complete(type, 'output');
    const mask = classMaskOf(type.target, masks);
    if (mask) type.extensions = { ...type.extensions, [MASK]: mask };
  }
  for (const root of roots) {
    const uses = merge({ [MASK]: scalarMasks.get(root.typeFn()) }, usesOf(root));
    if (hasAny(uses)) root.extensions = { ...root.extensions, ...uses };
  }
}

/** A type after those whose fields Nest gives it: its parent class's and its interfaces'. */
function lineageOf(type: Type, kind: Kind): Type[] {
  const { interfaces = [], target } = type;
  const isThunk = typeof interfaces === 'function' && !/^class\b/.test(String(interfaces));
  const implemented = [isThunk ? (interfaces as () => Class | Class[])() : interfaces].flat();
  // Only arguments are inherited across a class that has no decorator.
  const parents = ancestorsOf(target).slice(1, kind === 'args' ? undefined : 2);
  const above = [...parents.reverse(), ...implemented].flatMap((each) => KINDS[kind](each as never) ?? []);
  return [...above.flatMap((each) => lineageOf(each, kind)), type];
}

function ancestorsOf(target: Class): Class[] {
  return target.prototype ? [target, ...ancestorsOf(Object.getPrototypeOf(target))] : [];
}

function classMaskOf(target: Class, masks: ClassMasks): Uses[string] {
  return masks.get(ancestorsOf(target).find((each) => masks.has(each)));
}

/** By what `@Field` names: the class of a `@Scalar`, or the type that it stands for. */
function scalarMasksOf(masks: ClassMasks): ClassMasks {
  const { getMetadata } = Reflect as unknown as { getMetadata(key: string, target: unknown): unknown };
  const scalars: ClassMasks = new Map();
  for (const [target, mask] of masks) {
    if (!getMetadata('graphql:scalar_name', target)) continue;
    const typeFn = getMetadata('graphql:scalar_type', target);
    scalars.set((typeof typeFn === 'function' && typeFn()) || target, mask);
  }
  return scalars;
}

function fieldsOf(lineage: Type[]): Map<string, Field> {
  return new Map(lineage.flatMap(({ properties = [] }) => properties.map((field) => [field.schemaName, field])));
}

/** The field may belong to other types too, and Nest may yet add to it: so it is neither changed nor copied. */
function extend(field: Field, uses: Uses): Field {
  return Object.assign(Object.create(field), { extensions: { ...field.extensions, ...uses } });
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
