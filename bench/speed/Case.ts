import type { Contender } from './interleave.js';

/** One line of the report. Every contender's `run` must give what the baseline's does. */
export interface Case {
  name: string;
  /** The contenders do different jobs, so their results cannot be compared. */
  resultsDiffer?: boolean;
  /** The `floor` has its answers in the rows already, and so runs no resolver for them. */
  prepare(): { baseline: Contender; library: Contender; floor?: Contender; dataLoader?: Contender };
}
