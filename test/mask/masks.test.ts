import { createCodebook } from 'graphql-codebook';
import { expect, it } from 'vitest';

const { mask } = createCodebook();

it.each([
  ['NONE', 'Grace', 'Grace'],
  ['ALL', '🇨🇳e\u0301\r\n𠮷', '****'],
  ['ALL', 'abcdefgh', 'abc***gh', { keepStart: 99, keepEnd: 2 }],
  ['ALL', 'abcdefgh', 'a🙈🙈h', { keepStart: 1, keepEnd: 1, length: 2, char: '🙈' }],
  ['PHONE', '15900001111', '159****1111'],
  ['PHONE', 15900001111, '159****1111'],
  ['PHONE', '+86 159 0000 1111', '+86 1** **** 1111'],
  ['PHONE', '１５９００００１１１１', '１５９****１１１１'],
  ['PHONE', '159-0000-1111', '159-**-1111', { length: 2 }],
  ['PHONE', '110', '*10'],
  ['PHONE', '42', '*2'],
  ['LANDLINE', '(0755) 2345 6789', '(0755) **** **89'],
  ['ID_CARD', '44030120010203456X', '440***********456X'],
  ['BANK_CARD', '4111111111111111', '************1111'],
  ['PASSPORT', 'G98765432', 'G9*****32'],
  ['CAR_PLATE', '粤B·88888', '粤B·8***8'],
  ['CREDIT_CODE', '91440300MA5XYZ1234', '9144**********1234'],
  ['NAME', '𠮷田太郎', '𠮷***'],
  ['NAME', 'E\u0301mile  J Zola', 'E\u0301****  * Z***'],
  ['NAME', '👨‍👩‍👦x', '👨‍👩‍👦*'],
  ['EMAIL', 'grace@navy.example', 'g****@navy.example'],
  ['EMAIL', '"a@b"@navy.example', '"****@navy.example'],
  ['EMAIL', 'g@navy.example', '****@navy.example'],
  ['EMAIL', 'grace', '*****'],
  ['EMAIL', '@grace', '******'],
  ['EMAIL', 'grace@', '******'],
  ['EMAIL', 'ann@x.com;13812345678', '*'.repeat(21)],
  ['EMAIL', 'ann@x.com(13812345678)', '*'.repeat(22)],
  ['EMAIL', 'ann@x.com-13812345678', '*'.repeat(21)],
  ['EMAIL', 'ann@x.com张三', '*'.repeat(11)],
  ['EMAIL', '张三@13812345678', '*'.repeat(14)],
  ['EMAIL', 'ann@163.COM', 'a****@163.COM'],
  ['EMAIL', '张三@例子.中国', '张****@例子.中国'],
  ['EMAIL', 'ann@bücher.xn--fiqs8s', 'a****@bücher.xn--fiqs8s'],
  ['EMAIL', 'a@b.c call 159', '**************'],
  ['ADDRESS', '深圳市南山区科技园路1号', '深圳市南山区******'],
  ['ADDRESS', '３号楼201室东侧', '*号楼******'],
  ['IP', '10.20.30.40', '10.20.*.*'],
  ['IP', '::1', '0:0:*:*:*:*:*:*'],
  ['IP', '::ffff:10.20.30.40', '0:0:*:*:*:*:*:*'],
  ['IP', '10.20.30', '********'],
  ['PASSWORD', 'a much longer secret', '********'],
])('%s masks %j as %j', (func, value, masked, options = undefined) => {
  expect(mask(func, value, options)).toBe(masked);
});

it('keeps null, and the empty string except under PASSWORD', () => {
  expect([mask('PHONE', null), mask('PASSWORD', undefined), mask('EMAIL', ''), mask('PASSWORD', '')]).toEqual([
    null,
    null,
    '',
    '********',
  ]);
});

it('cuts no character in a long text, or in one long character', () => {
  const family = '👨‍👩‍👧‍👦';
  expect(mask('ALL', `x${family.repeat(5000)}`, { keepEnd: 1 })).toBe('*'.repeat(5000) + family);
  expect(mask('ALL', `x${'🇨🇳'.repeat(5000)}`, { keepEnd: 1 })).toBe(`${'*'.repeat(5000)}🇨🇳`);
  expect(mask('ALL', `ab${'\u0301'.repeat(5000)}c`)).toBe('***');
});

it.each([
  [['PHNOE', '159'], 'Did you mean "PHONE"?'],
  [['constructor', '159'], 'There is no mask of that name.'],
  [['ALL', { phone: '159' }], 'Only text and numbers can be masked.'],
  [['ALL', '159', { char: '' }], 'char must be exactly one character.'],
  [['ALL', '159', { keepEnd: -1 }], 'keepEnd is -1'],
  [['ALL', '159', { keepStart: Number.NaN }], 'keepStart is NaN'],
  [['ALL', '159', { length: 0 }], 'length is 0'],
])('throws rather than give back the value for %j', (args, message) => {
  expect(() => mask(...args)).toThrow(message);
});
