/** Why a cell's text gives no value: the rest of a sentence about that text, and the remedy. */
export class Problem {
  readonly predicate: string;
  /** The part of the cell that it is about, if not the whole. */
  readonly part: string | undefined;

  constructor(predicate: string, part?: string) {
    this.predicate = predicate;
    this.part = part;
  }
}
