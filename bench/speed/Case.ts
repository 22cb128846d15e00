import type { Contender } from './interleave.js';

/** One line of the report. Every contender's `run` must give what the baseline's does. */
export interface Case {
  name: string;
  /** The contenders do different jobs, so their results cannot be compared. */
  resultsDiffer?: boolean;
  /** The `control` is a second baseline, which shows the noise. The `floor` has its answers in the rows already. */
  prepare(): {
    baseline: Contender;
    library: Contender;
    control?: Contender;
    floor?: Contender;
    dataLoader?: Contender;
  };
}
