/** The codes in one stored value. Around a separator, spaces and empty parts mean nothing. */
export function splitCodes(text: string, separator: string | undefined): string[] {
  if (separator === undefined) return [text];
  return text
    .split(separator)
    .map((part) => part.trim())
    .filter((part) => part !== '');
}
