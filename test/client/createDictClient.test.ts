import { createDictClient } from 'graphql-codebook/client';
import { afterEach, describe, expect, it, vi } from 'vitest';
import { labels, settle, testServer } from './testServer.js';

afterEach(() => vi.useRealTimers());

function later(ms) {
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + ms });
}

describe('loading', () => {
  it('makes one request for the loads of one tick, and asks only for what it lacks', async () => {
    const { client, requests } = testServer();
    await Promise.all([client.load('gender'), client.load('status'), client.load('gender')]);
    await Promise.all([client.load('gender'), client.load('region')]);
    expect(requests).toEqual([{ types: ['gender', 'status'] }, { types: ['region'] }]);
  });

  it('answers undefined at once, and loads behind the read', async () => {
    const { client } = testServer();
    expect([client.items('gender'), client.label('status', 'on')]).toEqual([undefined, undefined]);
    await vi.waitFor(() => expect(client.peek('status').loading).toBe(false));
    expect(client.items('status')).toEqual([
      { code: 'on', value: 'on', label: 'Enrolled', enabled: true, isDefault: true, color: 'success' },
      { code: 'off', value: 'off', label: 'Left', enabled: true, isDefault: false, color: '#ff0000' },
    ]);
  });

  it('translates a disabled code, and compares codes as text', async () => {
    const { client } = testServer();
    await Promise.all([client.load('status'), client.load('gender')]);
    expect(client.label('status', 'old')).toBe('Auditing');
    expect([0, '1', '01', null].map((code) => client.label('gender', code))).toEqual([
      'Female',
      'Male',
      undefined,
      undefined,
    ]);
  });

  it('treats __proto__ and constructor as ordinary text', async () => {
    const { client, define } = testServer({ dictionaries: {} });
    await define('__proto__', [{ code: 'constructor', label: 'Builder' }]);
    await client.load('__proto__');
    expect(client.label('__proto__', 'constructor')).toBe('Builder');
    expect(client.label('__proto__', 'toString')).toBeUndefined();
    await expect(client.load('constructor')).rejects.toMatchObject({ code: 'DICT_NOT_FOUND' });
  });

  it("keeps within the server's limits on types and codes", async () => {
    const { client, requests } = testServer();
    const unknown = Array.from({ length: 1000 }, (_, i) => client.load(`t${i}`).catch(() => {}));
    expect(await client.load('gender')).toHaveLength(2);
    await Promise.all(unknown);
    expect(await client.find('teacher', [...Array(5001).keys()])).toHaveLength(45);
    expect(requests.map(({ types, codes }) => (types ?? codes).length)).toEqual([1000, 1, 5000, 1]);
  });

  it('shares nothing between clients', async () => {
    const [one, other] = [testServer({ locale: 'zh' }), testServer()];
    await one.client.load('gender');
    expect(other.client.peek('gender').loading).toBe(true);
    expect(labels(await other.client.load('gender'))).toEqual(['Female', 'Male']);
  });
});

describe('failures', () => {
  it('fails a bad type alone, with its own message', async () => {
    const { client } = testServer();
    const results = await Promise.allSettled(['nope', 'gender', 'other'].map(client.load));
    expect(results).toMatchObject([
      { reason: { code: 'DICT_NOT_FOUND', message: expect.stringContaining('nope') } },
      { status: 'fulfilled' },
      { reason: { code: 'DICT_NOT_FOUND', message: expect.stringContaining('other') } },
    ]);
  });

  it('does not cache a failure', async () => {
    const { client, failNext } = testServer();
    failNext();
    await expect(client.load('gender')).rejects.toThrow('The request to /graphql failed: offline');
    expect(await client.load('gender')).toHaveLength(2);
    expect(client.peek('gender').error).toBeUndefined();
  });

  it('does not loop when a listener reads a type that failed, but tries again later', async () => {
    const { client, requests, failNext } = testServer();
    client.subscribe(() => client.items('gender'));
    failNext();
    await client.load('gender').catch(() => {});
    await settle();
    expect(requests).toHaveLength(1);
    later(5000);
    client.items('gender');
    await vi.waitFor(() => expect(client.label('gender', 1)).toBe('Male'));
  });

  it('keeps the items that it has when a refresh fails', async () => {
    const { client, failNext } = testServer();
    await client.load('gender');
    failNext();
    await client.refresh();
    expect(client.label('gender', 1)).toBe('Male');
    expect(client.peek('gender').error.code).toBe('DICT_UNAVAILABLE');
  });
});

