import { describe, expect, it } from 'vitest';
import { build, faults, memoryLookup } from '../support/build.js';

const status = [
  { code: 1, label: 'Active' },
  { code: 2, label: 'Retired', enabled: false },
];
const sdl = `
  type Query { count(filter: Filter, is: Int @dict(type: "status", allowDisabled: true), strict: Int @dict(type: "status")): Int }
  input Filter { among: [Int] @anyStatus text: String @dict(type: "status", separator: ",", allowDisabled: true) }`;
const aliases = { anyStatus: { type: 'status', allowDisabled: true } };

describe.each([
  ['dictionary', { dictionaries: { status } }],
  ['lookup', { lookups: { status: memoryLookup(status) } }],
])('allowDisabled on a %s', (_, options) => {
  const { run } = build(sdl, { Query: { count: () => 1 } }, { ...options, aliases });

  it.each(['is: 2', 'filter: { among: [1, 2] }', 'filter: { text: "1,2" }'])('lets (%s) pass', async (args) => {
    expect(await run(`{ count(${args}) }`)).toEqual({ data: { count: 1 } });
  });

  it.each(['is: 9', 'filter: { among: [2, 9] }', 'is: 2, strict: 2'])('still refuses (%s)', async (args) => {
    expect(faults(await run(`{ count(${args}) }`))).toEqual(['count: BAD_USER_INPUT']);
  });
});
