import { createDictClient } from 'graphql-codebook/client';
import { describe, expect, it } from 'vitest';

const dictOf = (items) => createDictClient({ dictionaries: { it: items } }).peek('it');
const item = (code, parent?, enabled?) => ({ code, label: `L${code}`, parent, enabled });
const outline = (options) =>
  options
    .map(({ value, disabled, children }) => `${value}${disabled ? '!' : ''}${children ? `(${outline(children)})` : ''}`)
    .join(' ');

describe('options', () => {
  const dict = dictOf([item(0, undefined, false), item(1), item(2, 1, false), item(3, 1)]);

  it('gives the enabled items, flat and with no other keys', () => {
    expect(dict.options()).toStrictEqual([
      { value: '1', label: 'L1', disabled: false },
      { value: '3', label: 'L3', disabled: false },
    ]);
  });

  it.each([
    [0, '0! 1 3'],
    [['2', 0, 3], '0! 1 2! 3'],
    [[[1, 2]], '1 2! 3'],
    [null, '1 3'],
    ['', '1 3'],
    [99, '1 3'],
  ])('keeps %j in its place if it is disabled', (keep, expected) => {
    expect(outline(dict.options({ keep }))).toBe(expected);
  });

  it('gives numbers only for the codes that a number holds exactly', () => {
    const texts = ['01', '1.0', '', 'NaN', 'Infinity', '9007199254740993', 'a'];
    const options = dictOf(['0', '-1.5', ...texts].map((code) => item(code))).options({ numeric: true });
    expect(options.map(({ value }) => value)).toEqual([0, -1.5, ...texts]);
  });

  it('gives the same array while its content is the same', () => {
    expect(dict.options({ keep: 1 })).toBe(dict.options({ keep: 3 }));
    expect(dict.tree({ keep: [2] })).toBe(dict.tree({ keep: [2] }));
  });
});

describe('tree', () => {
  it('nests children that come before their parent, and gives a leaf no children', () => {
    expect(dictOf([item(2, 1), item(1), item(3, 2, false)]).tree({ numeric: true })).toStrictEqual([
      { value: 1, label: 'L1', disabled: false, children: [{ value: 2, label: 'L2', disabled: false }] },
    ]);
  });

  it('hides the branch of a disabled item, unless the current value is in it', () => {
    const dict = dictOf([item(1), item(2, 1, false), item(3, 2), item(4, 3, false)]);
    expect([undefined, 3, 4].map((keep) => outline(dict.tree({ keep })))).toEqual(['1', '1(2!(3))', '1(2!(3(4!)))']);
  });

  it('loses no orphan and no item of a cycle', () => {
    expect(outline(dictOf([item(1, 0), item(2, 2), item(3, 4), item(4, 3)]).tree({ keep: 3 }))).toBe('1 2 4(3)');
  });
});

describe('values', () => {
  const valuesOf = (options) => options.map(({ value }) => value);

  it.each([
    [1, 0],
    ['true', 'false'],
  ])('are booleans for the codes %j and %j, which find their labels', (yes, no) => {
    const dict = dictOf([item(yes), item(no), item(10)]);
    expect(valuesOf(dict.options({ boolean: true }))).toEqual([true, false, '10']);
    expect(valuesOf(dict.tree({ boolean: true, numeric: true }))).toEqual([true, false, 10]);
    expect([true, false].map(dict.label)).toEqual([`L${yes}`, `L${no}`]);
  });

  it('keep a disabled boolean, and do not take the text "true" for 1', () => {
    const dict = dictOf([item(1), item(0, undefined, false)]);
    expect(valuesOf(dict.options({ boolean: true, keep: false }))).toEqual([true, false]);
    expect(dict.label('true')).toBeUndefined();
  });

  it('are read as names under `enum`, and otherwise as codes first', () => {
    const dict = dictOf([
      { ...item('A'), enumValue: 'B' },
      { ...item('B', 'A', false), enumValue: 'A' },
    ]);
    expect(outline(dict.tree({ enum: true, keep: 'A' }))).toBe('B(A!)');
    expect(dict.path('A', { enum: true })).toEqual(['B', 'A']);
    expect(dict.label('A')).toBe('LA');
  });
});

describe('path', () => {
  const dict = dictOf([item(111, 11), item(11, 1, false), item(1), item(5, 404), item(7, 8), item(8, 7)]);

  it('goes from the root down, through disabled items', () => {
    expect(dict.path(111)).toEqual(['1', '11', '111']);
    expect(dict.path('111', { numeric: true })).toEqual([1, 11, 111]);
  });

  it.each([null, undefined, 404])('is empty for %j', (code) => expect(dict.path(code)).toEqual([]));

  it('agrees with the tree on orphans and cycles', () => {
    expect(outline(dict.tree())).toBe('1 5 8(7)');
    expect([5, 7, 8].map((code) => dict.path(code))).toEqual([['5'], ['8', '7'], ['8']]);
  });
});

describe('byLabel', () => {
  const places = [
    { code: 'AT', label: 'Österreich' },
    { code: 'z', label: 'Zell', parent: 'AT' },
    { code: 'o', label: 'Ötztal', parent: 'AT' },
    { code: 'EG', label: 'Ägypten' },
    { code: 'DE', label: 'Deutschland' },
  ];

  it('orders each level, follows the locale, and leaves the plain order alone', async () => {
    const client = createDictClient({ locale: 'de_AT', dictionaries: { places } });
    expect(outline(client.peek('places').tree({ byLabel: true }))).toBe('EG DE AT(o z)');
    expect(outline(client.peek('places').options())).toBe('AT z o EG DE');
    await client.setLocale('sv');
    expect(outline(client.peek('places').tree({ byLabel: true }))).toBe('DE EG AT(z o)');
  });

  it('survives a malformed locale', () => {
    const client = createDictClient({ locale: 'not a tag', dictionaries: { size: { 1: 'Small', 2: 'Large' } } });
    expect(outline(client.peek('size').options({ byLabel: true }))).toBe('2 1');
  });
});
