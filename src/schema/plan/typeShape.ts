import {
  type GraphQLType,
  getNamedType,
  getNullableType,
  isListType,
  isScalarType,
  isSpecifiedScalarType,
} from 'graphql';
import type { Report } from '../../diagnostics/errors.js';
import type { Directives } from './types.js';

export function listDepth(type: GraphQLType): number {
  const nullable = getNullableType(type);
  return isListType(nullable) ? 1 + listDepth(nullable.ofType) : 0;
}

export function isMasked({ mask }: Directives): boolean {
  return mask !== undefined && mask.func !== 'NONE';
}

/** Whether the mask is the built-in `HIDE`, which gives null in place of any value. */
export function isHidden({ mask }: Directives): boolean {
  return mask?.func === 'HIDE' && mask.isBuiltIn;
}

/** Masks and encryption turn text into other text, so they fit no type that cannot hold that. */
export function checkText(directives: Directives, type: GraphQLType, coordinate: string, report: Report): void {
  const named = getNamedType(type);
  if (['String', 'ID'].includes(named.name)) return;
  const isCustomScalar = isScalarType(named) && !isSpecifiedScalarType(named);
  if (isMasked(directives) && !isHidden(directives) && !isCustomScalar) {
    report(
      coordinate,
      `@mask fits String, ID, custom scalars and lists of them, not ${type}. Make it a String, or use func: HIDE.`,
    );
  }
  if (directives.encrypted)
    report(coordinate, `@encrypted fits String, ID and lists of them, not ${type}. Make it a String.`);
}
