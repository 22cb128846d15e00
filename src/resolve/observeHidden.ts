import { isSame } from '../shared/isSame.js';
import { recover } from '../shared/maybePromise.js';
import { mapLeaves } from './mapLeaves.js';
import type { Read } from './types.js';
import type { WiredField } from './WiredField.js';

/**
 * For `audit`: reads a masked field a second time without its mask, and reports the values that the caller did not see.
 */
export function observeHidden({ steps, runtime }: WiredField, plain: Read, shown: Read): Read {
  return async (...call) => {
    const value = await recover(
      () => plain(...call),
      () => null,
    );
    let output: unknown;
    try {
      output = await shown(...call);
      return output;
    } finally {
      const report = (leaf: unknown): unknown =>
        leaf != null && runtime.onHidden?.(`${steps.typeName}.${steps.name}`, leaf);
      if (!isSame(value, output)) await Promise.allSettled([mapLeaves(value, steps.isList === true, report)].flat());
    }
  };
}
