export const FAILURE = 1;
export const MISUSE = 2;

/** A failure whose message says it all, so that it is printed with no stack. */
export class CommandError extends Error {
  readonly exitCode: number;

  constructor(message: string, exitCode: typeof FAILURE | typeof MISUSE = FAILURE) {
    super(message);
    this.exitCode = exitCode;
  }
}
