import {
  type GraphQLInputField,
  type GraphQLType,
  getNamedType,
  getNullableType,
  isInputObjectType,
  isListType,
  isScalarType,
  isSpecifiedScalarType,
} from 'graphql';
import type { Report } from '../shared/errors.js';
import type { Directives } from './types.js';

export function listDepth(type: GraphQLType): number {
  const nullable = getNullableType(type);
  return isListType(nullable) ? 1 + listDepth(nullable.ofType) : 0;
}

export function isMasked({ mask }: Directives): boolean {
  return mask !== undefined && mask.func !== 'NONE';
}

export function isMaskedOrEncrypted(directives: Directives): boolean {
  return isMasked(directives) || directives.encrypted !== undefined;
}

/** Whether the mask is the built-in `HIDE`, which gives null in place of any value. */
export function isHidden({ mask }: Directives): boolean {
  return mask?.func === 'HIDE' && mask.isBuiltIn;
}

export function isForbidden({ mask }: Directives): boolean {
  return mask?.func === 'FORBID' && mask.isBuiltIn;
}

/** Whether the mask turns a value into other text, as all do but `NONE`, `HIDE` and `FORBID`. */
export function masksText(directives: Directives): boolean {
  return isMasked(directives) && !isHidden(directives) && !isForbidden(directives);
}

export function isText(type: GraphQLType): boolean {
  return ['String', 'ID'].includes(getNamedType(type).name);
}

/**
 * The fields that hold the new text in an update's object, such as `set` in Prisma's `phone: { set: "…" }`. There are
 * none if the type is no such object, or can also change text in another way, as `append` would.
 */
export function operandsOf(type: GraphQLType): GraphQLInputField[] {
  const nullable = getNullableType(type);
  const texts = isInputObjectType(nullable)
    ? Object.values(nullable.getFields()).filter((field) => isText(field.type))
    : [];
  const names = texts.map(({ name }) => name).sort();
  return ['set', 'push,set'].includes(names.join()) ? texts : [];
}

export function canBeMasked(type: GraphQLType): boolean {
  const named = getNamedType(type);
  return isText(type) || (isScalarType(named) && !isSpecifiedScalarType(named));
}

/** Masks and encryption turn text into other text, so they fit no type that cannot hold that. */
export function checkText(directives: Directives, type: GraphQLType, coordinate: string, report: Report): void {
  if (masksText(directives) && !canBeMasked(type)) {
    report(
      coordinate,
      `@mask fits String, ID, custom scalars and lists of them, not ${type}. Make it a String, or use func: HIDE.`,
    );
  }
  if (directives.encrypted && !isText(type))
    report(coordinate, `@encrypted fits String, ID and lists of them, not ${type}. Make it a String.`);
}
