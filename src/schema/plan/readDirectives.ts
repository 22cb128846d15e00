import {
  type DirectiveNode,
  type GraphQLDirective,
  getNamedType,
  isLeafType,
  isNonNullType,
  valueFromASTUntyped,
} from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import { isShapedMask } from '../../mask/Masks.js';
import { didYouMean } from '../../utils/didYouMean.js';
import { isRecord } from '../../utils/isRecord.js';
import type { MaskDirectiveArgs } from '../generated/types.js';
import type { Setup } from '../Setup.js';
import type { DictUse, Directives, MaskUse } from './types.js';

type Annotated = { readonly directives?: readonly DirectiveNode[] } | null | undefined;

export interface Element {
  astNode?: Annotated;
  extensionASTNodes?: readonly Annotated[];
  extensions?: object | null;
}

export function isOwnDirective(name: string, setup: Setup): boolean {
  return name === 'dict' || name === 'mask' || name === 'encrypted' || setup.aliases.has(name);
}

/** The library's directives on an element, whether written in SDL or in `extensions.directives`. */
export function readDirectives(element: Element, coordinate: string, setup: Setup, report: Report): Directives {
  const found: Directives = {};
  for (const [name, given] of occurrences(element, setup)) {
    const complain = (message: string): void => report(coordinate, message);
    const args = checkArguments(setup.library.getDirective(name) as GraphQLDirective, given, complain);
    const kind = name === 'mask' || name === 'encrypted' ? name : 'dict';
    if (found[kind]) complain(`It has @${kind} twice, perhaps through an alias. Keep one.`);
    if (!args) continue;
    if (kind === 'dict') {
      const preset = setup.aliases.get(name);
      found.dict = readDict({ ...args, ...preset, preset: preset && Object.keys(preset) } as DictUse, complain);
    }
    if (kind === 'mask') found.mask = readMask(args, setup, complain);
    if (kind === 'encrypted') {
      if (!setup.cipher.hasKeys) complain('@encrypted needs a key. Give createCodebook the encryption option.');
      found.encrypted = args;
    }
  }
  return found;
}

function occurrences(element: Element, setup: Setup): [name: string, args: unknown][] {
  const extension = (element.extensions as { directives?: unknown } | null | undefined)?.directives;
  const found = inExtension(extension).filter(([name]) => isOwnDirective(name, setup));
  // Tools that mirror one form into the other would otherwise make every directive appear twice.
  const mirrored = found.map(([name]) => name);
  for (const node of [element.astNode, ...(element.extensionASTNodes ?? [])]) {
    for (const { name, arguments: args = [] } of node?.directives ?? []) {
      if (!isOwnDirective(name.value, setup) || mirrored.includes(name.value)) continue;
      found.push([name.value, Object.fromEntries(args.map((arg) => [arg.name.value, valueFromASTUntyped(arg.value)]))]);
    }
  }
  return found;
}

/** Code-first libraries write `[{ name, args }]`, `{ name: args }` or `{ name: [args] }`. */
function inExtension(directives: unknown): [name: string, args: unknown][] {
  if (Array.isArray(directives)) return directives.map((directive) => [directive?.name, directive?.args]);
  if (!isRecord(directives)) return [];
  return Object.entries(directives).flatMap(([name, value]) =>
    value === undefined ? [] : [value].flat().map((args): [string, unknown] => [name, args]),
  );
}

/** graphql-js checks no directive's values in SDL, and nothing at all in extensions. Null counts as left out. */
function checkArguments(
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

function readDict(use: DictUse, complain: (message: string) => void): DictUse {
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

function readMask(args: MaskDirectiveArgs, setup: Setup, complain: (message: string) => void): MaskUse | undefined {
  const func = args.func ?? 'ALL';
  if (args.unless === '') complain('@mask has an empty "unless". Name a permission, or remove it.');
  if (isShapedMask(func) && (args.keepStart ?? args.keepEnd) !== undefined) {
    complain(`${func} decides for itself what to keep. Remove keepStart and keepEnd, or use func: ALL.`);
  }
  try {
    const mask = setup.masks.get(func, args);
    const { keepStart, keepEnd, char, length, unless, echo } = args;
    const signature = JSON.stringify([func, keepStart, keepEnd, char ?? '*', length, unless, echo ?? 'REJECT']);
    return { func, mask, unless: unless ?? undefined, echo: echo ?? undefined, signature };
  } catch (error) {
    complain(`@mask: ${(error as Error).message}`);
    return undefined;
  }
}
