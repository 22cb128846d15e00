import fc from 'fast-check';
import ts from 'typescript';
import { expect, it } from 'vitest';
import { printTypes } from '../../src/addons/cli/types/printTypes.js';
import { uniqueNames } from '../../src/addons/cli/types/uniqueNames.js';
import { IndexedDictionary } from '../../src/dictionary/IndexedDictionary.js';
import { compile } from './compile.js';

const awkward = fc.constantFrom(
  ...'class default typeof undefined exports Object Promise __proto__ __esModule constructor toString'.split(' '),
  ...'0 1 01 -1 -0 1.5 1e-7 1e21 NaN Infinity true a A a_b a-b aB a_1 $ $a $2d$ _ * / */ /* \\ " ` ß ǆ'.split(' '),
  ...['性别', '𠮷', '\u{2EBF0}', 'ذكر', 'e\u0301', '😀', '@ts-expect-error', '@ts-nocheck', '<<<<<<< '],
  ...['', ' ', '\n', '\r', '\0', '\u0085', '\u2028', '\u202E', '\uD800', '\uFEFF', '\uFFFD'],
);
const text = fc.oneof(
  { weight: 3, arbitrary: awkward },
  { weight: 2, arbitrary: fc.string({ unit: awkward, maxLength: 3 }) },
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.string({ unit: 'grapheme', maxLength: 4 }),
);
const item = fc.record({ code: text, label: text, enabled: fc.boolean() });
const dictionaries = fc.uniqueArray(
  fc.record({
    type: text,
    name: fc.option(text, { nil: undefined }),
    items: fc.array(item, { maxLength: 25, size: 'max' }),
  }),
  { selector: ({ type }) => type, maxLength: 12, size: 'max' },
);

const print = (given, kind = 'text') =>
  printTypes(
    given.map(({ type, name, items }) => new IndexedDictionary(type, name, items)),
    () => kind,
  );

const asSets = (lists) => lists.map((codes) => JSON.stringify(codes.map(String).sort())).sort();

it('gives TypeScript that compiles and holds every code once, whatever the types, codes and labels', () => {
  const kind = fc.constantFrom('text', 'number', 'boolean');
  const target = fc.constantFrom(ts.ScriptTarget.ES5, ts.ScriptTarget.ESNext);
  fc.assert(
    fc.property(dictionaries, kind, target, (given, kind, target) => {
      const { errors, modules } = compile({ codes: print(given, kind) }, target);
      expect(errors).toEqual([]);
      expect(asSets(Object.values(modules.codes).map(Object.values))).toEqual(
        asSets(given.map(({ items }) => [...new Set(items.map(({ code }) => code))])),
      );
    }),
    { seed: 6, numRuns: 60 },
  );
});

it('gives the same text whatever the order of the items', () => {
  fc.assert(
    fc.property(fc.uniqueArray(item, { selector: ({ code }) => code, size: 'medium' }), (items) => {
      expect(print([{ type: 'a', items: items.toReversed() }])).toBe(print([{ type: 'a', items }]));
    }),
    { seed: 6 },
  );
});

it('never hands a name to another code when codes are added', () => {
  const choices = fc.array(fc.array(fc.constantFrom(...'ABCDE'), { maxLength: 2 }), { minLength: 4, maxLength: 6 });
  fc.assert(
    fc.property(choices, (lists) => {
      const keys = Object.keys(lists);
      const before = uniqueNames(keys.slice(0, 2), (key) => lists[key]);
      const owners = new Map([...uniqueNames(keys, (key) => lists[key])].map(([key, name]) => [name, key]));
      for (const [key, name] of before) expect(owners.get(name) ?? key).toBe(key);
    }),
    { seed: 6, numRuns: 2000 },
  );
});
