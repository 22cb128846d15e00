import { type FieldMark, markOf } from '../plan/FieldMark.js';
import type { InputGuard, Read, Resolver } from './types.js';

/** Keeps one field's steps around whichever function resolves it. */
export interface Wiring {
  /** The resolver that `apply` built. */
  first: Resolver | undefined;
  /** False if the field has no steps, so that a later resolver needs no wrapper. */
  isNeeded: boolean;
  /** Puts the steps around a resolver. A resolver that already has them is returned as it is. */
  wrap(resolve: Resolver | undefined): Resolver | undefined;
  /** Declares that `resolve` always returns what `wrapped` returns, so that it needs no wrapper of its own. */
  trust(resolve: Resolver, wrapped: Resolver | undefined): void;
  /** Whether the resolver is the first one, or only trusted ones around it. */
  isFirst(resolve: Resolver | undefined): boolean;
  /** Reads the field's value through a resolver, decrypted and not masked. */
  plainThrough(resolve: Resolver | undefined): Read;
}

export interface Wirings {
  resolve: Wiring;
  subscribe?: Wiring;
}

/** On an object type's field, the mark also holds the wirings, so that they survive a copy of the schema. */
export interface WiredMark extends FieldMark {
  wirings?: Wirings;
  /** One from the first `apply`, and one from each later `apply` that found new directives in the arguments. */
  guards?: InputGuard[];
}

type Marked = Parameters<typeof markOf>[0];

export function wiringsOf(field: Marked): Wirings | undefined {
  return (markOf(field) as WiredMark | undefined)?.wirings;
}

export function guardsOf(field: Marked): InputGuard[] {
  return (markOf(field) as WiredMark | undefined)?.guards ?? [];
}
