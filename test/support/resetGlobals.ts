import { afterAll, vi } from 'vitest';

// Unit test files share a process, and the packages that it has loaded. Our own modules and fakes start afresh.
afterAll(() => {
  vi.resetModules();
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllGlobals();
  vi.unstubAllEnvs();
});
