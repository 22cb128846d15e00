import { tableLookup } from 'graphql-codebook/sql';
import { expect, it } from 'vitest';
import { startInstance } from '../../cache/startInstance.js';
import { mistakesOf } from '../../support/build.js';
import { transactionContract } from './contract/transactionContract.js';

transactionContract('sqlite');

const options = { table: 'teacher', code: 'id', label: 'name', ttl: 1000 };

function noRequest() {
  throw new Error('There is no request.');
}

it('checks the options at once, without calling the function', () => {
  expect(mistakesOf(() => tableLookup(noRequest, { ...options, ttl: 'long' }))).toEqual([
    expect.stringContaining('tableLookup.options.ttl'),
  ]);
});

it.each([
  ['throws', noRequest, 'There is no request.'],
  ['gives no database', () => undefined, 'This is not a Kysely instance.'],
])('fails the label, and says why, if the function %s', async (_, db, message) => {
  const { read, eventsOf } = startInstance({ lookups: { teacher: tableLookup(db, options) } });
  expect(await read('teacher')).toBe('DICT_UNAVAILABLE');
  expect(eventsOf('sourceFault')[0].error.message).toContain(message);
});
