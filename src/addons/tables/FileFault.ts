import { CodebookError } from '../../shared/errors.js';
import { atLine } from '../messages/files.js';
import { type Message, textOf } from '../messages/Message.js';

/** What is wrong with a file's content, before it is known where the file came from. */
export class FileFault extends Error {
  readonly reason: Message;
  /** A line of text, or a row of a workbook. */
  readonly line: number | undefined;
  /** An option of `fileSource` that would also mend it, which is of no use to someone who uploads. */
  readonly #option: string | undefined;

  /** Plain English is for what only `fileSource` finds, since no upload meets it. */
  constructor(reason: Message | string, line?: number, option?: string) {
    const message = typeof reason === 'string' ? { code: 'BAD_FILE', en: reason, zh: reason } : reason;
    super(message.en);
    this.reason = message;
    this.line = line;
    this.#option = option;
  }

  /** For the operator of a server that reads this path. */
  in(path: string, unit = 'line'): Error {
    const text = this.#option ? `${this.message.slice(0, -1)}, or set ${this.#option}.` : this.message;
    return new Error(`${path}${this.line === undefined ? '' : `, ${unit} ${this.line}`}: ${text}`);
  }

  /** For the person who uploaded the file, in their language. */
  inUpload(locale?: string | null): CodebookError {
    const place = this.line === undefined ? '' : textOf({ ...this.reason, ...atLine(this.line) }, locale);
    return new CodebookError('BAD_USER_INPUT', place + textOf(this.reason, locale));
  }
}

/** Quotes a file's text for a message, on one line and at a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
