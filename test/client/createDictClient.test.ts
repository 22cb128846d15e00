import { createDictClient } from 'graphql-codebook/client';
import { afterEach, describe, expect, it, onTestFinished, vi } from 'vitest';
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

  it('puts the best match first', async () => {
    const { client, define } = testServer();
    await define('country', [
      { code: 'GQ', label: 'Equatorial Guinea' },
      { code: 'GN', label: 'Guinea' },
    ]);
    expect(labels(await client.search('country', 'guinea'))).toEqual(['Guinea', 'Equatorial Guinea']);
  });

  it('passes on the filters that have a value, and an undeclared one is refused', async () => {
    const { client } = testServer({ dictionaries: { yesNo: { Y: 'Yes' } } });
    const search = (filters, type = 'teacher') => client.search(type, '', { limit: 2, filters });
    expect(labels(await search({ subject: 'art', campus: null }))).toEqual(['Teacher 2', 'Teacher 4']);
    expect(labels(await search({ subject: undefined }))).toEqual(['Teacher 1', 'Teacher 2']);
    await expect(search({ campus: 0 })).rejects.toMatchObject({ code: 'BAD_USER_INPUT' });
    await expect(search({ campus: 0 }, 'yesNo')).rejects.toThrow('yesNo');
  });

  it('makes one request for the finds of one tick, in which a bad type fails alone', async () => {
    const { client, requests } = testServer();
    const finds = [
      ['teacher', [1, 2]],
      ['nope', [1]],
      ['status', ['old']],
      ['teacher', [2, 99]],
      ['teacher', []],
    ];
    const results = await Promise.allSettled(finds.map(([type, codes]) => client.find(type, codes)));
    expect(results.map(({ value, reason }) => labels(value) ?? reason.code)).toEqual([
      ['Teacher 1', 'Teacher 2'],
      'DICT_NOT_FOUND',
      ['Auditing'],
      ['Teacher 2'],
      [],
    ]);
    expect(requests).toHaveLength(1);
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

it('fetches the attributes that it was told to, whatever their names', async () => {
  const { client, define } = testServer({ attrs: ['dial code', 'a"){x}', 'absent'] });
  await define('country', [{ code: 'CN', label: 'China', attrs: { 'dial code': '86', 'a"){x}': [1], other: 1 } }]);
  const attrs = { 'dial code': '86', 'a"){x}': '[1]', absent: null };
  expect((await client.load('country'))[0].attrs).toEqual(attrs);
  expect((await client.find('country', ['CN']))[0].attrs).toEqual(attrs);
});

describe('dehydrate and initial', () => {
  async function dehydrated() {
    const { client } = testServer({ locale: 'zh' });
    await Promise.allSettled(['gender', 'status', 'nope'].map(client.load));
    return client.dehydrate();
  }

  it('carry labels, disabled items and the locale as plain JSON, and fetch only what had failed', async () => {
    const initial = await dehydrated();
    expect(JSON.parse(JSON.stringify(initial))).toStrictEqual(initial);
    const { client, requests } = testServer({ initial });
    expect([client.locale, client.label('gender', 1), client.label('status', 'old')]).toEqual(['zh', '男', 'Auditing']);
    await settle();
    expect(requests).toEqual([{ types: ['nope'], locale: 'zh' }]);
  });

  it.each([
    ['in another locale', { locale: 'en' }, 0],
    ['from a page that was cached for long', {}, 3_600_000],
    ['from a server whose clock is ahead', {}, -3_600_000],
  ])('replace labels %s', async (_, options, age) => {
    const initial = await dehydrated();
    later(age);
    const { client, define } = testServer({ initial, ...options });
    await define('gender', [{ code: 1, label: 'Man' }]);
    expect(client.label('gender', 1)).toBe('男');
    expect(labels(await client.load('gender'))).toEqual(['Man']);
  });

  it('do not pass off the labels of an earlier locale as current', async () => {
    const { client, failNext } = testServer();
    await client.load('gender');
    failNext();
    await client.setLocale('zh');
    expect(labels(await testServer({ initial: client.dehydrate() }).client.load('gender'))).toEqual(['女', '男']);
  });

  it('read format 1, and take another for nothing', () => {
    const items = [{ code: '1', value: '1', label: 'Male', enabled: true, isDefault: false }];
    const dicts = [{ type: 'gender', items, version: 'a', time: Date.now() }];
    const label = (format) => testServer({ initial: { format, dicts } }).client.peek('gender').label(1);
    expect([label(1), label(2)]).toEqual(['Male', undefined]);
  });
});

describe('watch', () => {
  async function watching() {
    vi.useFakeTimers({ toFake: ['setInterval', 'clearInterval'] });
    const document = Object.assign(new EventTarget(), { visibilityState: 'visible' });
    vi.stubGlobal('document', document);
    onTestFinished(() => void vi.unstubAllGlobals());
    const server = testServer({ watch: 1000, dictionaries: { yesNo: { Y: 'Yes' } } });
    await Promise.all(['gender', 'status'].map(server.client.load));
    server.requests.length = 0;
    server.queries.length = 0;
    return {
      ...server,
      tick: () => vi.advanceTimersByTime(1000) && settle(),
      show(visibilityState) {
        Object.assign(document, { visibilityState }).dispatchEvent(new Event('visibilitychange'));
      },
    };
  }

  it('asks for versions in one request, and fetches only what changed', async () => {
    const { client, define, requests, queries, tick } = await watching();
    onTestFinished(client.subscribe(() => {}));
    await define('status', [{ code: 'on', label: 'In' }]);
    await tick();
    await vi.waitFor(() => expect(client.label('status', 'on')).toBe('In'));
    expect(requests).toEqual([{ types: ['gender', 'status'] }, { types: ['status'] }]);
    expect(queries[0]).not.toContain('items');
  });

  it('rests without a subscriber and while the page is hidden, and catches up on return', async () => {
    const { client, requests, tick, show } = await watching();
    await tick();
    const stop = client.subscribe(() => {});
    show('hidden');
    await tick();
    expect(requests).toEqual([]);
    show('visible');
    await settle();
    expect(requests).toHaveLength(1);
    stop();
    show('visible');
    await tick();
    expect([requests.length, vi.getTimerCount()]).toEqual([1, 0]);
  });

  it('rides out a failed check, and mends a failed load', async () => {
    const { client, failNext, tick } = await watching();
    onTestFinished(client.subscribe(() => {}));
    failNext();
    await client.refresh('status');
    failNext();
    await tick();
    expect([client.peek('gender').error, client.peek('status').error.code]).toEqual([undefined, 'DICT_UNAVAILABLE']);
    await tick();
    await vi.waitFor(() => expect(client.peek('status').error).toBeUndefined());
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
  [{ url: '/', watch: true }, '`watch` is true'],
  [{ url: '/', attrs: 'phone' }, '`attrs` must be a list'],
  [{ url: '/', timeout: 0 }, '`timeout` is 0'],
  [{ dictionaries: { size: [{ value: 1, label: 'Small' }] } }, '`dictionaries.size` must be'],
  [{ dictionaries: { size: { 1: { label: 'Small' } } } }, '`dictionaries.size` must be'],
])('refuses the options %j', (options, message) => {
  expect(() => createDictClient(options)).toThrow(message);
});
