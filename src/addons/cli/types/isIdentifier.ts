// Latin, Greek, Cyrillic, kana, Han and Hangul as of Unicode 3. `\p{ID_Start}` grows with each Node.js, past what a
// compiler accepts.
const LETTER = 'A-Za-z_$À-ÖØ-öø-ȟΑ-ΡΣ-ώЀ-ҁぁ-ゔァ-ヺー一-龥가-힣';
const IDENTIFIER = new RegExp(`^[${LETTER}][${LETTER}\\d]*$`);

/** Whether TypeScript reads this as one identifier, whatever its version and target. */
export function isIdentifier(text: string): boolean {
  return IDENTIFIER.test(text);
}
