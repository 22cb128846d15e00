/** Whether every database keeps this text as it is: PostgreSQL has no NUL, and UTF-8 has no lone surrogate. */
export function isStorable(text: string): boolean {
  return !/[\0\p{Surrogate}]/u.test(text);
}

const MAX_SOUGHT_LENGTH = 2000;

/** Whether to ask the database for this text. Any other is a miss, so that it cannot fail its batch. */
export function isSeekable(text: string): boolean {
  return text.length <= MAX_SOUGHT_LENGTH && isStorable(text);
}
