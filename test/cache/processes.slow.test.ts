import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { describe, expect, it } from 'vitest';

/** Rejects if the script fails, or is still running after 100 s. */
async function runScript(name, ...args) {
  const script = fileURLToPath(new URL(`scripts/${name}.ts`, import.meta.url));
  const command = ['--expose-gc', '--import', 'tsx', script, ...args];
  return JSON.parse((await promisify(execFile)(process.execPath, command, { timeout: 100_000 })).stdout);
}

describe('the heap, with no store,', () => {
  it.each([
    ['100,000 unknown types', 'types'],
    ['100,000 codes of a lookup, half of them unknown', 'codes'],
    ['20,000 tenants', 'tenants'],
  ])('stops growing under %s', async (_, flood) => {
    const { answered, megabytesInSecondHalf } = await runScript('flood', flood);
    expect(answered).toBe({ types: 0, codes: 50_000, tenants: 20_000 }[flood]);
    expect(megabytesInSecondHalf).toBeLessThan(2);
  });
});

it('lets the process end without close, while the store is down and owed an invalidation', async () => {
  expect(await runScript('neverClose')).toEqual({ label: 'Male', invalidate: 'DICT_UNAVAILABLE', timers: 0 });
});

it('keeps the async context of no finished request alive', async () => {
  expect(await runScript('contexts')).toEqual({ labels: 300, alive: 0 });
});

it.each(['small', 'long', 'searched', 'merged', 'codes'])(
  'stays within maxBytes when full of %s entries',
  async (shape) => {
    const { evictions, heapOverLimit } = await runScript('fill', shape);
    expect(evictions).toBeGreaterThan(0);
    expect(heapOverLimit).toBeLessThan(1.05);
  },
);
