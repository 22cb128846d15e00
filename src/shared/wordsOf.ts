/** The words of a name or a label: `userIDCard`, `user_id_card` and `user ID card` each have three. */
export function wordsOf(text: string): string[] {
  const spaced = text
    .replace(/(?<=\p{L})['’](?=\p{L})/gu, '')
    .replace(/(?<=\p{Ll})(?=\p{Lu})|(?<=[\p{Lu}\d])(?=\p{Lu}\p{Ll})/gu, ' ');
  return spaced.match(/[\p{L}\p{N}][\p{L}\p{M}\p{N}]*/gu) ?? [];
}
