import { gzipSync } from 'node:zlib';
import { httpSource } from 'graphql-codebook/http';
import { describe, expect, it } from 'vitest';
import { serve } from './serve.js';

const dictionary = (type, label = type) => ({ type, items: [{ code: 1, label }] });
const echo = ({ types }) => types.map((type) => dictionary(type));
const sending = (body, headers = {}, status = 200) =>
  serve((_, response) => void response.writeHead(status, headers).end(body));

describe('requests', () => {
  it('asks for many types in one call, and keeps only those', async () => {
    const { url, requests } = await serve(() => [dictionary('a'), dictionary('unasked')]);
    const source = httpSource({ url: `${url}?key=x%20y`, headers: { authorization: 'Bearer t' } });
    expect(await source.load(['a', 'b'], {})).toEqual([dictionary('a')]);
    expect(requests).toMatchObject([
      { path: '/dict?key=x%20y&types=a&types=b', headers: { authorization: 'Bearer t', accept: 'application/json' } },
    ]);
  });

  it('sends any type as text, and leaves out what cannot be one', async () => {
    const { url, requests } = await serve(echo);
    const types = ['a,b', 'x&tenant=2', '../#?', '性别', '__proto__', '1 + 1%'];
    const loaded = await httpSource({ url }).load([...types, 'x'.repeat(20_000), '\ud800', 'a\r\n', ''], {});
    expect(loaded).toEqual(types.map((type) => dictionary(type)));
    expect(requests[0].query.has('tenant')).toBe(false);
  });

  it('spreads 1,000 types over short URLs that each name the tenant', async () => {
    const { url, requests } = await serve(echo);
    const types = Array.from({ length: 1000 }, (_, index) => `字典_${index}`);
    const loaded = await httpSource({ url }).load(types, { tenant: 7 });
    expect(loaded.map(({ type }) => type).sort()).toEqual(types.toSorted());
    expect(requests.length).toBeLessThan(40);
    expect(requests.filter(({ path, query }) => path.length > 2000 || query.get('tenant') !== '7')).toEqual([]);
  });

  it.each([0, '', 'a&tenant=b', ' 甲', 2n ** 60n])('sends the tenant %o, and no other', async (tenant) => {
    const { url, requests } = await serve(echo);
    await httpSource({ url: `${url}?org=1`, tenantParam: 'org' }).load(['a'], { tenant });
    expect(requests[0].query.getAll('org')).toEqual([String(tenant)]);
  });

  it('lets functions build the URL and the headers', async () => {
    const { url, requests } = await serve(() => []);
    await httpSource({
      url: (types) => `${url}?keys=${types.map(encodeURIComponent).join(',')}`,
      headers: async ({ tenant }) => ({ 'tenant-id': String(tenant) }),
      tenantParam: false,
    }).load(['a', 'b'], { tenant: 7 });
    expect(requests).toMatchObject([{ path: '/dict?keys=a,b', headers: { 'tenant-id': '7' } }]);
  });

  it.each([
    [1, [['a'], ['b'], ['c']]],
    [2, [['a', 'b'], ['c']]],
  ])('carry at most %i types when told to', async (typesPerRequest, sent) => {
    const { url, requests } = await serve(echo);
    expect(await httpSource({ url, typesPerRequest }).load(['a', 'b', 'c'], {})).toHaveLength(3);
    expect(requests.map(({ types }) => types).sort()).toEqual(sent);
  });

  it('are not split for a url function that needs no types', async () => {
    const { url, requests } = await serve(() => [dictionary('a'), dictionary('b')]);
    expect(await httpSource({ url: () => url }).load(['a', 'b'], {})).toHaveLength(2);
    expect(requests).toHaveLength(1);
  });

  it('never leave their route for a type made of dots', async () => {
    const { url, requests } = await serve(() => []);
    const source = httpSource({ url: ([type]) => `${url}/${encodeURIComponent(type)}`, typesPerRequest: 1 });
    await source.load(['.', '..', '../a'], {});
    expect(requests.map(({ path }) => path)).toEqual(['/dict/..%2Fa']);
  });

  it('lists the types that it was told of, and asks for no others', async () => {
    const { url, requests } = await serve(echo);
    const source = httpSource({ url, types: ['a'] });
    expect(await source.list({})).toEqual([{ type: 'a' }]);
    expect(await source.load(['b'], {})).toEqual([]);
    await source.load(['a', 'b'], {});
    expect(requests.map(({ types }) => types)).toEqual([['a']]);
  });
});

