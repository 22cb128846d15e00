import { once } from 'node:events';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';
import { createYoga } from 'graphql-yoga';
import { afterAll, beforeAll, expect, onTestFinished } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { launchChromium } from '../example/launchChromium.js';
import { schema } from './recipeServer.js';

/** How each framework shows a page. `signIn(tenant, key)` changes the tenant and, if given, the page's key. */
const START = {
  vue: `
    import { createApp, h, ref } from 'vue';
    import Antd from 'ant-design-vue';
    import ElementPlus from 'element-plus';
    import 'element-plus/dist/index.css';
    import { dictPlugin } from 'graphql-codebook/vue';
    const key = ref();
    const show = (next) => { key.value = next; };
    const given = Page.emits ? { onSave } : {};
    createApp(() => h(Page, { key: key.value, ...given })).use(ElementPlus).use(Antd).use(dictPlugin, client).mount(main);`,
  tsx: `
    import { StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import { DictProvider } from 'graphql-codebook/react';
    const root = createRoot(main);
    const show = (key) =>
      root.render(<StrictMode><DictProvider client={client}><Page key={key} onSave={onSave} /></DictProvider></StrictMode>);
    show();`,
};

function entry(components, extension) {
  const names = Object.keys(components).filter((name) => name.endsWith(extension));
  return `
    import { createDictClient } from 'graphql-codebook/client';
    ${names.map((name, i) => `import C${i} from 'page:${name}';`).join('')}
    const Page = { ${names.map((name, i) => `'/${name}': C${i}`)} }[location.pathname];
    const headers = { 'content-type': 'application/json' };
    const client = createDictClient({ url: '/graphql', watch: 300, headers: () => headers });
    const main = document.querySelector('#app');
    async function onSave(input) {
      const query = 'mutation ($input: StudentInput!) { saveStudent(input: $input) }';
      const body = JSON.stringify({ query, variables: { input } });
      const { errors } = await (await fetch('/graphql', { method: 'POST', headers, body })).json();
      if (errors) console.error(errors[0].message);
      return !errors;
    }
    window.signIn = (tenant, key) => {
      headers['x-tenant'] = tenant;
      client.reset();
      if (key) show(key);
    };
    ${START[extension]}`;
}

/** With no `folder`, the pages take the library from its source, and other packages from this repository. */
async function bundle(components, folder) {
  const extensions = [...new Set(Object.keys(components).map((name) => name.split('.').at(-1)))];
  const modules = { ...components, ...Object.fromEntries(extensions.map((one) => [one, entry(components, one)])) };
  const { outputFiles } = await build({
    entryPoints: Object.fromEntries(extensions.map((one) => [one, `page:${one}`])),
    bundle: true,
    write: false,
    minifyWhitespace: true,
    outdir: '/',
    jsx: 'automatic',
    tsconfigRaw: {},
    logLevel: 'error',
    define: {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    alias: folder
      ? {}
      : {
          'graphql-codebook/client': './src/client/index.ts',
          'graphql-codebook/vue': './src/client/vue/index.ts',
          'graphql-codebook/react': './src/client/react/index.ts',
        },
    plugins: [
      {
        name: 'pages',
        setup({ onResolve, onLoad }) {
          onResolve({ filter: /^page:/ }, ({ path }) => ({ path: path.slice('page:'.length), namespace: 'page' }));
          onLoad({ filter: /./, namespace: 'page' }, ({ path }) => ({
            contents: path.endsWith('.vue')
              ? compileScript(parse(modules[path]).descriptor, { id: path, inlineTemplate: true }).content
              : modules[path],
            loader: 'tsx',
            resolveDir: folder ?? process.cwd(),
          }));
        },
      },
    ],
  });
  return new Map(outputFiles.map(({ path, contents }) => [path.replace(/.*[/\\]/, '/'), contents]));
}

export const eventually = (read) => expect.poll(read, { timeout: 20_000 });

/** Serves each component as a page of its name while the file's tests run, and gives the function that opens one. */
export function servePages(components, createFolder = () => undefined) {
  let browser: Awaited<ReturnType<typeof launchChromium>>;
  let server: ReturnType<typeof createServer>;

  beforeAll(async () => {
    const files = await bundle(components, createFolder());
    const yoga = createYoga({ schema });
    server = createServer((request, response) => {
      if (request.url === '/graphql') return yoga(request, response);
      if (files.has(request.url)) return response.end(files.get(request.url));
      const extension = request.url.split('.').at(-1);
      response.setHeader('content-type', 'text/html; charset=utf-8');
      response.end(`<!doctype html><html lang="en"><title>Recipe</title>
      ${extension === 'vue' ? '<link rel="stylesheet" href="/vue.css">' : ''}
      <body style="font-family: sans-serif"><main><h1>Recipe</h1><div id="app"></div></main>
      <script src="/${extension}.js"></script>`);
    }).listen(0, '127.0.0.1');
    await once(server, 'listening');
    browser = await launchChromium();
  }, 600_000);

  afterAll(async () => {
    await browser?.close();
    server?.close().closeAllConnections();
  });

  /** Opens a page that must not warn. With SCREENSHOTS set to a folder, each check by axe also leaves a picture there. */
  return async function open(name, { mayWarn = /^$/ } = {}) {
    const page = await browser.newPage({ viewport: { width: 720, height: 560 }, reducedMotion: 'reduce' });
    page.setDefaultTimeout(20_000);
    // A page holds a whole component library, in its development build.
    page.setDefaultNavigationTimeout(60_000);
    const warnings = [];
    page.on('pageerror', (error) => warnings.push(error.message));
    page.on('console', (message) => ['warning', 'error'].includes(message.type()) && warnings.push(message.text()));
    onTestFinished(async () => {
      await page.close();
      expect(warnings.filter((text) => !mayWarn.test(text))).toEqual([]);
    });
    await page.goto(`http://127.0.0.1:${server.address().port}/${name}`);
    await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });

    async function violations(picture, ...ignored) {
      if (process.env.SCREENSHOTS)
        await page.screenshot({
          path: join(process.env.SCREENSHOTS, `${name}-${picture}.png`),
          animations: 'disabled',
        });
      const rules = Object.fromEntries(ignored.map((id) => [id, { enabled: false }]));
      const result = await page.evaluate((rules) => axe.run({ rules }), rules);
      return result.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
    }
    return { page, violations, text: () => page.locator('#app').innerText() };
  };
}
