import {
  type GraphQLField,
  type GraphQLInterfaceType,
  type GraphQLObjectType,
  type GraphQLSchema,
  getNamedType,
  isLeafType,
} from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { markOf } from '../FieldMark.js';
import type { Setup } from '../Setup.js';
import { inheritDirectives } from './inheritDirectives.js';
import { linkSources } from './linkSources.js';
import { needsGuard, planInput } from './planInputs.js';
import { type Element, readDirectives } from './readDirectives.js';
import { checkText } from './typeShape.js';
import type { Companion, DictUse, Directives, FieldPlan, InputPlan, MaskUse } from './types.js';

type FieldOwner = GraphQLObjectType | GraphQLInterfaceType;
type Field = GraphQLField<unknown, unknown>;

export interface Planning {
  schema: GraphQLSchema;
  setup: Setup;
  report: Report;
  enums: ReadonlyMap<string, DictUse>;
  inputs: ReadonlyMap<string, InputPlan[]>;
}

const FIELD_NAME = /^(?!__)[A-Za-z_]\w*$/;

/** The plans of one type's fields; those that the library leaves alone have none. */
export function planFields(
  type: FieldOwner,
  typeMask: MaskUse | undefined,
  planning: Planning,
): Map<string, FieldPlan> {
  const plans = new Map<string, FieldPlan>();
  for (const field of Object.values(type.getFields())) {
    if (!markOf(field)?.isCompanion) plans.set(field.name, planField(type, field, typeMask, planning));
  }
  checkCompanionNames(type, plans, planning.report);
  linkSources(plans, planning.report);
  for (const [name, plan] of plans) {
    if (!plan.dict && !plan.mask && !plan.encrypted && !plan.isShared && plan.inputs.length === 0) plans.delete(name);
  }
  return plans;
}

function planField(type: FieldOwner, field: Field, typeMask: MaskUse | undefined, planning: Planning): FieldPlan {
  const { schema, setup, report, enums } = planning;
  const coordinate = `${type.name}.${field.name}`;
  const named = getNamedType(field.type);
  const declarations = type.getInterfaces().flatMap((face): [string, Field][] => {
    const declared = face.getFields()[field.name];
    return declared ? [[`${face.name}.${field.name}`, declared]] : [];
  });
  const directives = readWithInterfaces([coordinate, field], declarations, planning);
  const hasOwnMask = directives.mask !== undefined;
  if (named.name === 'String') directives.mask ??= typeMask;
  checkText(directives, field.type, coordinate, report);

  // Each selected field of the mutation root runs by itself, so a label there would run the mutation again.
  const isMutation = type === schema.getMutationType();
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

  const companions = companionsOf(field.name, directives.dict, setup);
  for (const [at, declared] of declarations) {
    const promised = readDirectives(declared, at, setup, report).dict ?? enums.get(named.name);
    const sameShape = (promised?.separator === undefined) === (directives.dict?.separator === undefined);
    const needed = companionsOf(field.name, promised, setup);
    if (needed.every(({ name }) => sameShape && companions.some((own) => own.name === name))) continue;
    report(
      coordinate,
      `Its @dict adds other fields than that of ${at}. Give both the same "as", "from" and "separator".`,
    );
  }

  const inputs = field.args
    .map((arg) => {
      const at = (owner: string): string => `${owner}(${arg.name}:)`;
      const inherited = declarations.flatMap(([owner, { args }]) =>
        args.filter(({ name }) => name === arg.name).map((declared): [string, Element] => [at(owner), declared]),
      );
      return planInput(arg, readWithInterfaces([at(coordinate), arg], inherited, planning), at(coordinate), report);
    })
    .filter((plan) => needsGuard(plan, planning.inputs));

  return { ...directives, coordinate, field, hasOwnMask, inputs, companions, isShared: companions.length > 0 };
}

function readWithInterfaces(own: [string, Element], inherited: [string, Element][], planning: Planning): Directives {
  const read = ([at, element]: [string, Element]): Directives =>
    readDirectives(element, at, planning.setup, planning.report);
  if (inherited.length === 0) return read(own);
  const found = inherited.map((pair): [string, Directives] => [pair[0], read(pair)]);
  return inheritDirectives(read(own), found, own[0], planning.report);
}

function companionsOf(field: string, dict: DictUse | undefined, { suffixes }: Setup): Companion[] {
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
