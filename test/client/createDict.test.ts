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
