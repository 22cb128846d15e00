import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { readBlocks } from './readBlocks.js';
import { readPages } from './readPages.js';

/** A JavaScript block that logs, and a text block after it, are a program and what it prints. */
const programs = readPages().flatMap(({ path, text }) =>
  readBlocks(text).flatMap(({ language, code, line }, index, blocks) => {
    const next = blocks[index + 1];
    const prints = language === 'js' && code.includes('console.') && next?.language === 'text';
    return prints ? { at: `${path}:${line}`, code, output: next.code } : [];
  }),
);

it.each(programs)('the program at $at prints what the manual says', ({ code, output }) => {
  const args = ['--import', 'tsx', '--input-type=module'];
  expect(execFileSync(process.execPath, args, { input: code, encoding: 'utf8' })).toBe(output);
});
