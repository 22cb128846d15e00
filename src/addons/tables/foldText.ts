/** Text as people compare it: without regard to case, width, invisible characters or runs of spaces. */
export function foldText(text: string): string {
  return text
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff]/g, '')
    .replace(/\s+/g, ' ')
    .trim();
}

/** A header also ignores spaces, `_`, `-` and the `*` that marks a required column. */
export function foldHeader(header: string): string {
  return foldText(header).replace(/[ _*-]/g, '');
}
