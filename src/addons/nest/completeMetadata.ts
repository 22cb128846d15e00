import { TypeMetadataStorage as storage } from '@nestjs/graphql';
import { GraphQLString } from 'graphql';
import { withoutMisplaced } from '../../addonApi.js';
import type { Report } from '../../shared/errors.js';
import { groupBy } from '../../shared/groupBy.js';
import { ancestorsOf, type Decorations, MASK, type Uses } from './Decorations.js';

type Type = ReturnType<typeof storage.getObjectTypesMetadata>[number];
type Field = NonNullable<Type['properties']>[number];
type Method = Pick<Field, 'target' | 'schemaName' | 'extensions' | 'methodArgs'> & {
  name?: string;
  methodName?: string;
};
/** From version 14 on it has no `objectTypeFn`, and Nest merges its extensions into the field by itself. */
type FieldResolver = Method & { kind: 'internal' | 'external'; objectTypeFn?: () => unknown };

/** The methods as they were declared. The storage's getters give those that it compiled last. */
const handlers = storage as unknown as Record<'queries' | 'mutations' | 'subscriptions', Method[]> & {
  fieldResolvers: FieldResolver[];
};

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

/** What each type had before fields of ours took the place of Nest's. */
const originals = new Map<Type, Type['properties']>();

/** Gives Nest its own fields back, since it adds to them when it compiles. */
export function restoreFields(): void {
  for (const [type, properties] of originals) type.properties = properties;
  originals.clear();
}

/** A mapped type copies fields and forgets their class, so a class's fields, inherited or not, get its marks first. */
export function markFields(types: Type[], decorations: Decorations, compile: (types: Type[]) => void): void {
  for (const type of types.filter(({ target }) => decorations.has(target))) {
    const kind = (['input', 'args'] as const).find((each) => KINDS[each](type.target as never) === type) ?? 'output';
    const lineage = lineageOf(type, kind, () => []);
    compile(lineage.filter(({ properties }) => !properties));
    const fields = [...fieldsOf(lineage).values()];
    extendFields(
      type,
      fields.map((field) => [field, marksOf(type, field, decorations)]),
    );
  }
}

/** Gives a resolver's method the decorators of the one that it overrides, before Nest reads them. */
export function inheritDecorators(decorations: Decorations): void {
  const { queries, mutations, subscriptions, fieldResolvers } = handlers;
  for (const { target, methodName = '' } of [...queries, ...mutations, ...subscriptions, ...fieldResolvers]) {
    const value = decorations.withParameters(target, methodName);
    if (hasAny(value)) storage.addExtensionsPropertyMetadata({ target, fieldName: methodName, value });
  }
}

/** Gathers on each field, where `apply` finds them, the directives of all the decorators that bear on it. */
export function completeMetadata(decorations: Decorations, report: Report): void {
  const roots = [
    ...storage.getQueriesMetadata(),
    ...storage.getMutationsMetadata(),
    ...storage.getSubscriptionsMetadata(),
  ];
  const external = handlers.fieldResolvers.filter(({ kind }) => kind === 'external');
  const resolversByType = groupBy(external, ({ objectTypeFn }) => objectTypeFn?.());
  const scalarMasks = decorations.scalarMasks();

  /** A type's fields with their own and inherited directives. The nearest of each kind holds. */
  function usesByField(type: Type, kind: Kind, hasTypeMask = false): [Field, Uses][] {
    const lineage = lineageOf(type, kind, interfacesOf);
    const fields = fieldsOf(lineage);
    const found = new Map<string, Uses>();
    const add = (name: string, uses: Uses) => found.set(name, merge(found.get(name), uses));
    for (const each of lineage) {
      for (const name of fieldsOf(lineageOf(each, kind, interfacesOf)).keys()) {
        add(name, marksOf(each, fields.get(name) as Field, decorations));
      }
      const resolvers = (kind === 'output' && resolversByType.get(each.target)) || [];
      for (const method of [...(each.properties ?? []), ...resolvers]) add(method.schemaName, usesOf(method));
    }
    return [...fields].map(([name, field]) => {
      const uses = found.get(name) as Uses;
      const named: unknown = field.typeFn?.();
      if (!hasTypeMask && (named === String || named === GraphQLString)) uses[MASK] ??= uses[CLASS_MASK];
      if (kind === 'output') uses[DICT] &&= withoutMisplaced(uses[DICT], 'field');
      if (kind === 'output') uses[MASK] ??= scalarMasks.get(named);
      return [field, uses];
    });
  }

  function inputUses(type: Type, kind: Kind): Record<string, Uses> {
    const decorated = usesByField(type, kind).filter(([, uses]) => hasAny(uses));
    return Object.fromEntries(decorated.map(([{ schemaName }, uses]) => [schemaName, forInput(uses)]));
  }

  function usesOf({ target, name = '', methodName = name, extensions, methodArgs = [] }: Method): Uses {
    const uses: Uses = {};
    const args: Record<string, Uses> = {};
    for (const param of methodArgs) {
      const type = param.kind === 'args' && KINDS.args(param.typeFn() as never);
      if (type) Object.assign(args, inputUses(type, 'args'));
    }
    for (const [key, value] of Object.entries((extensions ?? {}) as Uses)) {
      const [, directive, position] = key.match(/^(codebook\.\w+)(?:\.(\d+))?$/) ?? [];
      if (!directive || !value) continue;
      const param = methodArgs.find(({ index }) => String(index) === position);
      if (position === undefined) uses[directive] = value;
      else if (param?.kind === 'arg') args[param.name] = { ...args[param.name], [directive]: value };
      // A mapped type copies a method's extensions, but neither the method nor its arguments.
      else if (methodArgs.length > 0 || methodName in target.prototype) {
        const remedy = "Put the decorator beside @Args('name'), or on a field of the @ArgsType class.";
        report(`${target.name}.${methodName}`, `Parameter ${Number(position) + 1} is not one argument. ${remedy}`);
      }
    }
    return merge(uses, { [ARGS]: args });
  }

  for (const { target } of [...roots, ...external]) {
    if (decorations.on(target)[MASK]) report(target.name, '@Mask fits no resolver class. Move it to the methods.');
  }
  // Before version 13, Nest gives an input's fields no extensions of their own. So they go on the type, as arguments do.
  for (const type of storage.getInputTypesMetadata()) {
    const fields = inputUses(type, 'input');
    if (hasAny(fields)) type.extensions = { ...type.extensions, [ARGS]: fields };
  }
  // All are read before any is changed, so that what a class's mask gives a parent is not taken for the field's own.
  const outputs = storage.getInterfacesMetadata().map((type) => [type as Type, usesByField(type, 'output')] as const);
  for (const type of storage.getObjectTypesMetadata()) {
    // Here the class's mask is the type's, so that `check` can name the fields that it leaves whole.
    const mask = decorations.on(type.target)[MASK];
    if (mask) type.extensions = { ...type.extensions, [MASK]: mask };
    outputs.push([type, usesByField(type, 'output', mask !== undefined)]);
  }
  for (const [type, fields] of outputs) extendFields(type, fields);
  for (const root of roots) {
    const uses = merge({ [MASK]: scalarMasks.get(root.typeFn()) }, usesOf(root));
    if (hasAny(uses)) root.extensions = { ...root.extensions, ...uses };
  }
}

