import {
  type GraphQLNamedType,
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  isAbstractType,
  isInputObjectType,
  isLeafType,
  isObjectType,
} from 'graphql';
import type { Cipher } from '../encryption/Cipher.js';
import { resemblesEnvelope } from '../encryption/envelope.js';
import { gatesBefore, gatesOnLabel } from '../plan/linkSiblings.js';
import { isForbidden, isHidden, isMasked } from '../plan/typeShape.js';
import type { Directives, SchemaPlan } from '../plan/types.js';
import { isIterable, leafText } from '../resolve/mapLeaves.js';
import { didYouMean } from '../shared/didYouMean.js';
import { CodebookError } from '../shared/errors.js';

/** Stands for a masked field's value that cannot be masked: a log call should neither throw nor leak. */
const UNMASKABLE = '********';
const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.e+-]*/gi;

/** A copy of `value` as a caller with no permission would see it. */
export function redact(
  schema: GraphQLSchema,
  plan: SchemaPlan,
  typeName: string,
  value: unknown,
  cipher: Cipher,
): unknown {
  const copies = new Map<GraphQLNamedType, Map<unknown, unknown>>();

  function copyOf(given: unknown, type: GraphQLNamedType): unknown {
    if (isLeafType(type)) return Array.isArray(given) ? given.map((entry) => copyOf(entry, type)) : given;
    if (typeof given === 'string' && isJsonText(given)) return copyOfText(given, type);
    if (typeof given !== 'object' || given === null || ArrayBuffer.isView(given)) return given;
    const seen = copies.get(type) ?? new Map<unknown, unknown>();
    copies.set(type, seen);
    if (seen.has(given)) return seen.get(given);
    const remember = <T>(copy: T): T => {
      seen.set(given, copy);
      return copy;
    };

    if (given instanceof Map) {
      const copy = remember(new Map<unknown, unknown>());
      const types = concreteTypes(type, given.get('__typename'));
      for (const [key, entry] of given) copy.set(key, copyOfProperty(String(key), entry, types, type));
      return copy;
    }
    if (isIterable(given)) {
      const copy = remember<unknown[]>([]);
      for (const entry of given) copy.push(copyOf(entry, type));
      return copy;
    }
    // An ORM's row often keeps its columns in an inner property, such as `dataValues`. `toJSON` gives them by name.
    const json = (given as { toJSON?: () => unknown }).toJSON;
    const shown: unknown = typeof json === 'function' ? json.call(given) : given;
    if (typeof shown !== 'object' || shown === null) return given;
    if (shown !== given && isIterable(shown)) return copyOf(shown, type);
    const copy = remember<Record<string, unknown>>({ ...shown });
    const types = concreteTypes(type, copy.__typename);
    for (const name of Object.keys(copy)) copy[name] = copyOfProperty(name, copy[name], types, type);
    return copy;
  }

  function copyOfText(text: string, type: GraphQLNamedType): string {
    try {
      // A long id would be rounded as a number.
      const exact = text.replace(STRING_OR_NUMBER, (token) => (/^-?\d{16,}$/.test(token) ? `"${token}"` : token));
      return JSON.stringify(copyOf(JSON.parse(exact), type));
    } catch {
      return UNMASKABLE;
    }
  }

  /** With no `__typename` to go by, an object gets the masks of every type that it could be. */
  function concreteTypes(type: GraphQLNamedType, typename: unknown): readonly GraphQLNamedType[] {
    if (!isAbstractType(type)) return [type];
    const possible = schema.getPossibleTypes(type);
    const named = possible.filter(({ name }) => name === typename);
    return named.length > 0 ? named : possible;
  }

  function copyOfProperty(
    name: string,
    given: unknown,
    types: readonly GraphQLNamedType[],
    asked: GraphQLNamedType,
  ): unknown {
    const done = new Set<unknown>();
    let copy = given;
    for (const type of types) {
      const fields = isObjectType(type) || isInputObjectType(type) ? type.getFields() : {};
      const fieldType = getNamedType((fields as Record<string, { type: GraphQLType } | undefined>)[name]?.type);
      const rule = ruleFor(type.name, name) ?? (isInputObjectType(type) ? scalarRule(fieldType) : undefined);
      if (rule === 'null') return null;
      const step = rule ? (rule.mask?.signature ?? 'encrypted') : fieldType;
      if (!step || done.has(step)) continue;
      copy = rule ? hide(copy, rule) : copyOf(copy, fieldType as GraphQLNamedType);
      done.add(step);
    }
    // A property that is not a field may hold rows of the type, as in `{ total, rows }`.
    if (done.size > 0 || given instanceof Error || given instanceof RegExp) return copy;
    return given instanceof Set ? new Set(copyOf(given, asked) as unknown[]) : copyOf(given, asked);
  }

  function ruleFor(type: string, name: string): Directives | 'null' | undefined {
    const plans = plan.fields.get(type);
    const field = plans?.get(name);
    const code = field
      ? undefined
      : [...(plans?.values() ?? [])].find((of) => of.companions.some((added) => added.name === name));
    if ((field && gatesBefore(field).length > 0) || (code && gatesOnLabel(code).length > 0)) return 'null';
    if (field) return isMasked(field) ? field : undefined;
    // An input is not encrypted yet, and what must not reach the database plain must not reach a log.
    const input = plan.inputs.get(type)?.find((each) => each.name === name);
    if (input && isMasked(input)) return input;
    return input?.encrypted && { encrypted: input.encrypted };
  }

  /** A scalar's mask changes no input, but what it hides in a response must not reach a log from a request. */
  function scalarRule(type: GraphQLNamedType | undefined): Directives | undefined {
    const mask = isLeafType(type) ? plan.typeMasks.get(type.name) : undefined;
    return mask && { mask };
  }

  function hide(given: unknown, rule: Directives): unknown {
    if (given == null) return given;
    if (isHidden(rule) || isForbidden(rule)) return null;
    if (isIterable(given) && !(given instanceof Map)) return Array.from(given, (entry) => hide(entry, rule));
    try {
      const text = leafText(given);
      if (text === undefined) return rule.mask?.mask.hideJson?.(given) ?? UNMASKABLE;
      return rule.mask
        ? rule.mask.mask.hide(rule.encrypted ? decrypted(text, rule.encrypted.purpose) : text)
        : UNMASKABLE;
    } catch {
      return UNMASKABLE;
    }
  }

  /** A row holds ciphertext, and an input or a response holds the plain value. */
  function decrypted(text: string, purpose: string | undefined): string {
    return resemblesEnvelope(text) ? cipher.decrypt(text, purpose) : text;
  }

  const type = schema.getType(typeName);
  if (type && !isLeafType(type)) {
    // Text in place of a row has no fields to go by.
    const copyOfRow = (row: unknown): unknown =>
      typeof row === 'string' && !isJsonText(row) ? UNMASKABLE : copyOf(row, type);
    return Array.isArray(value) ? value.map(copyOfRow) : copyOfRow(value);
  }
  const hint = didYouMean(
    typeName,
    Object.keys(schema.getTypeMap()).filter((name) => name !== typeName),
  );
  throw new CodebookError('MASK_FAILED', `The schema has no object or input type "${typeName}".${hint}`);
}

/** Whether text begins as JSON does, and holds an object, whole or cut. */
function isJsonText(text: string): boolean {
  return /^\s*[[{]/.test(text) && /\{\s*"/.test(text);
}
