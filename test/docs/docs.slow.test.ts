import { parse } from 'graphql';
import { describe, expect, it } from 'vitest';
import { routeOf } from '../../docs/.vitepress/routeOf.js';
import { sidebarOf } from '../../docs/.vitepress/sidebarOf.js';
import { brokenLinksOf } from './brokenLinksOf.js';
import { readBlocks } from './readBlocks.js';
import { readPages } from './readPages.js';
import { typeErrorsOf } from './typeErrorsOf.js';

const pages = readPages();
const blocksOf = ({ path, text }) => readBlocks(text).map((block) => ({ path, ...block }));
const blocksIn = (...languages) => pages.flatMap(blocksOf).filter(({ language }) => languages.includes(language));

describe('the manual', () => {
  it('has TypeScript examples that type-check, each on its own', { timeout: 180_000 }, () => {
    const examples = blocksIn('ts', 'tsx');
    expect(examples.map(({ path }) => path.split(/[/\\]/)[0])).toEqual(expect.arrayContaining(['docs', 'src']));

    // A wrong example goes in with them, to show that the check can fail.
    const text = "Wrong:\n```ts\nimport { createCodebook } from 'graphql-codebook';\ncreateCodebook({ nope: 1 });\n```";
    expect(typeErrorsOf([...examples, ...blocksOf({ path: 'wrong.md', text })])).toEqual([
      expect.stringMatching(/^wrong\.md:4: .*'nope'/),
    ]);
  });

  it.each(blocksIn('graphql'))('has GraphQL that parses at $path:$line', ({ code }) => {
    expect(() => parse(code)).not.toThrow();
  });

  it('has links that resolve', () => {
    expect(pages.filter(({ path }) => path.endsWith('.md')).flatMap(brokenLinksOf)).toEqual([]);
  });

  it.each(['README.md', 'README.zh-CN.md'])('has every page in the sidebar that %s gives', (readme) => {
    const links = sidebarOf(pages.find(({ path }) => path === readme).text).flatMap(({ items }) => items);
    const inEnglish = (link) => link.replace(/^\/zh/, '');
    const routes = pages.filter(({ path }) => path.startsWith('docs')).map(({ path }) => `/${routeOf(path)}`);
    expect(links.map(({ link }) => inEnglish(link))).toEqual(expect.arrayContaining(routes.map(inEnglish)));
  });

  it('would be told of a link to a missing page or heading', () => {
    const text = '[a](servers.md#response-caches) [b](servers.md#nope) [c](nope.md) [d](https://example.com/nope)';
    expect(brokenLinksOf({ path: 'docs/wrong.md', text })).toEqual([
      'docs/wrong.md: servers.md#nope',
      'docs/wrong.md: nope.md',
    ]);
  });
});
