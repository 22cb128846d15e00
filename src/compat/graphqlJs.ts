// Where graphql 16 and 17 differ.
import {
  type ConstValueNode,
  coerceInputValue,
  type GraphQLArgument,
  type GraphQLInputField,
  valueFromAST,
} from 'graphql';
import { isRecord } from '../shared/isRecord.js';

/** A scalar's functions for output. graphql 17 calls the second. */
export const SERIALIZERS = ['serialize', 'coerceOutputValue'];

/** graphql 17 keeps a default in `default`, as a literal or as an external value. */
export function defaultOf(input: GraphQLArgument | GraphQLInputField): unknown {
  const given = (input as { default?: { literal?: ConstValueNode; value?: unknown } }).default;
  if (!given) return input.defaultValue;
  return given.literal ? valueFromAST(given.literal, input.type) : coerceInputValue(given.value, input.type);
}

/** graphql 17 wraps `info.variableValues` in `{ sources, coerced }`. */
export function plainVariables(variables: object = {}): Record<string, unknown> {
  const { sources, coerced } = variables as Record<string, unknown>;
  return isRecord(sources) && isRecord(coerced) ? coerced : (variables as Record<string, unknown>);
}
