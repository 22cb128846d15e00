import { type GraphQLType, getNamedType, getNullableType, isListType } from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import type { Directives } from './types.js';

export function listDepth(type: GraphQLType): number {
  const nullable = getNullableType(type);
  return isListType(nullable) ? 1 + listDepth(nullable.ofType) : 0;
}

export function isMasked({ mask }: Directives): boolean {
  return mask !== undefined && mask.func !== 'NONE';
}

/** Masks and encryption turn text into other text, so they fit nothing else. */
export function checkText(directives: Directives, type: GraphQLType, coordinate: string, report: Report): void {
  if (['String', 'ID'].includes(getNamedType(type).name)) return;
  const remedy = `fits String, ID and lists of them, not ${type}. Make it a String`;
  if (isMasked(directives)) report(coordinate, `@mask ${remedy}, or withhold it in its resolver.`);
  if (directives.encrypted) report(coordinate, `@encrypted ${remedy}.`);
}
