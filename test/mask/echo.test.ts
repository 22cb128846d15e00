import fc from 'fast-check';
import { createCodebook } from 'graphql-codebook';
import { describe, expect, it } from 'vitest';
import { build, faults } from '../support/build.js';

/** Gives a function that saves a value, and says what became of it. */
function guardedBy(args, type = 'String') {
  const { run } = build(`scalar JSON type Query { save(value: ${type} @mask(${args})): String }`, {
    Query: { save: (_, given) => ('value' in given ? 'saved' : 'dropped') },
  });
  return async (value) => {
    const result = await run(`query ($value: ${type}) { save(value: $value) }`, { variableValues: { value } });
    return faults(result).join() === 'save: BAD_USER_INPUT' ? 'refused' : result.data.save;
  };
}

describe.each(['REJECT', 'IGNORE'])('with echo: %s', (echo) => {
  const whole = echo === 'IGNORE' ? 'dropped' : 'refused';

  it.each([
    ['PHONE', '139****111', '139****11112', '139000*1111'],
    ['PHONE, char: "#"', '139###1111'],
    ['ID_CARD', '110*******1231002X'],
    ['BANK_CARD', '4111********1111'],
    ['NAME', '张三*'],
    ['EMAIL', 'an***@example.com'],
    ['ADDRESS', '深圳市南山区****1号'],
    ['IP', '10.20.30.*'],
    ['PASSWORD', '********x', 'x********', '*******', '***'],
    ['SCAN', 'Was 139****1111, is 13800002222', 'Call 139****111', 'Call 139 **** 11', '请拨打139****'],
    ['SCAN', '139**1111', '39***1111', '**** **** **** 111', 'Mail an***@x.com', 'a****@x', 'DE89 **** **** **3'],
  ])('a half-edited %s is refused', async (func, ...values) => {
    const save = guardedBy(`func: ${func}, echo: ${echo}`);
    expect(await Promise.all(values.map(save))).toEqual(values.map(() => 'refused'));
  });

  it.each([
    ['PHONE, char: "#"', '010-12345678#12'],
    ['ID_CARD, char: "X"', '11010519491231002X'],
    ['EMAIL', 'a*b@example.com'],
    ['ADDRESS', '3*4 High Street'],
    ['PASSWORD', 'pa**word*', ''],
    ['ALL', '*** urgent ***'],
    ['SCAN', '*** urgent ***', '****', '12 * 3456', '**2024** plan', '************\n2024 plan', 'Call 13900001111'],
    ['SCAN', '150*1200mm', '2**1024', '**13900001111**', '***Room 139*** 10 beds', '**@ann.lee**', 'Visa ****1111'],
    ['SCAN, char: "-"', '2020---2021'],
  ])('a real %s that holds the mask character is saved', async (func, ...values) => {
    const save = guardedBy(`func: ${func}, echo: ${echo}`);
    expect(await Promise.all(values.map(save))).toEqual(values.map(() => 'saved'));
  });

  it('SCAN looks into JSON', async () => {
    const save = guardedBy(`func: SCAN, echo: ${echo}`, 'JSON');
    expect(await save({ contacts: [{ note: 'Call 139****1111' }] })).toBe(whole);
    expect(await save({ note: '*** urgent ***', phone: '13900001111' })).toBe('saved');
  });
});

it.each([{}, { char: '#', length: 3 }, { char: '🙈' }])('SCAN catches whatever it gives with %j', async (options) => {
  const args = Object.entries(options).map(([name, value]) => `${name}: ${JSON.stringify(value)}`);
  const save = guardedBy(`func: SCAN ${args.join(' ')}`);
  const { mask } = createCodebook();
  const value = fc.constantFrom(
    ...['13900001111', '139－0000－1111', '+86 139 0000 1111', '+65 9123 4567', '1 3 9 0 0 0 0 1 1 1 1'],
    ...['110105 19491231 002X', '4111-1111-1111-1111', '6205 5000 0000 0000 004', '378282246310005'],
    ...['6205－5000－0000－0000－004', 'a@x.com', 'ann＠x．com'],
    ...['+1.202.555.0143', 'FR14 2004 1010 0505 0001 3M02 606', 'MT84MALT011000012345MTLCAST001S'],
  );
  const words = fc.string({ unit: fc.constantFrom(...'a 张，。*#') });
  const property = fc.asyncProperty(words, value, words, async (before, found, after) => {
    expect(await save(mask('SCAN', `${before} ${found} ${after}`, options))).toBe('refused');
  });
  await fc.assert(property, { seed: 20261221, numRuns: 100 });
});

describe('a custom mask that keeps the year', () => {
  const hide = (date) => date.replace(/^(\d{4}).{6}$/, '$1-01-01');
  const newYear = (date) => date.endsWith('-01-01');

  it.each([
    ['says nothing', hide, '**********', ['save: BAD_USER_INPUT']],
    ['keeps it', { hide, keeps: newYear }, '1990-01-01', []],
    ['answers with a promise', { hide, keeps: async () => true }, '**********', ['save: BAD_USER_INPUT']],
    ['throws', { hide, keeps: (date) => date.missing() }, '**********', ['save: BAD_USER_INPUT']],
  ])('on a date that it leaves as it is, when it %s', async (_, YEAR, shown, refusals) => {
    const { run } = build(
      'type Query { born: [String] @mask(func: YEAR)  save(born: String @mask(func: YEAR)): Int }',
      { Query: { born: () => ['1990-05-17', '17 May', '1990-01-01'] } },
      { masks: { YEAR } },
    );
    expect((await run('{ born }')).data.born).toEqual(['1990-01-01', '******', shown]);
    expect(faults(await run('{ save(born: "1990-01-01") }'))).toEqual(refusals);
    expect(faults(await run('{ save(born: "******") }'))).toEqual(['save: BAD_USER_INPUT']);
  });
});
