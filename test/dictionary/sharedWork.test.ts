import { createCodebook } from 'graphql-codebook';
import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { nextTurn, SharedWork } from '../../src/shared/runInSlices.js';
import { build, tick } from '../support/build.js';

// Each look at the clock takes a whole slice, so all work pauses wherever it can.
beforeEach(() => {
  let now = performance.now();
  vi.spyOn(performance, 'now').mockImplementation(() => {
    now += 5;
    return now;
  });
});
afterEach(() => vi.restoreAllMocks());

const items = Array.from({ length: 2000 }, (_, code) => ({ code, label: `Item ${9999 - code}` }));

/** As Cloudflare Workers do when a request ends: what it has put off to a later turn never runs. */
async function cancelled(request) {
  const later = vi.spyOn(globalThis, 'setImmediate').mockImplementation(() => undefined);
  request();
  await tick(10);
  expect(later).toHaveBeenCalled();
  later.mockRestore();
}

it.each([
  ['sorts by label', 'byLabel: true, limit: 1'],
  ['prepares a search', 'search: "8000"'],
])('answers after a request was cancelled while it %s', async (_, args) => {
  const { run } = build('type Query { a: Int }', {}, { dictionaries: { big: items } });
  const ask = () => run(`{ dict(type: "big", ${args}) { code } }`);
  await cancelled(ask);
  expect(await ask()).toEqual({ data: { dict: [{ code: '1999' }] } });
});

it('answers after a request was cancelled while it merged two sources', async () => {
  const source = { name: 'db', load: async () => [{ type: 'big', items: [{ code: 1, label: 'Own' }] }] };
  const codebook = createCodebook({ dictionaries: { big: items }, sources: [source], cache: { loadTimeout: 600_000 } });
  let isCancelling = false;
  const real = globalThis.setImmediate;
  // The load itself must end, so cancel only once the cache holds the source's part.
  vi.spyOn(globalThis, 'setImmediate').mockImplementation((run) => {
    isCancelling = codebook.stats().dictionaries > 0;
    return isCancelling ? undefined : real(run);
  });
  codebook.label('big', 1);
  await vi.waitUntil(() => isCancelling);
  vi.mocked(globalThis.setImmediate).mockRestore();
  await tick();
  expect(await codebook.label('big', 1)).toBe('Own');
});

it('runs one slice in each turn of the event loop, however many wait', async () => {
  let steps = 0;
  function* count() {
    while (++steps < 10) yield;
    return 'done';
  }
  const work = new SharedWork(count());
  const waiting = Array.from({ length: 50 }, () => work.finish());
  await nextTurn();
  expect(steps).toBe(2);
  expect(new Set(await Promise.all(waiting))).toEqual(new Set(['done']));
});

it('gives its error to all that wait', async () => {
  function* fail() {
    yield;
    throw new Error('Broken');
  }
  const work = new SharedWork(fail());
  const outcomes = await Promise.allSettled([work.finish(), work.finish()]);
  expect(outcomes.map(({ reason }) => reason.message)).toEqual(['Broken', 'Broken']);
});
