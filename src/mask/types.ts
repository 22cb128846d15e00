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

export interface Mask {
  hide(value: string): string;
  /** Whether `hide` could have produced this value. */
  isEcho(value: string): boolean;
}

export type MaskMaker = (settings: MaskSettings) => Mask;
