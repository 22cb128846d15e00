import { asText } from '../shared/asText.js';
import { didYouMean } from '../shared/didYouMean.js';
import { CodebookError } from '../shared/errors.js';
import { characters } from './characters.js';
import { customMask } from './customMask.js';
import { KEEP_ENDS } from './keepEnds.js';
import { scanMask } from './scan/scanMask.js';
import { addressMask, emailMask, ipMask, nameMask, passwordMask } from './shapedMasks.js';
import type { CustomMask, Mask, MaskFunction, MaskMaker, MaskOptions } from './types.js';

const withhold = (): Mask => ({ hide: () => null, hideJson: () => null, isEcho: () => false });

const SHAPED = {
  NAME: nameMask,
  EMAIL: emailMask,
  ADDRESS: addressMask,
  IP: ipMask,
  PASSWORD: passwordMask,
  SCAN: scanMask,
  HIDE: withhold,
  FORBID: withhold,
};

const BUILT_IN = { NONE: (): Mask => ({ hide: (value) => value, isEcho: () => false }), ...KEEP_ENDS, ...SHAPED };

const MAX_LENGTH = 1000;

export type BuiltInMask = keyof typeof BUILT_IN;

export function isBuiltInMask(name: string): boolean {
  return Object.hasOwn(BUILT_IN, name);
}

/** The built-in and custom masks of one codebook. */
export class Masks {
  readonly #makers = new Map<string, MaskMaker<Mask>>(Object.entries(BUILT_IN));
  readonly #withDefaults = new Map<string, Mask>();
  readonly #custom: Record<string, MaskFunction | CustomMask>;

  constructor(custom: Record<string, MaskFunction | CustomMask>) {
    this.#custom = { ...custom };
    for (const [name, func] of Object.entries(custom)) this.#makers.set(name, customMask(name, func));
    for (const [name, make] of this.#makers) this.#withDefaults.set(name, make({ char: '*' }));
  }

  /** False for a custom mask, even one that is named `HIDE` or `SCAN`. */
  isBuiltIn(name: string): boolean {
    return isBuiltInMask(name) && !Object.hasOwn(this.#custom, name);
  }

  /** Whether the mask has a shape of its own, to which `keepStart` and `keepEnd` mean nothing. */
  isShaped(name: string): boolean {
    return this.isBuiltIn(name) && Object.hasOwn(SHAPED, name);
  }

  /** Throws `MASK_FAILED` for an unknown name or a bad option. */
  get(func: string, options?: MaskOptions): Mask {
    const ready = options ? undefined : this.#withDefaults.get(func);
    if (ready) return ready;
    const make = this.#makers.get(func);
    if (!make) throw failure(`There is no mask of that name.${didYouMean(String(func), this.#makers.keys())}`);
    const char = options?.char ?? '*';
    if (typeof char !== 'string' || characters(char).length !== 1) throw failure('char must be exactly one character.');
    return make({
      char,
      keepStart: wholeNumber('keepStart', options?.keepStart, 0),
      keepEnd: wholeNumber('keepEnd', options?.keepEnd, 0),
      length: wholeNumber('length', options?.length, 1, MAX_LENGTH),
    });
  }
}

/** Masks text, a number or a boolean. Null stays null, and anything else fails unless the mask takes JSON. */
export function maskValue(mask: Mask, value: unknown): unknown {
  if (value == null) return null;
  const text = asText(value);
  if (text !== undefined) return mask.hide(text);
  if (mask.hideJson) return mask.hideJson(value);
  throw failure('Only text and numbers can be masked.');
}

function wholeNumber(name: string, value: number | null | undefined, min: number, max?: number): number | undefined {
  if (value == null) return undefined;
  if (Number.isInteger(value) && value >= min && value <= (max ?? value)) return value;
  throw failure(`${name} is ${value}; it must be a whole number from ${min}${max ? ` to ${max}` : ' up'}.`);
}

function failure(message: string): CodebookError {
  return new CodebookError('MASK_FAILED', message);
}
