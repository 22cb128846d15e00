import {
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  getNamedType,
  isScalarType,
} from 'graphql';
import { withDecorators } from '../compat/nest.js';
import type { Report } from '../shared/errors.js';
import { checkField } from './checkField.js';
import type { SchemaOptions } from './DirectiveReader.js';
import { markOf } from './FieldMark.js';
import { inheritDirectives } from './inheritDirectives.js';
import { linkSiblings } from './linkSiblings.js';
import type { Element } from './occurrences.js';
import { type InputPlanning, linkInputs, needsGuard, planInput } from './planInputs.js';
import { isText } from './typeShape.js';
import type { Companion, DictUse, Directives, FieldPlan, InputPlan } from './types.js';
import { warnOfGuards } from './warnOfGuards.js';

export type FieldOwner = GraphQLObjectType | GraphQLInterfaceType;
type Field = GraphQLField<unknown, unknown>;

export interface Planning extends InputPlanning {
  schemaOptions: SchemaOptions;
  enums: ReadonlyMap<string, DictUse>;
  inputs: ReadonlyMap<string, InputPlan[]>;
}

const FIELD_NAME = /^(?!__)[A-Za-z_]\w*$/;

/** The plans of one type's fields; those that the library leaves alone have none. */
export function planFields(type: FieldOwner, planning: Planning): Map<string, FieldPlan> {
  const plans = new Map<string, FieldPlan>();
  for (const field of Object.values(type.getFields())) {
    if (!markOf(field)?.isCompanion) plans.set(field.name, planField(type, field, planning));
  }
  checkCompanionNames(type, plans, planning.report);
  linkSiblings(plans, planning.report);
  for (const plan of plans.values()) warnOfGuards(plan, planning);
  for (const [name, plan] of plans) {
    if (!plan.dict && !plan.mask && !plan.encrypted && !plan.isShared && plan.inputs.length === 0) plans.delete(name);
  }
  return plans;
}

function planField(type: FieldOwner, field: Field, planning: Planning): FieldPlan {
  const { schema, schemaOptions, reader, report, enums, typeMasks } = planning;
  const coordinate = `${type.name}.${field.name}`;
  const named = getNamedType(field.type);
  const declarations = type.getInterfaces().flatMap((face): [string, Field][] => {
    const declared = face.getFields()[field.name];
    return declared ? [[`${face.name}.${field.name}`, declared]] : [];
  });
  const wildcard = isBuiltInField(type, field, schemaOptions) ? {} : reader.readForAll(field.name);
  const own = readWithInterfaces([coordinate, field], declarations, planning);
  // `*.phone` also matches a count named `phone`, which holds no ciphertext. `NONE` opts it out of encryption too.
  if (own.mask?.func === 'NONE' && !isText(field.type)) delete wildcard.encrypted;
  const directives: Directives = {
    dict: own.dict ?? wildcard.dict,
    mask: own.mask ?? wildcard.mask,
    encrypted: own.encrypted ?? wildcard.encrypted,
  };
  const hasOwnMask = directives.mask !== undefined;
  if (isScalarType(named)) directives.mask ??= typeMasks.get(named.name === 'String' ? type.name : named.name);
  const isMutation = type === schema.getMutationType();
  const isWildcard = Boolean((wildcard.mask ?? wildcard.encrypted) && !own.mask && !own.encrypted);
  if (directives.dict || directives.mask || directives.encrypted)
    checkField({ field, coordinate, isMutation, isWildcard }, directives, report);
  if (!isMutation) directives.dict ??= enums.get(named.name);
  if (directives.dict && directives.dict.from === undefined) directives.dict = { ...directives.dict, codeType: named };

  const companions = companionsOf(field.name, directives.dict, schemaOptions);
  for (const [at, declared] of declarations) {
    const promised = reader.read(declared, at).dict ?? wildcard.dict ?? enums.get(named.name);
    const sameShape = (promised?.separator === undefined) === (directives.dict?.separator === undefined);
    const needed = companionsOf(field.name, promised, schemaOptions);
    if (needed.every(({ name }) => sameShape && companions.some((own) => own.name === name))) continue;
    report(
      coordinate,
      `Its @dict adds other fields than that of ${at}. Give both the same "as", "from" and "separator".`,
    );
  }

  const args = field.args.map((arg) => {
    const at = (owner: string): string => `${owner}(${arg.name}:)`;
    const inherited = declarations.flatMap(([owner, declared]) =>
      declared.args
        .filter(({ name }) => name === arg.name)
        .map((same): [string, Element] => [at(owner), withDecorators(same, declared)]),
    );
    const read = readWithInterfaces([at(coordinate), withDecorators(arg, field)], inherited, planning);
    return planInput(arg, read, at(coordinate), planning);
  });
  const inputs = linkInputs(args, report).filter((plan) => needsGuard(plan, planning.inputs));

  const { dict, mask, encrypted } = directives;
  return { dict, mask, encrypted, coordinate, field, hasOwnMask, inputs, companions, isShared: companions.length > 0 };
}

/** A rule such as `*.name` is meant for the user's types. */
function isBuiltInField(type: FieldOwner, { name }: Field, { builtInSchema }: SchemaOptions): boolean {
  if (type.name !== 'DictItem') return markOf(type) !== undefined;
  return name in (builtInSchema.getType('DictItem') as GraphQLObjectType).getFields();
}

function readWithInterfaces(own: [string, Element], inherited: [string, Element][], planning: Planning): Directives {
  const read = ([at, element]: [string, Element]): Directives => planning.reader.read(element, at);
  if (inherited.length === 0) return read(own);
  const found = inherited.map((pair): [string, Directives] => [pair[0], read(pair)]);
  return inheritDirectives(read(own), found, own[0], planning.report);
}

function companionsOf(field: string, dict: DictUse | undefined, { suffixes }: SchemaOptions): Companion[] {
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
