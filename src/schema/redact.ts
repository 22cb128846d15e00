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
import { CodebookError } from '../diagnostics/errors.js';
import type { Cipher } from '../encryption/Cipher.js';
import { resemblesEnvelope } from '../encryption/envelope.js';
import { didYouMean } from '../utils/didYouMean.js';
import { isIterable, leafText } from './fields/mapLeaves.js';
import { gatesBefore, gatesOn } from './plan/linkSources.js';
import { isMasked } from './plan/typeShape.js';
import type { Directives, SchemaPlan } from './plan/types.js';

/** Stands for a masked field's value that cannot be masked: a log call should neither throw nor leak. */
const UNMASKABLE = '********';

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
    if (typeof given !== 'object' || given === null) return given;
    if (isLeafType(type)) return Array.isArray(given) ? given.map((entry) => copyOf(entry, type)) : given;
    if (isIterable(given)) return Array.from(given, (entry) => copyOf(entry, type));
    const seen = copies.get(type) ?? new Map();
    if (seen.has(given)) return seen.get(given);
    // An ORM's row keeps its plain values in a property of its own, and shows the real ones through `toJSON`.
    const json = (given as { toJSON?: () => unknown }).toJSON;
    const copy: Record<string, unknown> = { ...((typeof json === 'function' ? json.call(given) : given) as object) };
    copies.set(type, seen.set(given, copy));
    redactInto(copy, concreteTypes(type, copy.__typename));
    return copy;
  }

  /** With no `__typename` to go by, an object gets the masks of every type that it could be. */
  function concreteTypes(type: GraphQLNamedType, typename: unknown): readonly GraphQLNamedType[] {
    if (!isAbstractType(type)) return [type];
    const possible = schema.getPossibleTypes(type);
    const named = possible.filter(({ name }) => name === typename);
    return named.length > 0 ? named : possible;
  }

  function redactInto(copy: Record<string, unknown>, types: readonly GraphQLNamedType[]): void {
    for (const name of Object.keys(copy)) {
      const done = new Set<unknown>();
      for (const type of types) {
        const fields = isObjectType(type) || isInputObjectType(type) ? type.getFields() : {};
        const fieldType = (fields as Record<string, { type: GraphQLType } | undefined>)[name]?.type;
        const rule = ruleFor(type.name, name);
        if (rule === 'null') copy[name] = null;
        else if (rule && !done.has(rule.mask?.signature)) copy[name] = hide(copy[name], rule);
        else if (fieldType && !done.has(getNamedType(fieldType)))
          copy[name] = copyOf(copy[name], getNamedType(fieldType));
        done.add(typeof rule === 'object' ? rule.mask?.signature : getNamedType(fieldType));
      }
    }
  }

  function ruleFor(type: string, name: string): Directives | 'null' | undefined {
    const plans = plan.fields.get(type);
    const field = plans?.get(name);
    const code = field
      ? undefined
      : [...(plans?.values() ?? [])].find((of) => of.companions.some((added) => added.name === name));
    if ((field && gatesBefore(field).length > 0) || (code && gatesOn(code).length > 0)) return 'null';
    if (field) return isMasked(field) ? field : undefined;
    // An input is not encrypted yet, and what must not reach the database plain must not reach a log.
    const input = plan.inputs.get(type)?.find((each) => each.name === name);
    if (input && isMasked(input)) return input;
    return input?.encrypted && { encrypted: input.encrypted };
  }

  function hide(given: unknown, rule: Directives): unknown {
    if (given == null) return given;
    if (isIterable(given)) return Array.from(given, (entry) => hide(entry, rule));
    try {
      const text = leafText(given);
      if (text === undefined || !rule.mask) return UNMASKABLE;
      const isCiphertext = rule.encrypted && resemblesEnvelope(text);
      return rule.mask.mask.hide(isCiphertext ? cipher.decrypt(text, rule.encrypted?.purpose) : text);
    } catch {
      return UNMASKABLE;
    }
  }

  const type = schema.getType(typeName);
  if (type && !isLeafType(type)) return copyOf(value, type);
  const hint = didYouMean(
    typeName,
    Object.keys(schema.getTypeMap()).filter((name) => name !== typeName),
  );
  throw new CodebookError('MASK_FAILED', `The schema has no object or input type "${typeName}".${hint}`);
}
