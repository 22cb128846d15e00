import type { Contender } from './interleave.js';

/** One line of the report. Every contender's `run` must give what the floor's does. */
export interface Case {
  name: string;
  /** The highest ratio of the library's time to the floor's that meets the target. */
  target?: number;
  /** The contenders do different jobs, so their results cannot be compared. */
  resultsDiffer?: boolean;
  /** `bare` is the least that a resolver can do for these rows: no cache, no checks, no other input. */
  prepare(): { floor: Contender; library: Contender; dataLoader?: Contender; bare?: Contender };
}
