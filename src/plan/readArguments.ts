import { type GraphQLDirective, getNamedType, isLeafType, isNonNullType } from 'graphql';
import { defaultOf } from '../compat/graphqlJs.js';
import type { Masks } from '../mask/Masks.js';
import { didYouMean } from '../shared/didYouMean.js';
import { isRecord } from '../shared/isRecord.js';
import type { DictRule, MaskRule } from './rules.js';
import type { MaskUse } from './types.js';

type Args = Record<string, unknown>;
type Complain = (message: string) => void;

/** graphql-js checks no directive's values in SDL, and nothing at all in extensions. Null counts as left out. */
export function checkArguments(directive: GraphQLDirective, given: unknown, complain: Complain): Args | undefined {
  const problems: string[] = [];
  const names = directive.args.map(({ name }) => name);
  const args = Object.entries(isRecord(given) ? given : {}).filter(([, value]) => value != null);
  if (given != null && given !== true && !isRecord(given)) problems.push('takes an object of arguments.');
  for (const [name, value] of args) {
    const type = getNamedType(directive.args[names.indexOf(name)]?.type);
    try {
      if (isLeafType(type)) type.parseValue(value);
      else problems.push(`has no argument "${name}".${didYouMean(name, names)}`);
    } catch (error) {
      problems.push(`has a bad "${name}": ${(error as Error).message}`);
    }
  }
  for (const { name, type } of directive.args) {
    if (isNonNullType(type) && !args.some(([key]) => key === name)) problems.push(`needs the argument "${name}".`);
  }
  for (const problem of problems) complain(`@${directive.name} ${problem}`);
  return problems.length > 0 ? undefined : Object.fromEntries(args);
}

/** All of a directive's arguments as text, defaults included. Two uses mean the same if their signatures are equal. */
export function signatureOf(directive: GraphQLDirective, args: Args): string {
  return JSON.stringify(directive.args.map((arg) => args[arg.name] ?? defaultOf(arg)));
}

export function readDict(args: DictRule, complain: Complain): DictRule {
  for (const [name, value] of Object.entries(args)) {
    if (value === '' && name !== 'default') complain(`@dict has an empty "${name}". Give it a value.`);
  }
  if (args.pick !== undefined && args.from === undefined) {
    complain('@dict(pick:) needs "from". Put both on a new field, with "from" naming the code field.');
  }
  if (args.as !== undefined && args.from !== undefined) {
    complain('@dict(as:) names an added label field, and with "from" none is added. Remove "as".');
  }
  if (args.typeFrom !== undefined && args.type.split('*').length !== 2) {
    complain(`@dict(typeFrom:) fills in one "*" of the type. Write the type as "status_*", not "${args.type}".`);
  }
  return args.flags ? { ...args, separator: args.separator ?? ',' } : args;
}

export function readMask(args: MaskRule, signature: string, masks: Masks, complain: Complain): MaskUse | undefined {
  const { func = 'ALL', echo = 'REJECT', keepStart, keepEnd, unless, per } = args;
  if (unless === '') complain('@mask has an empty "unless". Name a permission, or remove it.');
  if (per === '') complain('@mask has an empty "per". Name a sibling field, or remove it.');
  if (per && unless === undefined)
    complain('@mask(per:) decides "unless" for each row. Add "unless", or remove "per".');
  if (args.onDemand && unless === undefined)
    complain('@mask(onDemand:) reveals to those who have "unless". Add "unless", or remove "onDemand".');
  if (masks.isShaped(func) && (keepStart ?? keepEnd) !== undefined) {
    complain(`${func} decides for itself what to keep. Remove keepStart and keepEnd, or use func: ALL.`);
  }
  try {
    const mask = masks.get(func, args);
    return Object.assign({}, args, {
      func,
      echo,
      char: args.char ?? '*',
      mask,
      isBuiltIn: masks.isBuiltIn(func),
      signature,
    });
  } catch (error) {
    complain(`@mask: ${(error as Error).message}`);
    return undefined;
  }
}
