import { type FieldMark, markOf } from '../FieldMark.js';
import type { Read, Resolver } from '../fields/types.js';

/** Keeps one field's steps around whichever function resolves it. */
export interface Wiring {
  /** The resolver that `apply` built. */
  first: Resolver | undefined;
  /** Whether a resolver that is put there later needs `wrap` at all. */
  isNeeded: boolean;
  /** The resolver with the steps around it: itself, if it has them. */
  wrap(resolve: Resolver | undefined): Resolver | undefined;
  /** Accepts a wrapper that is known to give just what `wrapped` gives. */
  trust(wrapper: Resolver, wrapped: Resolver | undefined): void;
  /** Whether the resolver is the first one, or only trusted wrappers around it. */
  isFirst(resolve: Resolver | undefined): boolean;
  /** Reads the field's value through a resolver, decrypted and not masked. */
  plainThrough(resolve: Resolver | undefined): Read;
}

export interface Wirings {
  resolve: Wiring;
  subscribe?: Wiring;
}

/** The mark of an object type's field also says how to wire a resolver that is put there later. */
export interface WiredMark extends FieldMark {
  wirings?: Wirings;
}

export function wiringsOf(field: Parameters<typeof markOf>[0]): Wirings | undefined {
  return (markOf(field) as WiredMark | undefined)?.wirings;
}