describe('freshness', () => {
  it('refetches after the maximum age, and shows the old label meanwhile', async () => {
    const { client, define, requests } = testServer({ maxAge: 10_000 });
    await client.load('gender');
    await define('gender', [{ code: 1, label: 'Man' }]);
    await client.load('gender');
    expect(requests).toHaveLength(1);
    later(10_000);
    expect(client.label('gender', 1)).toBe('Male');
    await vi.waitFor(() => expect(client.label('gender', 1)).toBe('Man'));
  });

  it('notifies only on a change, and not after unsubscribing', async () => {
    const { client, define } = testServer();
    const [items] = await Promise.all([client.load('gender'), client.load('status')]);
    const heard = [];
    const stop = client.subscribe((type) => heard.push(type));
    await define('status', [{ code: 'on', label: 'In' }]);
    await client.refresh();
    expect(heard).toEqual(['status']);
    expect(client.items('gender')).toBe(items);
    stop();
    await client.setLocale('zh');
    expect(heard).toEqual(['status']);
  });

  it('drops an answer that began before a refresh', async () => {
    const { client, define, holdNext } = testServer();
    const slow = holdNext();
    const loading = client.load('gender');
    await slow.reached;
    await define('gender', [{ code: 1, label: 'Man' }]);
    await client.refresh('gender');
    await slow.release();
    expect(labels(await loading)).toEqual(['Man']);
    expect(client.label('gender', 1)).toBe('Man');
  });

  it('drops a late answer for an earlier locale', async () => {
    const { client, holdNext } = testServer();
    const slow = holdNext();
    const loading = client.load('gender');
    await slow.reached;
    await client.setLocale('zh');
    await slow.release();
    expect(labels(await loading)).toEqual(['女', '男']);
    expect(client.label('gender', 1)).toBe('男');
  });
});

describe('search', () => {
  it('pages a lookup and walks a tree', async () => {
    const { client } = testServer();
    expect(labels(await client.search('teacher', '4', { limit: 2, offset: 1 }))).toEqual(['Teacher 14', 'Teacher 24']);
    expect(labels(await client.search('region', '', { rootsOnly: true }))).toEqual(['Beijing', 'Shanghai']);
    expect(await client.search('region', '', { parent: 11 })).toMatchObject([{ code: '1101', parent: '11' }]);
  });

  it('gives an overtaken search the newer answer', async () => {
    const { client, holdNext } = testServer();
    let shown: string[];
    const type = (text) =>
      client.search('teacher', text).then((items) => {
        shown = labels(items);
      });
    const slow = holdNext();
    const first = type('4');
    await slow.reached;
    await type('44');
    await slow.release();
    await first;
    expect(shown).toEqual(['Teacher 44']);
  });

  it('keeps two boxes apart', async () => {
    const { client } = testServer();
    const found = await Promise.all(['44', '45'].map((text) => client.search('teacher', text, { box: text })));
    expect(found.map(labels)).toEqual([['Teacher 44'], ['Teacher 45']]);
  });

  it('asks again when the locale changes under it', async () => {
    const { client, holdNext } = testServer();
    const slow = holdNext();
    const searching = client.search('teacher', '44');
    await slow.reached;
    await client.setLocale('zh');
    await slow.release();
    expect(labels(await searching)).toEqual(['老师 44']);
  });
});

describe('static dictionaries', () => {
  const dictionaries = {
    yesNo: { Y: 'Yes', N: 'No' },
    size: [
      { code: 3, label: 'Large', enabled: false },
      { code: 2, label: 'Medium', sort: 2, parent: 1, labels: { zh: '中', 'zh-Hant': '中號' } },
      { code: 1, label: 'Small', sort: 1 },
    ],
  };

  it('answer the same calls, at once and with no request', async () => {
    const { client, requests } = testServer({ dictionaries, maxAge: 0 });
    expect(client.label('yesNo', 'N')).toBe('No');
    expect(labels(await client.load('size'))).toEqual(['Small', 'Medium']);
    expect(labels(await client.search('size', 'MED', { parent: 1 }))).toEqual(['Medium']);
    expect(labels(await client.find('size', [3, 9]))).toEqual(['Large']);
    await client.refresh();
    expect(requests).toEqual([]);
  });

  it.each([
    ['zh-Hant-TW', '中號'],
    ['zh_CN', '中'],
    ['zha', 'Medium'],
  ])('fall back from %s to shorter tags', async (locale, label) => {
    const client = createDictClient({ dictionaries });
    await client.setLocale(locale);
    expect(client.label('size', 2)).toBe(label);
  });

  it('say why another type is unknown when there is no url', async () => {
    await expect(createDictClient({ dictionaries }).load('gender')).rejects.toThrow('there is no `url`');
  });
});

it.each([
  [undefined, 'give a `url`'],
  [{ url: '/', maxAge: '5' }, '`maxAge` is 5'],
  [{ url: '/', timeout: 0 }, '`timeout` is 0'],
  [{ dictionaries: { size: [{ value: 1, label: 'Small' }] } }, '`dictionaries.size` must be'],
  [{ dictionaries: { size: { 1: { label: 'Small' } } } }, '`dictionaries.size` must be'],
])('refuses the options %j', (options, message) => {
  expect(() => createDictClient(options)).toThrow(message);
});
