/** What one root field may ask for. */
export const LIMITS = {
  /** Items in one list, and the highest `limit`. */
  items: 10_000,
  types: 1000,
  codes: 5000,
  /** UTF-16 code units in `search` and in a type's name. */
  text: 200,
  /** Levels of a lookup's tree that `path` follows. */
  depth: 100,
} as const;

/** What one execution may ask for, over all its fields, aliases and variables. */
export interface Limits {
  /** Items listed by `dict`, `dicts` and `children`. The default is 100,000. */
  items?: number;
  /** Codes checked in input, or given to `dict(codes:)`. The default is 100,000. */
  codes?: number;
}

export const DEFAULT_LIMITS: Required<Limits> = { items: 100_000, codes: 100_000 };
