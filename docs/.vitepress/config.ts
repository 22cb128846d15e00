import { cpSync, readFileSync } from 'node:fs';
import { join, posix, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { defineConfig, type MarkdownRenderer, type Plugin } from 'vitepress';
import { anchorOf } from './anchorOf.js';
import { routeOf } from './routeOf.js';
import { sidebarOf } from './sidebarOf.js';

const root = fileURLToPath(new URL('../..', import.meta.url));
const read = (file: string) => readFileSync(join(root, file), 'utf8');
const base = process.env.DOCS_BASE ?? '/';

/** Files that a page links to and that are no pages, such as the SDL. The site serves a copy of each as text. */
const linkedFiles = new Set<string>();
const copyOf = (file: string) => `source/${file}.txt`;

/** Pages link to each other by their paths in the repository, which this turns into their routes. */
function routeLinks(markdown: MarkdownRenderer) {
  markdown.core.ruler.push('route-links', ({ tokens, env }) => {
    const page = relative(root, env.realPath ?? env.path ?? root).replaceAll(sep, '/');
    for (const token of tokens.flatMap(({ children }) => children ?? [])) {
      const [, path, anchor = ''] = /^([^:#]+)(#.*)?$/.exec(token.attrGet('href') ?? '') ?? [];
      if (!path) continue;
      const file = posix.join(posix.dirname(page), path);
      if (file.endsWith('.md')) {
        token.attrSet('href', `/${routeOf(file)}${anchor}`);
      } else {
        linkedFiles.add(file);
        token.attrSet('href', base + copyOf(file));
        token.attrSet('target', '_blank');
      }
    }
  });
}

/**
 * VitePress 1 picks a page's search index by its path before rewrites, so every page is in the English one, and the
 * Chinese pages would search nothing. They get that index too, which also finds the pages that have no translation.
 */
const shareSearchIndex: Plugin = {
  name: 'share-search-index',
  transform: (code, id) => (id === '/@localSearchIndex' ? code.replace(/"root":([^}]+)/, '$&, "zh":$1') : undefined),
};

export default defineConfig({
  title: 'graphql-codebook',
  description: JSON.parse(read('package.json')).description,
  base,
  srcDir: '..',
  srcExclude: ['!(docs)/*/**', '!(docs)/*.md'],
  rewrites: routeOf,
  // The tutorials link to the reader's own server.
  ignoreDeadLinks: [/^http:\/\/127\.0\.0\.1/],
  markdown: { anchor: { slugify: anchorOf }, attrs: { disable: true }, config: routeLinks },
  vite: { plugins: [shareSearchIndex] },
  buildEnd({ outDir }) {
    for (const file of linkedFiles) cpSync(join(root, file), join(outDir, copyOf(file)));
  },
  locales: {
    root: { label: 'English', lang: 'en', themeConfig: { sidebar: sidebarOf(read('README.md')) } },
    zh: {
      label: '简体中文',
      lang: 'zh-CN',
      themeConfig: {
        sidebar: sidebarOf(read('README.zh-CN.md')),
        outline: { label: '本页目录' },
        docFooter: { prev: '上一页', next: '下一页' },
        sidebarMenuLabel: '目录',
        returnToTopLabel: '回到顶部',
        darkModeSwitchLabel: '深色模式',
      },
    },
  },
  themeConfig: {
    // Only some pages have a translation, and those link to it themselves.
    i18nRouting: false,
    search: {
      provider: 'local',
      options: {
        miniSearch: {
          options: {
            // Chinese has no spaces, so each character is a term, and a result must have them all.
            tokenize: (text) => text.match(/\p{Script=Han}|[^\p{Script=Han}\P{L}]+|\d+/gu) ?? [],
          },
          searchOptions: { combineWith: 'AND' },
        },
        locales: {
          zh: {
            translations: {
              button: { buttonText: '搜索', buttonAriaLabel: '搜索' },
              modal: {
                noResultsText: '没有找到',
                footer: { selectText: '选择', navigateText: '切换', closeText: '关闭' },
              },
            },
          },
        },
      },
    },
  },
});
