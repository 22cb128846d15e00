export type ErrorCode =
  | 'DICT_NOT_FOUND'
  | 'DICT_CODE_NOT_FOUND'
  | 'DICT_UNAVAILABLE'
  | 'MASK_FAILED'
  | 'DECRYPTION_FAILED'
  | 'BAD_USER_INPUT'
  | 'FORBIDDEN'
  | 'CONFLICT';

/** A fault at run time. Its message is safe to show to a client; its `cause` is not. */
export class CodebookError extends Error {
  override readonly name = 'CodebookError';
  readonly code: ErrorCode;

  static {
    recogniseAcrossCopies(CodebookError, 'CodebookError');
  }

  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    this.code = code;
  }
}

export interface Mistake {
  /** Where it is: `Student.gender`, `Query.students(gender:)`, `options.cache.ttl`. */
  coordinate: string;
  /** What is wrong, and the remedy. */
  message: string;
}

/** Every mistake found in a schema or in options. */
export class CodebookBuildError extends Error {
  override readonly name = 'CodebookBuildError';
  readonly mistakes: readonly Mistake[];

  static {
    recogniseAcrossCopies(CodebookBuildError, 'CodebookBuildError');
  }

  constructor(mistakes: readonly Mistake[]) {
    const count = mistakes.length === 1 ? '1 mistake' : `${mistakes.length} mistakes`;
    const lines = mistakes.map(({ coordinate, message }) => `\n- ${coordinate}: ${message}`);
    super(`graphql-codebook found ${count}:${lines.join('')}`);
    this.mistakes = mistakes;
  }
}

/** Makes `instanceof` hold between the package's ES module and CommonJS builds, where a program loads both. */
function recogniseAcrossCopies(errorClass: { prototype: Error }, name: string): void {
  const brand = Symbol.for(`graphql-codebook.${name}`);
  Object.defineProperty(errorClass.prototype, brand, { value: true });
  Object.defineProperty(errorClass, Symbol.hasInstance, {
    value(this: unknown, value: unknown): boolean {
      // A subclass inherits this method, and must not take every branded error for its own.
      return this === errorClass ? brand in Object(value) : Function.prototype[Symbol.hasInstance].call(this, value);
    },
  });
}

/** Notes one mistake, so that a build can go on and name the rest. */
export type Report = (coordinate: string, message: string) => void;

/** Runs `build`, then throws all that it reported at once. */
export function collectMistakes<T>(build: (report: Report) => T): T {
  const mistakes = new Map<string, Mistake>();
  const result = build((coordinate, message) => mistakes.set(`${coordinate} ${message}`, { coordinate, message }));
  if (mistakes.size > 0) throw new CodebookBuildError([...mistakes.values()]);
  return result;
}
