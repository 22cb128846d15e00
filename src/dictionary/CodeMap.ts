import { mayBeRounded } from '../shared/code.js';

/** Values by the text of their code. It can also be asked with a number, without making text of it each time. */
export class CodeMap<V> extends Map<string, V> {
  #byNumber?: Map<number, V>;

  /** A code's value must not change once it has been asked for. A number that may be rounded finds nothing. */
  find(code: string | number): V | undefined {
    if (typeof code === 'string') return this.get(code);
    return this.#byNumber?.get(code) ?? this.#remember(code);
  }

  #remember(code: number): V | undefined {
    const value = this.get(String(code));
    if (value === undefined || mayBeRounded(code)) return undefined;
    this.#byNumber ??= new Map();
    this.#byNumber.set(code, value);
    return value;
  }
}
