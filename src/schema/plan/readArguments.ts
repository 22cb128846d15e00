import { type GraphQLDirective, getNamedType, isLeafType, isNonNullType } from 'graphql';
import type { Masks } from '../../mask/Masks.js';
import { didYouMean } from '../../utils/didYouMean.js';
import { isRecord } from '../../utils/isRecord.js';
import type { MaskDirectiveArgs } from '../generated/types.js';
import type { DictUse, MaskUse } from './types.js';

/** graphql-js checks no directive's values in SDL, and nothing at all in extensions. Null counts as left out. */
export function checkArguments(
  directive: GraphQLDirective,
  given: unknown,
  complain: (message: string) => void,
): Record<string, unknown> | undefined {
  const problems: string[] = [];
  const args = Object.entries(isRecord(given) ? given : {}).filter(([, value]) => value != null);
  if (given != null && given !== true && !isRecord(given)) problems.push('takes an object of arguments.');
  for (const [name, value] of args) {
    const type = getNamedType(directive.args.find((arg) => arg.name === name)?.type);
    try {
      if (isLeafType(type)) type.parseValue(value);
      else
        problems.push(
          `has no argument "${name}".${didYouMean(
            name,
            directive.args.map((arg) => arg.name),
          )}`,
        );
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

export function readDict(use: DictUse, complain: (message: string) => void): DictUse {
  for (const name of ['type', 'from', 'pick', 'as', 'separator'] as const) {
    if (use[name] === '') complain(`@dict has an empty "${name}". Give it a value.`);
  }
  if (use.pick !== undefined && use.from === undefined) {
    complain('@dict(pick:) needs "from". Put both on a new field, with "from" naming the code field.');
  }
  if (use.as !== undefined && use.from !== undefined) {
    complain('@dict(as:) names an added label field, and with "from" none is added. Remove "as".');
  }
  return use;
}

export function readMask(
  args: MaskDirectiveArgs,
  masks: Masks,
  complain: (message: string) => void,
): MaskUse | undefined {
  const { keepStart, keepEnd, length } = args;
  const func = args.func ?? 'ALL';
  const char = args.char ?? '*';
  const echo = args.echo ?? 'REJECT';
  const unless = args.unless ?? undefined;
  const per = args.per ?? undefined;
  if (unless === '') complain('@mask has an empty "unless". Name a permission, or remove it.');
  if (per === '') complain('@mask has an empty "per". Name a sibling field, or remove it.');
  if (per && unless === undefined)
    complain('@mask(per:) decides "unless" for each row. Add "unless", or remove "per".');
  if (masks.isShaped(func) && (keepStart ?? keepEnd) !== undefined) {
    complain(`${func} decides for itself what to keep. Remove keepStart and keepEnd, or use func: ALL.`);
  }
  try {
    const signature = JSON.stringify([func, keepStart, keepEnd, char, length, unless, per, echo]);
    const isBuiltIn = masks.isBuiltIn(func);
    return { func, mask: masks.get(func, args), isBuiltIn, char, unless, per, echo, signature };
  } catch (error) {
    complain(`@mask: ${(error as Error).message}`);
    return undefined;
  }
}
