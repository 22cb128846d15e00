import type { DictError } from './types.js';

export function dictError(message: string, code = 'DICT_UNAVAILABLE', cause?: unknown): DictError {
  return Object.assign(new Error(message, { cause }), { code });
}
