import { isPromise } from './maybePromise.js';

/**
 * What a user's function gives for a private value, if that is a string. What it throws is dropped, since that may
 * quote the value.
 */
export function textFrom(call: () => unknown): string | undefined {
  try {
    const result = call();
    if (isPromise(result)) result.then(undefined, () => {});
    return typeof result === 'string' ? result : undefined;
  } catch {
    return undefined;
  }
}
