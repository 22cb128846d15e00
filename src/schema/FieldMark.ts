import type { DictUse, Gate } from './plan/types.js';

/** The way from a stored code to a label field. */
export interface Route {
  /** The property of the parent that holds the code; absent when only a resolver can tell. */
  property?: string;
  /** Each step but the last picks the next step's code. */
  steps: DictUse[];
  gates: Gate[];
}

/** Left in `extensions.codebook` on every field that `apply` made or changed, where later transforms keep it. */
export interface FieldMark {
  owner: string;
  /** `apply` added the field as a label or item. */
  isCompanion?: boolean;
  /** The types that resolving it reads. */
  types?: string[];
  route?: Route;
  /** The argument in which a client names types. */
  typesArgument?: string;
}

export function markOf(element: { extensions?: object | null }): FieldMark | undefined {
  return (element.extensions as { codebook?: FieldMark } | null | undefined)?.codebook;
}

export function withMark<T extends { extensions?: object | null }>(config: T, mark: FieldMark): T {
  return { ...config, extensions: { ...config.extensions, codebook: mark } };
}
