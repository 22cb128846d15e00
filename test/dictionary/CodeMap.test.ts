import { expect, it } from 'vitest';
import { CodeMap } from '../../src/dictionary/CodeMap.js';

it('finds by a number just what it finds by the text of that number, each time', () => {
  const codes = ['0', '1', '01', '1.0', '1.5', '-1', '1e+21', 'NaN'];
  const map = new CodeMap(codes.map((code) => [code, code]));
  const numbers = [0, -0, 1, 1.5, -1, 1e21, Number.NaN, 2];
  const expected = ['0', '0', '1', '1.5', '-1', '1e+21', 'NaN', undefined];
  expect([...numbers, ...numbers].map((code) => map.find(code))).toEqual([...expected, ...expected]);
  expect(map.find('01')).toBe('01');
});

it('finds a code that arrives after a miss', () => {
  const map = new CodeMap();
  expect(map.find(7)).toBeUndefined();
  expect(map.set('7', 'late').find(7)).toBe('late');
});
