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
    ['SCAN', 'Was 139****1111, is 13800002222'],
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
  );
  const words = fc.string({ unit: fc.constantFrom(...'a 张，。*#') });
  const property = fc.asyncProperty(words, value, words, async (before, found, after) => {
    expect(await save(mask('SCAN', `${before} ${found} ${after}`, options))).toBe('refused');
  });
  await fc.assert(property, { seed: 20261221, numRuns: 100 });
});
