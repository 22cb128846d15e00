import type { Read } from './types.js';

/** The warm path: a plain property needs neither a resolver nor a record of having been read. */
export function readProperty(name: string, otherwise: Read): Read {
  return (parent, args, execution, info) => {
    const value = plainValue(parent, name);
    return value === NOT_PLAIN ? otherwise(parent, args, execution, info) : value;
  };
}

export const NOT_PLAIN: unique symbol = Symbol('not plain');

/** The property's value, if it is plain. */
export function plainValue(parent: unknown, name: string): unknown {
  if (typeof parent !== 'object' || parent === null) return NOT_PLAIN;
  const value = (parent as Record<string, unknown>)[name];
  return isPlain(value) ? value : NOT_PLAIN;
}

/** Anything but a method or an iterator, which must be used only once. */
export function isPlain(value: unknown): boolean {
  return typeof value === 'object' ? value === null || !('next' in value) : typeof value !== 'function';
}
