import type { Message } from '../messages/Message.js';

/** Why a cell's text gives no value. */
export class Problem {
  /** The rest of a sentence about that text, and the remedy. */
  readonly predicate: Message;
  /** The part of the cell that it is about, if not the whole. */
  readonly part: string | undefined;

  constructor(predicate: Message, part?: string) {
    this.predicate = predicate;
    this.part = part;
  }
}

/** What is wrong with a row, and under which of the file's headers. */
export interface Fault {
  header: string;
  message: Message;
}
