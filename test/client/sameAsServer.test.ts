import fc from 'fast-check';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { createDictClient } from 'graphql-codebook/client';
import { DictProvider, DictTag } from 'graphql-codebook/react';
import { createElement } from 'react';
import { renderToStaticMarkup } from 'react-dom/server';
import { describe, expect, it } from 'vitest';
import { labels, testServer } from './testServer.js';

/** Two clients of the same items: one asks a server, and one holds them itself. */
async function bothClients(items, options = {}) {
  const server = testServer(options);
  await server.define('own', items);
  return [server.client, createDictClient({ ...options, dictionaries: { own: items } })];
}

describe('a search in the browser', () => {
  const names = ['Hauptstraße', 'Straßenbahn', 'Straße', 'Ærø', 'Łódź', 'ＡＢＣ', '한국', 'Café'];
  const items = names.map((label, code) => ({ code, label }));

  it.each([
    ['strasse', ['Straße', 'Straßenbahn', 'Hauptstraße']],
    ['aero', ['Ærø']],
    ['LODZ', ['Łódź']],
    ['abc', ['ＡＢＣ']],
    ['하', []],
    ['7\u0001', []],
  ])('finds for %j what the server finds', async (text, found) => {
    for (const client of await bothClients(items)) expect(labels(await client.search('own', text))).toEqual(found);
  });

  it('ranks any items as the server does', async () => {
    const word = fc.string({ unit: fc.constantFrom(...'aÁsß1'), minLength: 1, maxLength: 3 });
    const property = fc.asyncProperty(fc.array(word, { minLength: 1 }), word, async (words, text) => {
      const [remote, local] = await bothClients(words.map((label, code) => ({ code, label })));
      expect(await local.search('own', text, { limit: 4 })).toEqual(await remote.search('own', text, { limit: 4 }));
    });
    await fc.assert(property, { seed: 1, numRuns: 30 });
  });
});

it.each(['1,3', ' 1 , 3,', '[1,3]', '["1", "3"]'])('a tag splits the codes %j as the server does', (value) => {
  const client = createDictClient({ dictionaries: { own: { 1: 'One', 3: 'Three' } } });
  const tag = createElement(DictTag, { type: 'own', value, separator: ',' });
  const html = renderToStaticMarkup(createElement(DictProvider, { client }, tag));
  expect(html.match(/(?<=>)[^<]+/g)).toEqual(['One', 'Three']);
});

it.each(['de', 'sv', 'zh-CN'])('orders by label in %s as the server does', async (locale) => {
  const names = ['Österreich', '中国', 'Zypern', 'Ägypten', '阿根廷', 'item 10', 'item 9', 'Deutschland', '巴西'];
  const own = names.map((label, code) => ({ code, label }));
  const schema = createCodebook({ dictionaries: { own } }).createSchema({ typeDefs: 'type Query { ok: Int }' });
  const { data } = await graphql({
    schema,
    source: `{ dict(type: "own", byLabel: true, locale: "${locale}") { label } }`,
  });
  const dict = createDictClient({ locale, dictionaries: { own } }).peek('own');
  expect(labels(dict.options({ byLabel: true }))).toEqual(labels(data.dict));
});

describe('a translation', () => {
  const itemWith = (tags) => ({ code: 1, label: 'plain', labels: Object.fromEntries(tags.map((tag) => [tag, tag])) });

  it.each([
    ['zh-CN', ['zh-Hans', 'zh-Hant'], 'zh-Hans'],
    ['zh-TW', ['zh-Hans', 'zh-Hant'], 'zh-Hant'],
    ['zh-HK', ['zh', 'zh-Hant'], 'zh-Hant'],
    ['zh-HK', ['zh-Hant', 'zh-Hant-HK', 'zh-TW'], 'zh-Hant-HK'],
    ['zh-Hant-HK', ['zh-HK', 'zh-Hant'], 'zh-Hant'],
    ['zh_hk', ['zh-CN', 'zh-MO', 'ZH_tw'], 'ZH_tw'],
    ['zh', ['zh-CN', 'zh-TW'], 'zh-CN'],
    ['zh-TW', ['zh'], 'zh'],
    ['zh-TW', ['zh-CN', 'en'], 'plain'],
    ['en', ['en-GB', 'en-US'], 'en-US'],
    ['en-US', ['en', 'en-Latn-US'], 'en'],
    ['fr-BE', ['fr-CA', 'fr-FR'], 'fr-FR'],
    ['de-LU', ['de-AT', 'de-CH'], 'de-AT'],
    ['sr-ME', ['sr', 'sr-Latn'], 'sr-Latn'],
    ['en_US.UTF-8', ['en', 'en-GB'], 'en'],
    ['und', ['en'], 'plain'],
    ['constructor', ['en'], 'plain'],
  ])('for %s among %j is %s, on the server and in the browser, in any order', async (locale, tags, label) => {
    for (const order of [tags, tags.toReversed()]) {
      for (const client of await bothClients([itemWith(order)], { locale })) {
        expect(labels(await client.load('own'))).toEqual([label]);
      }
    }
  });

  it('is searched in the script that is shown', async () => {
    const { client, define } = testServer();
    await define('own', [
      { code: 1, label: 'Software', labels: { 'zh-Hans': '软件', 'zh-Hant': '軟體' } },
      { code: 2, label: 'Floppy', labels: { zh: '软盘' } },
    ]);
    const found = async (locale, text) => {
      await client.setLocale(locale);
      return labels(await client.search('own', text));
    };
    expect(await found('zh-CN', '软')).toEqual(['软件', '软盘']);
    expect(await found('zh-HK', '软')).toEqual(['软盘']);
    expect(await found('zh-HK', '軟')).toEqual(['軟體']);
  });

  it('stays right when callers ask for more locales than the server remembers', async () => {
    const codebook = createCodebook({ dictionaries: { own: [itemWith(['zh-Hans', 'zh-Hant'])] } });
    for (let n = 0; n < 200; n++) {
      const locale = `zh-${n % 2 ? 'TW' : 'CN'}-x-${n}`;
      expect(await codebook.label('own', 1, { locale })).toBe(n % 2 ? 'zh-Hant' : 'zh-Hans');
    }
  });
});
