import { GraphQLString } from 'graphql';
import { clientError, throwClientError } from '../request/clientError.js';
import { asText } from '../shared/asText.js';
import { CodebookError } from '../shared/errors.js';
import { isPromise } from '../shared/maybePromise.js';
import type { Convert } from './types.js';

/**
 * Maps each leaf of what a resolver returned, in any form that an executor accepts: promises, nested iterables and
 * async iterables. A fault in a list fails its own entry. It stays synchronous where the value and `map` are.
 */
export function mapLeaves(value: unknown, isList: boolean, map: (leaf: unknown) => unknown): unknown {
  if (typeof value === 'object' && value !== null) {
    if (isPromise(value)) return Promise.resolve(value).then((settled) => mapLeaves(settled, isList, map));
    if (value instanceof Error) return value;
    if (isList && isIterable(value)) return Array.from(value, (entry) => mapEntry(entry, map));
    if (isList && Symbol.asyncIterator in value) return mapStream(value as AsyncIterable<unknown>, map);
  }
  try {
    const result = map(value);
    return isPromise(result) ? Promise.resolve(result).catch(throwClientError) : result;
  } catch (error) {
    throw clientError(error);
  }
}

/** Converts each leaf that is not null, and lets `onEvent` know of one that could not be masked or decrypted. */
export function convertLeaves(field: string, isList: boolean, convert: Convert): Convert {
  return (value, execution, proof) =>
    mapLeaves(value, isList, (leaf) => {
      try {
        return leaf == null ? null : convert(leaf, execution, proof);
      } catch (error) {
        if (error instanceof CodebookError) {
          const { code, message } = error;
          execution.emitOnce(`${code} ${field}`, () => ({ kind: 'fieldFault', field, code, message }));
        }
        throw error;
      }
    });
}

export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.iterator in value && !ArrayBuffer.isView(value);
}

/** A leaf as GraphQL would show it in a String, which covers ids and decimals with a `toJSON`. */
export function leafText(leaf: unknown): string | undefined {
  if (typeof leaf !== 'object') return asText(leaf);
  try {
    return GraphQLString.serialize(leaf);
  } catch {
    return undefined;
  }
}

function mapEntry(entry: unknown, map: (leaf: unknown) => unknown): unknown {
  try {
    return mapLeaves(entry, true, map);
  } catch (error) {
    return error instanceof Error ? error : new Error('An entry of the list could not be resolved.');
  }
}

async function* mapStream(entries: AsyncIterable<unknown>, map: (leaf: unknown) => unknown): AsyncIterable<unknown> {
  for await (const entry of entries) yield mapEntry(entry, map);
}
