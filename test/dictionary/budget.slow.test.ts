import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { expect, it } from 'vitest';

const script = fileURLToPath(new URL('scripts/flood.ts', import.meta.url));

it.each([
  ['one large type, 1,000 times', 'types', 'items'],
  ['1,000 aliases of dict', 'aliases', 'items'],
  ['1,000 aliases of a label', 'fields', 'items'],
  ['parent and children, nested', 'nesting', 'items'],
  ['the same on a lookup', 'lookupNesting', 'items'],
  ['the siblings of 8,000 items', 'siblings', 'items'],
  ['the widest items that count once', 'widest', 'items'],
  ['errors below a long alias', 'longPath', 'items'],
  ['errors below a long alias of parent', 'longParent', 'items'],
  ['an error in each attr', 'nullName', 'items'],
  ['an error in each condition', 'nullCondition', 'items'],
  ['the paths of 100,000 items of a lookup', 'leaves', 'items'],
  ['the children of 100,000 items of a lookup', 'level', 'items'],
  ['1,000 searches of a lookup', 'searches', 'items'],
  ['a list of a million codes', 'codes', 'codes'],
  ['a text of a million codes', 'separated', 'codes'],
  ['1,000 aliases of a long list of codes', 'aliasedCodes', 'codes'],
])('a server with a heap of 256 MB refuses %s, and goes on', async (_, flood, unit) => {
  const command = ['--max-old-space-size=256', '--import', 'tsx', script, flood];
  const { stdout } = await promisify(execFile)(process.execPath, command, { timeout: 100_000 });
  expect(JSON.parse(stdout)).toEqual({
    message: expect.stringContaining(`over its limit of 100,000 ${unit}`),
    next: { data: { dict: [{ label: 'Region 0' }] } },
  });
});
