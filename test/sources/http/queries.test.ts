import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { httpSource } from 'graphql-codebook/http';
import { expect, it } from 'vitest';
import { serve } from './serve.js';

const sdl = 'type Query { sex: Int @dict(type: "sex")  size: Int @dict(type: "size") }';
const labelsByTenant = ({ types, query }) =>
  types.map((type) => ({ type, items: [{ code: 1, label: `${type} of ${query.get('tenant')}` }] }));

function start(options) {
  const codebook = createCodebook({ sources: [httpSource(options)], scope: (context) => context, onEvent() {} });
  const schema = codebook.apply(makeExecutableSchema({ typeDefs: [codebook.typeDefs, sdl] }));
  return (tenant) =>
    graphql({ schema, source: '{ sexLabel sizeLabel }', rootValue: { sex: 1, size: 1 }, contextValue: { tenant } });
}

const labelsOf = (tenant) => ({ data: { sexLabel: `sex of ${tenant}`, sizeLabel: `size of ${tenant}` } });

it("makes one request for each tenant, and never serves one another's labels", async () => {
  const { url, requests } = await serve(labelsByTenant);
  const query = start({ url });
  const tenants = ['a', 'b', null, 'a'];
  expect(await Promise.all(tenants.map(query))).toEqual(tenants.map(labelsOf));
  expect(await query('b')).toEqual(labelsOf('b'));
  expect(requests).toHaveLength(3);
});

it('asks a shared service once, without a tenant', async () => {
  const { url, requests } = await serve(labelsByTenant);
  const query = start({ url, shared: true });
  expect([await query('a'), await query('b')]).toEqual([labelsOf(null), labelsOf(null)]);
  expect(requests).toHaveLength(1);
});

it('is unavailable behind a login page, and hides the address', async () => {
  const { url } = await serve((_, response) => void response.end('<html>Sign in</html>'));
  const result = await start({ url })('a');
  expect(result.errors.map(({ extensions }) => extensions.code)).toEqual(['DICT_UNAVAILABLE', 'DICT_UNAVAILABLE']);
  expect(JSON.stringify(result)).not.toContain('127.0.0.1');
});

it('serves the last good labels while the service fails', async () => {
  const { url, requests } = await serve((seen, response) =>
    requests.length === 1 ? labelsByTenant(seen) : void response.writeHead(503).end(),
  );
  const query = start({ url, ttl: 1 });
  await query('a');
  await expect.poll(async () => (await query('a')) && requests.length, { timeout: 15_000 }).toBeGreaterThan(1);
  expect(await query('a')).toEqual(labelsOf('a'));
});

it.each([1, undefined])(
  "gets each type from RuoYi's own route, with a typesPerRequest of %s",
  async (typesPerRequest) => {
    const { url, requests } = await serve(({ path }) => {
      const dictType = path.split('/').at(-1);
      return { code: 200, msg: '操作成功', data: [{ dictType, dictValue: '1', dictLabel: `${dictType} of all` }] };
    });
    const query = start({
      url: ([type]) => `${url}/data/type/${encodeURIComponent(type)}`,
      typesPerRequest,
      shared: true,
      map: ({ data }) =>
        data.map((row) => ({ type: row.dictType, items: [{ code: row.dictValue, label: row.dictLabel }] })),
    });
    expect(await query('a')).toEqual(labelsOf('all'));
    expect(requests.map(({ path }) => path).sort()).toEqual(['/dict/data/type/sex', '/dict/data/type/size']);
  },
);
