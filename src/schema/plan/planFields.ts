import {
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isLeafType,
  isNonNullType,
  isScalarType,
} from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { markOf } from '../FieldMark.js';
import type { DirectiveReader, Vocabulary } from './DirectiveReader.js';
import { inheritDirectives } from './inheritDirectives.js';
import { linkSources } from './linkSources.js';
import { type Element, withDecorators } from './occurrences.js';
import { needsGuard, planInput } from './planInputs.js';
import { checkText, isHidden } from './typeShape.js';
import type { Companion, DictUse, Directives, FieldPlan, InputPlan, MaskUse } from './types.js';

type FieldOwner = GraphQLObjectType | GraphQLInterfaceType;
type Field = GraphQLField<unknown, unknown>;

export interface Planning {
  schema: GraphQLSchema;
  vocabulary: Vocabulary;
  reader: DirectiveReader;
  report: Report;
  enums: ReadonlyMap<string, DictUse>;
  inputs: ReadonlyMap<string, InputPlan[]>;
  /** By object type or scalar. */
  typeMasks: ReadonlyMap<string, MaskUse>;
}

const FIELD_NAME = /^(?!__)[A-Za-z_]\w*$/;

/** The plans of one type's fields; those that the library leaves alone have none. */
export function planFields(type: FieldOwner, planning: Planning): Map<string, FieldPlan> {
  const plans = new Map<string, FieldPlan>();
  for (const field of Object.values(type.getFields())) {
    if (!markOf(field)?.isCompanion) plans.set(field.name, planField(type, field, planning));
  }
  checkCompanionNames(type, plans, planning.report);
  linkSources(plans, planning.report);
  for (const [name, plan] of plans) {
    if (!plan.dict && !plan.mask && !plan.encrypted && !plan.isShared && plan.inputs.length === 0) plans.delete(name);
  }
  return plans;
}

function planField(type: FieldOwner, field: Field, planning: Planning): FieldPlan {
  const { schema, vocabulary, reader, report, enums, typeMasks } = planning;
  const coordinate = `${type.name}.${field.name}`;
  const named = getNamedType(field.type);
  const declarations = type.getInterfaces().flatMap((face): [string, Field][] => {
    const declared = face.getFields()[field.name];
    return declared ? [[`${face.name}.${field.name}`, declared]] : [];
  });
  const forAll = isLibraryField(type, field, vocabulary) ? {} : reader.readForAll(field.name);
  const directives = { ...forAll, ...readWithInterfaces([coordinate, field], declarations, planning) };
  const hasOwnMask = directives.mask !== undefined;
  if (isScalarType(named)) directives.mask ??= typeMasks.get(named.name === 'String' ? type.name : named.name);
  checkText(directives, field.type, coordinate, report);

  // Each selected field of the mutation root runs by itself, so a label there would run the mutation again.
  const isMutation = type === schema.getMutationType();
  if (isHidden(directives) && isMutation) {
    report(coordinate, 'HIDE would keep the mutation from running. Return an object, and hide its field.');
  } else if (isHidden(directives) && isNonNullType(field.type)) {
    report(coordinate, `HIDE gives null, which ${field.type} cannot hold. Make it ${field.type.ofType}.`);
  }
  if (isMutation && directives.mask?.per !== undefined) {
    report(coordinate, '"per" here would run another mutation for its key. Return an object, and mask its field.');
  }
  if (isMutation && directives.dict) {
    report(
      coordinate,
      '@dict here would run the mutation once more for its label. Return an object with the code in it.',
    );
  } else if (directives.dict?.from === undefined && directives.dict && !isLeafType(named)) {
    report(coordinate, `The type ${named} is no code. Put @dict on a scalar or enum field, or add "from".`);
  }
  if (!isMutation) directives.dict ??= enums.get(named.name);
  if (directives.dict && directives.dict.from === undefined) directives.dict = { ...directives.dict, codeType: named };

  const companions = companionsOf(field.name, directives.dict, vocabulary);
  for (const [at, declared] of declarations) {
    const promised = reader.read(declared, at).dict ?? forAll.dict ?? enums.get(named.name);
    const sameShape = (promised?.separator === undefined) === (directives.dict?.separator === undefined);
    const needed = companionsOf(field.name, promised, vocabulary);
    if (needed.every(({ name }) => sameShape && companions.some((own) => own.name === name))) continue;
    report(
      coordinate,
      `Its @dict adds other fields than that of ${at}. Give both the same "as", "from" and "separator".`,
    );
  }

  const inputs = field.args
    .map((arg) => {
      const at = (owner: string): string => `${owner}(${arg.name}:)`;
      const inherited = declarations.flatMap(([owner, declared]) =>
        declared.args
          .filter(({ name }) => name === arg.name)
          .map((same): [string, Element] => [at(owner), withDecorators(same, declared)]),
      );
      const read = readWithInterfaces([at(coordinate), withDecorators(arg, field)], inherited, planning);
      return planInput(arg, read, at(coordinate), report);
    })
    .filter((plan) => needsGuard(plan, planning.inputs));

  const { dict, mask, encrypted } = directives;
  return { dict, mask, encrypted, coordinate, field, hasOwnMask, inputs, companions, isShared: companions.length > 0 };
}

/** A rule such as `*.name` is meant for the user's types. */
function isLibraryField(type: FieldOwner, { name }: Field, { library }: Vocabulary): boolean {
  if (type.name !== 'DictItem') return markOf(type) !== undefined;
  return name in (library.getType('DictItem') as GraphQLObjectType).getFields();
}

function readWithInterfaces(own: [string, Element], inherited: [string, Element][], planning: Planning): Directives {
  const read = ([at, element]: [string, Element]): Directives => planning.reader.read(element, at);
  if (inherited.length === 0) return read(own);
  const found = inherited.map((pair): [string, Directives] => [pair[0], read(pair)]);
  return inheritDirectives(read(own), found, own[0], planning.report);
}

function companionsOf(field: string, dict: DictUse | undefined, { suffixes }: Vocabulary): Companion[] {
  if (!dict || dict.from !== undefined) return [];
  const companions: Companion[] = [];
  if (dict.as || suffixes.label) companions.push({ name: dict.as || field + suffixes.label, yields: 'label' });
  if (suffixes.item) companions.push({ name: field + suffixes.item, yields: 'item' });
  return companions;
}

function checkCompanionNames(type: FieldOwner, plans: Map<string, FieldPlan>, report: Report): void {
  const added = new Map<string, string>();
  for (const { coordinate, companions } of plans.values()) {
    for (const { name, yields } of companions) {
      const remedy = yields === 'label' ? 'Name the label with @dict(as:)' : 'Change suffixes.item';
      const other = added.get(name);
      if (!FIELD_NAME.test(name)) report(coordinate, `"${name}" is not a field name. Use letters, digits and "_".`);
      if (plans.has(name))
        report(coordinate, `It would add ${type.name}.${name}, which exists. ${remedy}, or rename that.`);
      if (other) report(coordinate, `It would add ${type.name}.${name}, and so would ${other}. ${remedy}.`);
      added.set(name, coordinate);
    }
  }
}