describe('responses', () => {
  it('are mapped, with rows of one type joined and 64-bit codes exact', async () => {
    const { url } = await sending(
      '{"data":[[1123598814738675201,"\\"1123598814738675201"],[0.30000000000000004,"B"]]}',
    );
    const map = ({ data }) => data.map(([code, label]) => ({ type: 'a', items: [{ code, label }] }));
    const items = [
      { code: '1123598814738675201', label: '"1123598814738675201' },
      { code: 0.1 + 0.2, label: 'B' },
    ];
    expect(await httpSource({ url, map }).load(['a'], {})).toEqual([{ type: 'a', items }]);
  });

  it.each([
    ['application/json; charset=GBK', '\xc4\xd0'],
    ['text/html;charset=ISO-8859-1', '\xe7\x94\xb7'],
  ])('are decoded when labelled %s', async (contentType, label) => {
    const bytes = Buffer.from(JSON.stringify([dictionary('a', label)]), 'latin1');
    const { url } = await sending(bytes, { 'content-type': contentType });
    expect(await httpSource({ url }).load(['a'], {})).toEqual([dictionary('a', '男')]);
  });

  it.each([
    ['status 404', '[]', {}, 404],
    ['status 500', '[]', {}, 500],
    ['Redirects are not followed', '', { location: '/login' }, 302],
    ['empty', '', {}, 204],
    ['an HTML or XML page', '\n<!doctype html><title>Sign in</title>', { 'content-type': 'application/json' }],
    ['not valid JSON', '[{"type":"a"'],
    ['not valid UTF-8', Buffer.from('["\xc4\xd0"]', 'latin1')],
    ["{ code: 401, msg: 'expired' }, not a list", '{"code":401,"msg":"expired"}'],
    ['not a list of { type, items }', '[{"code":1,"label":"A"}]'],
    ['larger than 1000 bytes', '[', { 'content-length': '1001' }],
    ['larger than 1000 bytes', gzipSync(`[${' '.repeat(5000)}]`), { 'content-encoding': 'gzip' }],
  ])('fail the load, without the token: %s', async (message, ...response) => {
    const { url, requests } = await sending(...response);
    const error = await httpSource({ url: `${url}?token=secret`, maxBytes: 1000 })
      .load(['a'], {})
      .catch((error) => error);
    expect(error.message).toContain(`GET ${url}: `);
    expect(error.message).toContain(message);
    expect(error.message).not.toContain('secret');
    expect(requests).toHaveLength(1);
  });

  it('fail the load when map gives no list', async () => {
    const { url } = await sending('{"code":500}');
    await expect(httpSource({ url, map: (body) => body.data }).load(['a'], {})).rejects.toThrow('`map` gave undefined');
  });

  it('fail the load with what map throws', async () => {
    const { url } = await sending('{"msg":"expired"}');
    const map = ({ msg }) => Promise.reject(new Error(msg));
    await expect(httpSource({ url, map }).load(['a'], {})).rejects.toThrow(`GET ${url}: \`map\` threw: expired`);
  });

  it('fail the whole load when one of its requests fails', async () => {
    const { url } = await serve((seen, response) => (seen.types.includes('t999') ? void response.destroy() : []));
    const types = Array.from({ length: 1000 }, (_, index) => `t${index}`);
    await expect(httpSource({ url }).load(types, {})).rejects.toThrow('cannot be reached');
  });

  it.each([
    ['never start', () => {}],
    ['never end', (_, response) => void response.write('[')],
  ])('meet the time limit when they %s', async (_, answer) => {
    const { url } = await serve(answer);
    await expect(httpSource({ url, timeout: 100 }).load(['a'], {})).rejects.toThrow('No whole answer within 100 ms');
  });

  it('blame no single request where several pass the time limit', async () => {
    const { url } = await serve(({ types }) => (types[0] === 'a' ? [] : undefined));
    const source = httpSource({ url, typesPerRequest: 1, timeout: 100 });
    await expect(source.load(['a', 'b'], {})).rejects.toThrow(/^2 requests to http:[^ ]+: No whole answer/);
  });
});

describe('options', () => {
  it('give a name that hides the URL and differs between URLs', () => {
    const [one, other] = [1, 2].map((app) => httpSource({ url: `https://example.com/?app=${app}` }).name);
    expect(one).toMatch(/^http-[\da-f]{6}$/);
    expect(other).not.toBe(one);
    const options = { name: 'erp', ttl: 5, shared: true };
    expect(httpSource({ url: 'https://example.com', ...options })).toMatchObject(options);
  });

  it('are checked at once, and secrets stay out of the message', () => {
    const url = 'https://me:secret@example.com';
    const build = () => httpSource({ url, headers: { a: 'secret\nb' }, timeout: '5', mapp: 1, tenantParam: false });
    expect(build).toThrow(/5 mistakes.*\.url.*\.headers.*\.timeout: It is a string.*\.mapp.*\.tenantParam/s);
    expect(build).not.toThrow(/secret/);
  });

  it.each([
    [{ typesPerRequest: 0 }, 'httpSource.typesPerRequest: It is 0. Give a whole number, 1 or more.'],
    [{ typePerRequest: 1 }, 'Did you mean "typesPerRequest"?'],
    [{ types: ['a', 1] }, 'httpSource.types[1]: It is 1.'],
    [{ url: undefined }, 'httpSource.url: It is missing.'],
  ])('name the place and the remedy for %j', (given, message) => {
    expect(() => httpSource({ url: 'https://example.com', ...given })).toThrow(message);
  });

  it('must be an object', () => {
    expect(() => httpSource(undefined)).toThrow('as in httpSource({ url })');
  });
});
