import { randomUUID } from 'node:crypto';
import { createKeyv } from '@keyv/redis';
import { describe, expect, it, onTestFinished } from 'vitest';
import { LabelFile } from '../../bench/faults/LabelFile.js';
import { RedisProcess } from '../../bench/faults/RedisProcess.js';
import { startServer } from '../../bench/faults/startServer.js';
import { tick } from '../support/build.js';

const SHARED_REDIS = process.env.TEST_REDIS_URL ?? 'redis://127.0.0.1:6379';
const RECHECK = 200;
const OLD = ['old', 'old'];
const NEW = ['new', 'new'];
const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 100 });

/** Two server processes. The long storeTimeout keeps a busy machine from looking like an outage. */
async function startPair(redisUrl, storeTimeout = 2000) {
  const namespace = `test-${randomUUID()}`;
  const file = new LabelFile();
  onTestFinished(() => file.remove());
  const write = (label, loadTime = 0) => file.write({ label, loadTime });
  async function start() {
    const cache = { recheck: RECHECK, storeTimeout };
    const server = await startServer({ redisUrl, namespace, labelsPath: file.path, cache });
    onTestFinished(() => server.stop());
    return server;
  }
  write('old');
  const [a, b] = await Promise.all([start(), start()]);
  return { a, b, start, write, namespace };
}

const loadsOf = async (server) => (await server.counts()).loads;

describe('two servers on one Redis', { timeout: 60_000 }, () => {
  async function startOnShared() {
    const pair = await startPair(SHARED_REDIS);
    const keyv = createKeyv(SHARED_REDIS, { namespace: pair.namespace, connectionTimeout: 5000 });
    const client = await keyv.store.getClient();
    onTestFinished(async () => {
      await keyv.clear();
      await keyv.disconnect();
    });
    async function keys() {
      const found = [];
      for await (const page of client.scanIterator({ MATCH: `${pair.namespace}::*` })) found.push(...page);
      return found;
    }
    return { ...pair, keyv, client, keys };
  }

  it("share one load, see each other's edits, and leave the application's keys", async () => {
    const { a, b, write, keyv, client, keys } = await startOnShared();
    expect(await Promise.all(Array.from({ length: 50 }, a.labels))).toEqual(Array(50).fill(OLD));
    expect(await b.labels()).toEqual(OLD);
    expect([await loadsOf(a), await loadsOf(b)]).toEqual([2, 0]);
    for (const key of await keys()) {
      expect(key).toMatch(/::codebook\.(entry|token)\.[0-9a-f]{32}$/);
      expect(await client.pTTL(key)).toBeGreaterThan(0);
    }

    await keyv.set('session', 'alive');
    write('new');
    expect(await a.invalidate('status')).toBe(true);
    expect(await a.labels()).toEqual(['new', 'old']);
    await tick(RECHECK);
    expect(await b.labels()).toEqual(['new', 'old']);
    expect(await b.invalidate()).toBe(true);
    expect(await b.labels()).toEqual(NEW);
    await tick(RECHECK);
    expect(await a.labels()).toEqual(NEW);
    expect(await keyv.get('session')).toBe('alive');
  });

  it('do not keep what a slow load read before an invalidation', async () => {
    const { a, b, start, write } = await startOnShared();
    write('old', 2500);
    const early = b.labels();
    await eventually(() => loadsOf(b)).toBe(2);
    write('new');
    expect(await a.invalidate()).toBe(true);
    expect(await a.labels()).toEqual(NEW);
    expect(await early).toEqual(OLD);
    for (const server of [await start(), a, b]) expect(await server.labels()).toEqual(NEW);
  });

  it('mend keys that hold rubbish or another kind of value', async () => {
    const { a, b, write, client, keys } = await startOnShared();
    await a.labels();
    const damages = [(key) => client.set(key, '{rubbish'), (key) => client.multi().del(key).rPush(key, 'list').exec()];
    for (const [round, damage] of damages.entries()) {
      write(`label ${round}`);
      await Promise.all((await keys()).map(damage));
      await tick(RECHECK);
      for (const server of [a, b]) expect(await server.labels()).toEqual([`label ${round}`, `label ${round}`]);
    }
    expect(await loadsOf(b)).toBe(0);
  });
});

describe('two servers on a Redis that fails', { timeout: 90_000 }, () => {
  async function reserveRedis() {
    const redis = await RedisProcess.reserve();
    onTestFinished(() => redis.kill());
    return redis;
  }

  /** The store is in use again once a server stops loading at every recheck. */
  const untilCaching = (server) =>
    eventually(async () => {
      await server.labels();
      const before = await loadsOf(server);
      await tick(RECHECK + 10);
      await server.labels();
      return (await loadsOf(server)) - before;
    }).toBe(0);

  async function expectRecovery({ a, b, write }) {
    await eventually(() => a.invalidate()).toBe(true);
    await untilCaching(b);
    write('newest');
    expect(await a.invalidate()).toBe(true);
    await tick(RECHECK);
    expect(await b.labels()).toEqual(['newest', 'newest']);
  }

  it.each([
    ['killed and restarted', 'kill', 'start'],
    ['frozen and thawed', 'freeze', 'thaw'],
  ])('answer every query, and show edits, while it is %s', async (_, fault, repair) => {
    const redis = await reserveRedis();
    await redis.start();
    const pair = await startPair(redis.url, 1000);
    const { a, b, write } = pair;
    for (const server of [a, b]) await untilCaching(server);

    await redis[fault]();
    write('new');
    expect(await a.invalidate()).toBe(false);
    expect(await a.labels()).toEqual(NEW);
    for (let n = 0; n < 10; n++) {
      await tick(RECHECK);
      expect(await b.labels()).toEqual(NEW);
    }
    expect((await b.counts()).storeFaults).toBeGreaterThan(0);

    await redis[repair]();
    await expectRecovery(pair);
  });

  it('start while it is down, and use it once it is up', async () => {
    const redis = await reserveRedis();
    const pair = await startPair(redis.url, 1000);
    expect([await pair.a.labels(), await pair.b.labels()]).toEqual([OLD, OLD]);
    expect(await pair.a.invalidate()).toBe(false);
    await redis.start();
    await expectRecovery(pair);
  });

  it('learn that it refuses writes, and deliver the invalidation once it takes them', async () => {
    const redis = await reserveRedis();
    await redis.start();
    const { a, b, write } = await startPair(redis.url);
    for (const server of [a, b]) await untilCaching(server);
    const admin = createKeyv(redis.url);
    onTestFinished(() => admin.disconnect());
    const client = await admin.store.getClient();

    await client.configSet('maxmemory', '1');
    write('new');
    expect(await a.invalidate()).toBe(false);
    expect([await a.labels(), await b.labels()]).toEqual([NEW, OLD]);
    await client.configSet('maxmemory', '0');
    await eventually(b.labels).toEqual(NEW);
  });
});
