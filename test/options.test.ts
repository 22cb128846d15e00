import { createCodebook } from 'graphql-codebook';
import { expect, it } from 'vitest';
import { mistakesOf } from './support/build.js';

const load = () => [];
const find = () => [];

it.each([
  [null, 'options: It is null'],
  [{ dictionarys: {} }, 'options.dictionarys: There is no such option. Did you mean "dictionaries"?'],
  [{ dictionaries: { a: new Map() } }, 'options.dictionaries.a: It is a Map'],
  [{ dictionaries: { a: { 1: 2 } } }, 'options.dictionaries.a: In it, the item at index 0 (code "1") is malformed'],
  [{ dictionaries: { a: ['Female', 'Male'] } }, 'options.dictionaries.a: In it, the item at index 0 is malformed'],
  [{ dictionaries: { a: {} }, lookups: { a: { find } } }, 'options.dictionaries.a: It is in lookups too'],
  [{ sources: { name: 'a', load } }, 'options.sources: It is of the type object. Give an array'],
  [{ sources: [{ load }] }, 'options.sources[0].name: It is missing'],
  [
    { sources: [Promise.resolve()].map((pending) => ({ name: 'a', load: pending })) },
    'options.sources[0].load: It is of the type object',
  ],
  [
    {
      sources: [
        { name: 'a', load },
        { name: 'a', load },
      ],
    },
    'options.sources[1].name: "a" is taken',
  ],
  [{ lookups: { a: find } }, 'options.lookups.a: It is of the type function. Give an object'],
  [{ lookups: { a: { find, maxBatch: 0 } } }, 'options.lookups.a.maxBatch: It is 0'],
  [{ cache: { store: new Map() } }, 'options.cache.store: It is a Map. Give a Keyv'],
  [{ cache: { ttl: '60s' } }, 'options.cache.ttl: It is a string'],
  [{ cache: { recheck: -1 } }, 'options.cache.recheck: It is -1'],
  [{ cache: { loadTimeout: Number.POSITIVE_INFINITY } }, 'options.cache.loadTimeout: It is Infinity'],
  [{ can: true }, 'options.can: It is true. Give a function'],
  [{ access: { a: '' } }, 'options.access.a: It is empty'],
  [{ masks: { PHONE: String } }, 'options.masks.PHONE: That is a built-in mask'],
  [{ masks: { 'my-mask': String } }, 'options.masks.my-mask: That is no GraphQL name'],
  [{ aliases: { mask: { type: 'a' } } }, 'options.aliases.mask: @mask exists'],
  [{ aliases: { sex: {} } }, 'options.aliases.sex.type: It is missing'],
  [{ suffixes: { label: 'Item' } }, 'options.suffixes: Label and item both end in "Item"'],
  [{ suffixes: { item: true } }, 'options.suffixes.item: It is true'],
])('refuses bad options (%#)', (options, start) => {
  expect(mistakesOf(() => createCodebook(options))).toEqual([expect.stringContaining(start)]);
});

it('names all mistakes at once', () => {
  expect(mistakesOf(() => createCodebook({ can: 1, scope: 2, encryption: { keys: [] } }))).toHaveLength(3);
});

it('takes undefined for an option that was left out', async () => {
  const codebook = createCodebook({
    sources: [{ name: 'a', load: () => [{ type: 't', items: [{ code: 1, label: 'One' }] }], ttl: undefined }],
    cache: { store: undefined, loadTimeout: undefined },
    suffixes: { label: undefined },
    encryption: undefined,
  });
  expect(await codebook.label('t', 1)).toBe('One');
});
