import fc from 'fast-check';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';

const { mask } = createCodebook();
const scan = (value, options = undefined) => mask('SCAN', value, options);

describe('SCAN', () => {
  it.each([
    ['请拨打13900001111，谢谢', '请拨打139****1111，谢谢'],
    ['tel:139 0000 1111.', 'tel:139 **** 1111.'],
    ['139-0000-1111/139.0000.1111', '139-****-1111/139.****.1111'],
    ['１３９００００１１１１', '１３９****１１１１'],
    ['139\u30000000\u00a01111', '139\u3000****\u00a01111'],
    ['139–0000－1111', '139******1111'],
    ['1 3 9 0 0 0 0 1 1 1 1', '1 3 9 * * * * 1 1 1 1'],
    ['+8613900001111', '+861******1111'],
    ['(+86) 139 0000 1111 12', '(+86) 1** **** 1111 12'],
    ['0086-13900001111', '008*-*******1111'],
    ['+1 (415) 555-0132 or +33 6 12 34 56 78', '+1 (41*) ***-0132 or +33 6 ** ** 56 78'],
    ['+1.202.555.0143, +1 202.555.0143.', '+1.20*.***.0143, +1 20*.***.0143.'],
    ['+33.6.12.34.56.78 or +1.2025550143', '+33.6.**.**.56.78 or +1.20****0143'],
    ['IBAN DE89 3704 0044 0532 0130 00 BIC COBADEFF', 'IBAN DE89 **** **** **** **30 00 BIC COBADEFF'],
    ['账号GB29NWBK60161331926819，no9386011117947', '账号GB29**************6819，no93*******7947'],
    ['DE 89 3704 0044 0532 0130 00', 'DE 89 **** **** **** **30 00'],
    ['iban_DE89370400440532013000 IBANNO9386011117947', 'iban_DE89**************3000 IBANNO93*******7947'],
    ['DE12 FR14-2004-1010-0505-0001-3M02-606', 'DE12 FR14-****-****-****-****-***2-606'],
    ['13900001111 13800002222', '139****1111 138****2222'],
    ['2024-01-15 139 0000 1111 3 times', '2024-01-15 139 **** 1111 3 times'],
    ['1.13900001111 2.13800002222', '1.139****1111 2.138****2222'],
    ['身份证11010519491231002X。', '身份证110***********002X。'],
    ['110105 19491231 002x', '110*** ******** 002x'],
    ['440524198001010013', '440***********0013'],
    ['4111 1111 1111 1111, 378282246310005', '**** **** **** 1111, ***********0005'],
    ['6205 5000 0000 0000 004', '**** **** **** ***0 004'],
    ["Write to 'grace.h+navy@mail.example.com'.", "Write to 'g****@mail.example.com'."],
    ['邮箱ann@163.com或josé@bücher.de', '邮箱a****@163.com或j****@bücher.de'],
    ['13900001111@qq.com', '1****@qq.com'],
    ['ann＠x．com', 'a****@x.com'],
    ['ann@x.com13900001111', 'a****@x.com139****1111'],
    ['139 0000 1111-ann@x.com', '139 **** 1111-****@x.com'],
  ])('masks %j as %j', (text, masked) => {
    expect(scan(text)).toBe(masked);
  });

  it.each([
    '',
    '*** urgent *** @ann 3@5 lodash@4.17.21',
    '2024-01-15 10:30:00 to 2024-02-15 2024-03-15',
    'Order 202401151390000111, at 1705312200000',
    '¥13,900,001,111 or 13900001111.50',
    '139.100.200.10',
    '4111 1111 1111 1112 and 110105194912310021 have wrong check digits',
    '+1234567.50, +12.50 13.20 14.75, +39.904212,+116.407395, v+1.2.3.4',
    'DE88370400440532013000 has wrong check digits, and SF1234567890123 no country',
    'a1390000-1111-4abc-8def-a13900001111',
  ])('leaves %j alone', (text) => {
    expect(scan(text)).toBe(text);
  });

  it('passes char and length on', () => {
    expect(scan('13900001111 ann@x.com', { char: '#', length: 2 })).toBe('139##1111 a##@x.com');
  });

  it('finds a mobile number between any words', () => {
    const words = fc.string({ unit: fc.constantFrom(...'ab 张,.-@()+\n*') });
    const property = fc.property(
      words,
      words,
      (before, after) => !scan(`${before} 139 0246 1111 ${after}`).includes('0246'),
    );
    fc.assert(property, { seed: 20261221, numRuns: 500 });
  });

  it.each(['1', '1 ', '139 ', '+1 ', 'a', 'a@', 'a.', '@a.a', '１', 'DE89 ', '+1.22'])(
    'reaches the end of 200 kB of %j',
    (unit) => {
      expect(scan(`${unit.repeat(200_000 / unit.length)}, 13900001111`).slice(-11)).toBe('139****1111');
    },
  );
});

describe('SCAN of JSON', () => {
  it('masks each string and key of a copy, and keeps the rest', () => {
    const when = new Date(0);
    const given = { a: ['13900001111', 7, null, { toJSON: () => 'ann@x.com' }], when, 13900001111: 1, 13922221111: 2 };
    expect(scan(given)).toEqual({
      a: ['139****1111', 7, null, 'a****@x.com'],
      when,
      '139****1111': 1,
      '139****1111 (2)': 2,
    });
    expect(given.a[0]).toBe('13900001111');
  });

  it('keeps a key named __proto__ as data', () => {
    expect(JSON.stringify(scan(JSON.parse('{"__proto__":"13900001111"}')))).toBe('{"__proto__":"139****1111"}');
  });

  it('refuses more than 64 levels, and so a cycle', () => {
    const nested = (depth, leaf) => JSON.parse(`${'['.repeat(depth)}"${leaf}"${']'.repeat(depth)}`);
    const cycle = {};
    Object.assign(cycle, { a: cycle, b: cycle });
    expect(scan(nested(64, '13900001111'))).toEqual(nested(64, '139****1111'));
    expect(() => scan(nested(65, ''))).toThrow('more than 64 deep');
    expect(() => scan(cycle)).toThrow('more than 64 deep');
  });
});

it('HIDE gives null for anything', () => {
  expect(['text', '', 0, new Date(), { a: 1 }, null].map((value) => mask('HIDE', value))).toEqual(Array(6).fill(null));
});

it.each(['HIDE', 'SCAN'])('a custom mask named %s stands', (name) => {
  expect(createCodebook({ masks: { [name]: () => 'mine' } }).mask(name, '13900001111')).toBe('mine');
});