/** A class's mask, and the decorators on a member, which Nest heeds only beside a `@Field` in the same class. */
function marksOf({ target }: Type, { name }: Field, decorations: Decorations): Uses {
  const mask = decorations.on(target)[MASK];
  return { ...decorations.on(target, name), ...(mask && { [CLASS_MASK]: mask }) };
}

/** A type after those whose fields Nest gives it: its parent class's and its interfaces'. */
function lineageOf(type: Type, kind: Kind, implemented: (type: Type) => object[]): Type[] {
  // Only arguments are inherited across a class that has no decorator.
  const parents = ancestorsOf(type.target)
    .slice(1, kind === 'args' ? undefined : 2)
    .reverse();
  const above = [...parents, ...implemented(type)].flatMap((each) => KINDS[kind](each as never) ?? []);
  return [...above.flatMap((each) => lineageOf(each, kind, implemented)), type];
}

function interfacesOf({ interfaces = [] }: Type): object[] {
  const isThunk = typeof interfaces === 'function' && !/^class\b/.test(String(interfaces));
  return [isThunk ? (interfaces as () => object | object[])() : interfaces].flat();
}

function fieldsOf(lineage: Type[]): Map<string, Field> {
  return new Map(lineage.flatMap(({ properties = [] }) => properties.map((field) => [field.schemaName, field])));
}

/** Gives the type copies, since other types may share a field. */
function extendFields(type: Type, fields: [Field, Uses][]): void {
  const copies = fields
    .filter(([, uses]) => hasAny(uses))
    .map(([field, uses]) => ({ ...field, extensions: { ...field.extensions, ...uses } }));
  if (copies.length === 0) return;
  if (!originals.has(type)) originals.set(type, type.properties);
  type.properties = [...fieldsOf([type, { ...type, properties: copies }]).values()];
}

function merge(inherited: Uses = {}, own: Uses): Uses {
  const args = { ...inherited[ARGS] } as Record<string, Uses>;
  for (const [name, uses] of Object.entries((own[ARGS] ?? {}) as Record<string, Uses>)) {
    args[name] = { ...args[name], ...uses };
  }
  return { ...inherited, ...own, [ARGS]: hasAny(args) ? args : undefined };
}

/** One class often serves as an output and an input, so what only an output can do is left out, and is no mistake. */
function forInput({ [DICT]: dict, [MASK]: mask, ...rest }: Uses): Uses {
  return {
    ...rest,
    [DICT]: dict && dict.from == null ? withoutMisplaced(dict, 'input') : undefined,
    [MASK]: mask && { ...mask, per: undefined },
  };
}

function hasAny(uses: object): boolean {
  return Object.values(uses).some(Boolean);
}
