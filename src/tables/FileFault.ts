import { CodebookError } from '../diagnostics/errors.js';

/** What is wrong with a file's content, before it is known where the file came from. */
export class FileFault extends Error {
  /** A line of text, or a row of a workbook. */
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }

  /** For the operator of a server that reads this path. */
  in(path: string, unit = 'line'): Error {
    return new Error(`${path}${this.line === undefined ? '' : `, ${unit} ${this.line}`}: ${this.message}`);
  }

  /** For the person who uploaded the file. */
  inUpload(): CodebookError {
    return new CodebookError(
      'BAD_USER_INPUT',
      `${this.line === undefined ? '' : `Line ${this.line}: `}${this.message}`,
    );
  }
}

/** Quotes a file's text for a message, on one line and at a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
