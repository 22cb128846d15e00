export interface MaskOptions {
  keepStart?: number | null;
  keepEnd?: number | null;
  /** One character. Default `*`. */
  char?: string | null;
  /** The hidden part becomes exactly this many mask characters. */
  length?: number | null;
}

/** Options that have been checked, with the default `char` filled in. */
export interface MaskSettings {
  keepStart?: number;
  keepEnd?: number;
  char: string;
  length?: number;
}

/** A custom mask. If it throws, or returns anything but a string, the field fails with `MASK_FAILED`. */
export type MaskFunction = (value: string, options: MaskSettings) => string;

/** A custom mask that rightly leaves some values as they are, as one that keeps the year does with `1990-01-01`. */
export interface CustomMask {
  hide: MaskFunction;
  /** Asked of a value that `hide` leaves as it is. Only `true` lets callers see it, and save it to a masked input. */
  keeps?: (value: string) => boolean;
}

export interface Mask {
  /** Only `HIDE` gives null. */
  hide(value: string): string | null;
  /** A masked copy of any JSON value, from the masks that take one. It throws `MASK_FAILED` if that is too deep. */
  hideJson?(value: unknown): unknown;
  /** Whether `hide` could have produced this value. */
  isEcho(value: string): boolean;
  /** Whether a value that is no echo still holds a part of the mask, and so cannot be a real one. */
  isHalfEdited?(value: string): boolean;
}

export interface TextMask extends Mask {
  hide(value: string): string;
}

export type MaskMaker<Made extends Mask = TextMask> = (settings: MaskSettings) => Made;
