import { execFileSync } from 'node:child_process';
import { expect, it } from 'vitest';
import { readBlocks } from './readBlocks.js';
import { readPages } from './readPages.js';

const PAGES = /^docs[/\\](masks|encryption)\.md$/;

/** A JavaScript block that a text block follows is a program and what it prints. */
const programs = readPages()
  .filter(({ path }) => PAGES.test(path))
  .flatMap(({ path, text }) =>
    readBlocks(text).flatMap(({ language, code, line }, index, blocks) => {
      const next = blocks[index + 1];
      return language === 'js' && next?.language === 'text' ? { at: `${path}:${line}`, code, output: next.code } : [];
    }),
  );

it.each(programs)('the program at $at prints what the manual says', ({ code, output }) => {
  const args = ['--import', 'tsx', '--input-type=module'];
  expect(execFileSync(process.execPath, args, { input: code, encoding: 'utf8' })).toBe(output);
});
