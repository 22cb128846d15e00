/** Text that a client may send, and that breaks a careless query on some database. */
export const oddTexts = [
  'a\0b',
  '😀',
  '\ud83d',
  "'; drop table t; --",
  '\\',
  '?',
  '$1',
  '%',
  '__proto__',
  '9'.repeat(40),
  '1e999',
  'x'.repeat(100_000),
];
