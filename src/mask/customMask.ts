import { CodebookError } from '../shared/errors.js';
import { textFrom } from '../shared/textFrom.js';
import { hideAll } from './keepEnds.js';
import type { CustomMask, MaskFunction, MaskMaker } from './types.js';

/** Makes a user's function fail closed. */
export function customMask(name: string, given: MaskFunction | CustomMask): MaskMaker {
  const custom: CustomMask = typeof given === 'function' ? { hide: given } : given;
  const keeps = (value: string): boolean => textFrom(() => custom.keeps?.(value) === true && value) === value;

  return (settings) => {
    const all = hideAll(settings);

    const run = (value: string): string | undefined => textFrom(() => custom.hide(value, settings));

    function hide(value: string): string {
      const result = run(value);
      if (result === undefined) throw new CodebookError('MASK_FAILED', `The mask ${name} threw or gave no string.`);
      // A pattern that did not match leaves the value as it was.
      return result === value && !keeps(value) ? all.hide(value) : result;
    }

    // Guesses at an original by turning each of the value's characters, in turn, into a digit or a letter.
    function isEcho(value: string): boolean {
      if (keeps(value) && run(value) === value) return false;
      if (all.isEcho(value) || (value.includes(settings.char) && run(value) === value)) return true;
      const guesses = [...new Set(value.slice(0, 64))].flatMap((character) =>
        ['0', 'a'].map((filler) => value.replaceAll(character, filler)),
      );
      return (
        value.includes(settings.char.repeat(3)) || guesses.some((guess) => guess !== value && run(guess) === value)
      );
    }

    return { hide, isEcho };
  };
}
