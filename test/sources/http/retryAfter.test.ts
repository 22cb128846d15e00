import { httpSource } from 'graphql-codebook/http';
import { expect, it, onTestFinished, vi } from 'vitest';
import { startInstance } from '../../cache/startInstance.js';
import { serve } from './serve.js';

const DATED = { date: 'Mon, 01 Jan 2001 00:00:00 GMT', 'retry-after': 'Mon, 01 Jan 2001 00:00:30 GMT' };

/** A service that refuses its first request. */
async function start(status, headers, options = {}) {
  vi.useFakeTimers({ toFake: ['performance'] });
  onTestFinished(() => void vi.useRealTimers());
  const { url, requests } = await serve((_, response) =>
    requests.length > 1
      ? [{ type: 'sex', items: [{ code: 1, label: 'Male' }] }]
      : void response.writeHead(status, headers).end(),
  );
  return { requests, ...startInstance({ sources: [httpSource({ url, ...options })] }) };
}

it.each([
  [429, { 'retry-after': '30' }, 30_000],
  [503, { 'retry-after': '30' }, 30_000],
  [429, DATED, 30_000],
  [429, { 'retry-after': 'soon' }, 1000],
  [429, { 'retry-after': '99999999' }, 3_600_000],
])('after %i with %j, sends nothing for %i ms', async (status, headers, ms) => {
  const { requests, read, run, eventsOf } = await start(status, headers);
  await run('{ row { sexLabel sizeLabel } }');
  vi.advanceTimersByTime(ms - 1);
  for (const tenant of 'abc') expect(await read('sex', tenant)).toBe('DICT_UNAVAILABLE');
  expect(requests).toHaveLength(1);
  expect(eventsOf('sourceFault').at(-1).error.message).toContain('the service asked to wait 1 s more');
  vi.advanceTimersByTime(1);
  expect(await read()).toBe('Male');
});

it('pauses only the tenant whose token was refused', async () => {
  const headers = ({ tenant }) => ({ authorization: `Bearer of-${tenant}` });
  const { read } = await start(429, { 'retry-after': '30' }, { headers });
  const labels = [await read('sex', 'a'), await read('sex', 'b'), await read('sex', 'a')];
  expect(labels).toEqual(['DICT_UNAVAILABLE', 'Male', 'DICT_UNAVAILABLE']);
});
