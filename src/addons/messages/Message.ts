import { CodebookError, type ErrorCode } from '../../shared/errors.js';

/** A sentence for the people who import files and edit dictionaries, in English and in Chinese. */
export interface Message {
  /** A stable name for the kind of fault, such as `UNKNOWN_LABEL`. */
  code: string;
  en: string;
  zh: string;
}

type Wording = (...facts: never[]) => Omit<Message, 'code'>;

type Catalogue<T extends Record<string, Wording>> = { [Code in keyof T]: (...facts: Parameters<T[Code]>) => Message };

/** Gives each wording its key as its code. Each file of this folder holds the catalogue of one topic. */
export function catalogue<T extends Record<string, Wording>>(wordings: T): Catalogue<T> {
  const entries = Object.entries(wordings).map(([code, word]) => [
    code,
    (...facts: never[]) => ({ code, ...word(...facts) }),
  ]);
  return Object.fromEntries(entries);
}

export function isChinese(locale: string | null | undefined): boolean {
  return /^\s*zh(?![a-z])/i.test(locale ?? '');
}

export function textOf({ en, zh }: Message, locale: string | null | undefined): string {
  return isChinese(locale) ? zh : en;
}

/** An error whose `message` is English. Code that knows the reader's locale translates `reason`. */
export class Refusal extends CodebookError {
  readonly reason: Message;

  constructor(code: ErrorCode, reason: Message, options?: ErrorOptions) {
    super(code, reason.en, options);
    this.reason = reason;
  }
}
