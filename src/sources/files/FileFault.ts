/** What is wrong with a file's content. `parseFile` puts the path in front. */
export class FileFault extends Error {
  readonly line: number | undefined;

  constructor(message: string, line?: number) {
    super(message);
    this.line = line;
  }

  in(path: string): Error {
    return new Error(`${path}${this.line === undefined ? '' : `, line ${this.line}`}: ${this.message}`);
  }
}

/** Quotes a file's text for a message, on one line and at a readable length. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 80 ? `${text.slice(0, 80)}…` : text);
}
