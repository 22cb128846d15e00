import { createInMemoryCache, useResponseCache } from '@graphql-yoga/plugin-response-cache';
import { describe, expect, it, vi } from 'vitest';
import { createSchool } from './createSchool.js';
import { serveYoga } from './serveYoga.js';

const QUERY = '{ students(status: "A") { statusLabel phone } }';

const session = ({ headers }) => JSON.stringify(['x-caller', 'x-tenant', 'accept-language'].map((h) => headers.get(h)));

async function serveCached(options, school = createSchool()) {
  const students = vi.spyOn(school.resolvers.Query, 'students');
  const { send } = await serveYoga(school, { plugins: [useResponseCache(options)] });
  return {
    ...school,
    send,
    executions: () => students.mock.calls.length,
    ask: async (caller, headers = {}) => (await send(QUERY, { caller, headers })).data.students[0],
  };
}

function withTenants() {
  const school = createSchool();
  school.source.data = ({ tenant }) => ({ status: [{ code: 'A', label: `At ${tenant}`, labels: { zh: '在读' } }] });
  return school;
}

describe("Yoga's response cache", () => {
  it("gives one caller's reveal, tenant and locale to the next when all share a session", async () => {
    const { ask } = await serveCached({ session: () => null }, withTenants());
    await ask('staff', { 'x-tenant': 'north', 'accept-language': 'zh' });
    expect(await ask('guest', { 'x-tenant': 'south' })).toEqual({ statusLabel: '在读', phone: '13812345678' });
  });

  it('keeps a reveal from other callers when the session names the caller, and still caches', async () => {
    const { ask, executions } = await serveCached({ session });
    for (let round = 0; round < 2; round++) {
      expect((await ask('staff')).phone).toBe('13812345678');
      expect((await ask('guest')).phone).toBe('138****5678');
    }
    expect(executions()).toBe(2);
  });

  it("keeps one caller's tenants and locales apart", async () => {
    const { ask } = await serveCached({ session }, withTenants());
    expect((await ask('staff', { 'x-tenant': 'north' })).statusLabel).toBe('At north');
    expect((await ask('staff', { 'x-tenant': 'south' })).statusLabel).toBe('At south');
    expect((await ask('staff', { 'x-tenant': 'south', 'accept-language': 'zh' })).statusLabel).toBe('在读');
  });

  it('repeats a reveal without asking for the permission or emitting an event', async () => {
    const can = vi.fn().mockReturnValueOnce(true).mockReturnValue(false);
    const { ask, eventsOf } = await serveCached({ session }, createSchool({ can }));
    await ask('staff');
    expect((await ask('staff')).phone).toBe('13812345678');
    expect(eventsOf('reveal')).toHaveLength(1);
  });

  it('stores no response that selects a field whose ttl is 0', async () => {
    const { ask, eventsOf } = await serveCached({ session, ttlPerSchemaCoordinate: { 'Student.phone': 0 } });
    await ask('staff');
    await ask('staff');
    expect(eventsOf('reveal')).toHaveLength(2);
  });

  describe('an edited label', () => {
    const OPTIONS = '{ dict(type: "status") { label } }';

    it("is out of reach of the codebook's invalidate, and in option lists of the cache's too", async () => {
      const cache = createInMemoryCache();
      const { ask, send, renameActive } = await serveCached({ session, cache });
      await Promise.all([ask('guest'), send(OPTIONS)]);
      await renameActive('Enrolled');
      expect((await ask('guest')).statusLabel).toBe('Active');
      await cache.invalidate([{ typename: 'Student' }, { typename: 'DictItem' }, { typename: 'Query' }]);
      expect((await ask('guest')).statusLabel).toBe('Enrolled');
      expect(await send(OPTIONS)).toEqual({ data: { dict: [{ label: 'Active' }] } });
    });

    it('shows when the ttl has passed', async () => {
      const { ask, renameActive } = await serveCached({ session, ttl: 100 });
      await ask('guest');
      await renameActive('Enrolled');
      await expect.poll(async () => (await ask('guest')).statusLabel, { timeout: 10_000 }).toBe('Enrolled');
    });

    it('shows at once, in rows and option lists, when the session counts edits', async () => {
      let edits = 0;
      const { ask, send, renameActive } = await serveCached({ session: (request) => `${edits} ${session(request)}` });
      await Promise.all([ask('guest'), send(OPTIONS)]);
      await renameActive('Enrolled');
      edits += 1;
      expect((await ask('guest')).statusLabel).toBe('Enrolled');
      expect(await send(OPTIONS)).toEqual({ data: { dict: [{ label: 'Enrolled' }] } });
    });
  });
});
