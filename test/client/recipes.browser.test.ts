import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { areaList } from '@vant/area-data';
import { build } from 'esbuild';
import { createCodebook } from 'graphql-codebook';
import { createYoga } from 'graphql-yoga';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import { compileScript, parse } from 'vue/compiler-sfc';
import { readBlocks } from '../docs/readBlocks.js';
import { launchChromium } from '../example/launchChromium.js';

/** The first component under a heading of the manual, exactly as it stands there. */
function recipe(page, heading) {
  const section = readFileSync(`docs/${page}.md`, 'utf8').split(`\n## ${heading}\n`)[1];
  return readBlocks(section).find(({ language }) => ['vue', 'tsx'].includes(language)).code;
}

const components = {
  'form.vue': recipe('vue', 'Element Plus'),
  'antd.vue': recipe('vue', 'Ant Design Vue'),
  'remote.vue': recipe('vue', 'Remote search'),
  'control.vue': recipe('vue', 'DictSelect'),
  'table.vue': `
    <script setup>import { DictSelect, DictTag } from 'graphql-codebook/vue';</script>
    <template>
      <el-table :data="[1, 2, 3].map((id) => ({ id }))" height="140" style="transform: translateX(20px)">
        <el-table-column label="Region" #default="{ row }">
          <DictSelect type="region" roots-only :aria-label="'Region ' + row.id" />
        </el-table-column>
        <el-table-column label="Status" #default="{ row }"><DictTag type="status" :value="row.id" /></el-table-column>
      </el-table>
      <label style="position: fixed; bottom: 8px; right: 8px"><b>Low</b> <DictSelect type="teacher" remote multiple /></label>
    </template>`,
  'form.tsx': recipe('react', 'Ant Design'),
  'remote.tsx': recipe('react', 'Remote search'),
  'tags.tsx': recipe('react', 'DictTag'),
};

const entry = (extension, start) => {
  const names = Object.keys(components).filter((name) => name.endsWith(extension));
  return `
    import { createDictClient } from 'graphql-codebook/client';
    ${names.map((name, i) => `import C${i} from 'page:${name}';`).join('')}
    const Page = { ${names.map((name, i) => `'/${name}': C${i}`)} }[location.pathname];
    const client = createDictClient({ url: '/graphql', watch: 300 });
    const main = document.querySelector('#app');
    ${start}`;
};

const modules = {
  ...components,
  vue: entry(
    '.vue',
    `import { createApp } from 'vue';
    import Antd from 'ant-design-vue';
    import ElementPlus from 'element-plus';
    import 'element-plus/dist/index.css';
    import { dictPlugin } from 'graphql-codebook/vue';
    createApp(Page).use(ElementPlus).use(Antd).use(dictPlugin, client).mount(main);`,
  ),
  tsx: entry(
    '.tsx',
    `import { StrictMode } from 'react';
    import { createRoot } from 'react-dom/client';
    import { DictProvider } from 'graphql-codebook/react';
    createRoot(main).render(<StrictMode><DictProvider client={client}><Page /></DictProvider></StrictMode>);`,
  ),
};

async function bundle() {
  const { outputFiles } = await build({
    entryPoints: { vue: 'page:vue', tsx: 'page:tsx' },
    bundle: true,
    write: false,
    outdir: '/',
    jsx: 'automatic',
    logLevel: 'error',
    define: {
      __VUE_OPTIONS_API__: 'true',
      __VUE_PROD_DEVTOOLS__: 'false',
      __VUE_PROD_HYDRATION_MISMATCH_DETAILS__: 'false',
    },
    alias: {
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
            resolveDir: process.cwd(),
          }));
        },
      },
    ],
  });
  return new Map(outputFiles.map(({ path, contents }) => [path.replace(/.*[/\\]/, '/'), contents]));
}

const regions = (list, digits) =>
  Object.entries(list).map(([code, label]) => ({
    code,
    label,
    parent: digits && code.slice(0, digits).padEnd(6, '0'),
  }));
const tables = {
  gender: [
    { code: 0, label: 'Female' },
    { code: 1, label: 'Male' },
  ],
  status: [
    { code: 1, label: 'Enrolled', color: 'success' },
    { code: 2, label: 'On leave', color: 'warning' },
    { code: 3, label: 'Auditing', enabled: false },
  ],
  hobby: [
    { code: 'chess', label: 'Chess' },
    { code: 'music', label: 'Music' },
  ],
  region: [...regions(areaList.province_list), ...regions(areaList.city_list, 2), ...regions(areaList.county_list, 4)],
};
const teachers = Array.from({ length: 100 }, (_, i) => ({ code: i + 1, label: `Teacher ${i + 1}` }));
const subjectOf = ({ code }) => (code % 2 ? 'math' : 'art');

const codebook = createCodebook({
  sources: [{ name: 'tables', load: (types) => types.map((type) => ({ type, items: tables[type] })) }],
  lookups: {
    teacher: {
      filters: ['subject'],
      find: (codes) => teachers.filter(({ code }) => codes.includes(String(code))),
      search: ({ search = '', filters, offset, limit }) =>
        teachers
          .filter((teacher) => teacher.label.includes(search) && (!filters || filters.subject === subjectOf(teacher)))
          .slice(offset, offset + limit),
    },
  },
  access: { teacher: true },
});

let browser: Awaited<ReturnType<typeof launchChromium>>;
let server: ReturnType<typeof createServer>;

beforeAll(async () => {
  const files = await bundle();
  const yoga = createYoga({ schema: codebook.createSchema({ typeDefs: 'type Query { ok: Int }' }) });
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
}, 120_000);

afterAll(async () => {
  await browser?.close();
  server?.close().closeAllConnections();
});

const eventually = (read) => expect.poll(read, { timeout: 10_000 });

/** Opens a page that must not warn. With SCREENSHOTS set to a folder, each check by axe also leaves a picture there. */
async function open(name) {
  const page = await browser.newPage({ viewport: { width: 720, height: 560 }, reducedMotion: 'reduce' });
  page.setDefaultTimeout(10_000);
  const warnings = [];
  page.on('pageerror', (error) => warnings.push(error.message));
  page.on('console', (message) => ['warning', 'error'].includes(message.type()) && warnings.push(message.text()));
  onTestFinished(async () => {
    await page.close();
    expect(warnings).toEqual([]);
  });
  await page.goto(`http://127.0.0.1:${server.address().port}/${name}`);
  await page.addScriptTag({ path: createRequire(import.meta.url).resolve('axe-core/axe.min.js') });

  async function violations(picture, ...ignored) {
    if (process.env.SCREENSHOTS)
      await page.screenshot({ path: join(process.env.SCREENSHOTS, `${name}-${picture}.png`), animations: 'disabled' });
    const rules = Object.fromEntries(ignored.map((id) => [id, { enabled: false }]));
    const result = await page.evaluate((rules) => axe.run({ rules }), rules);
    return result.violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.slice(0, 160)}`));
  }
  return { page, violations, text: () => page.locator('#app').innerText() };
}

describe.each([
  { library: 'Element Plus', extension: 'vue', box: '.el-select', option: '.el-select-dropdown__item:visible' },
  { library: 'Ant Design', extension: 'tsx', box: '.ant-select', option: '.ant-select-item-option:visible' },
])('the recipes for $library', ({ extension, box, option }) => {
  it('show labels for numbers, a disabled code and a tree, and choose from each', async () => {
    const { page, violations, text } = await open(`form.${extension}`);
    await eventually(text).toMatch(/Auditing.*海淀区/s);
    expect(await page.getByRole('radio', { name: 'Male', exact: true }).isChecked()).toBe(true);
    expect(await page.getByRole('checkbox', { name: 'Chess' }).isChecked()).toBe(true);
    const home = page.getByLabel('Home');
    const homeText = async () => `${await home.inputValue()} ${await text()}`;
    expect(await homeText()).toContain('广东省 / 广州市 / 天河区');
    // The libraries' own palettes fall short of axe's contrast.
    expect(await violations('filled', 'color-contrast')).toEqual([]);

    await page.locator(box).first().click();
    await eventually(() => page.locator(option).allInnerTexts()).toEqual(['Enrolled', 'On leave', 'Auditing']);
    expect(await page.locator(option).last().getAttribute('class')).toContain('disabled');
    await page.locator(option).first().click();
    await eventually(text).toContain('Enrolled');
    await eventually(() => page.locator(option).count()).toBe(0);

    await home.click({ force: true });
    const roots = page.getByRole('menu').first().locator('li');
    await eventually(() => roots.count()).toBe(Object.keys(areaList.province_list).length);
    await page.getByText('越秀区').click();
    await eventually(homeText).toContain('广东省 / 广州市 / 越秀区');
  });

  it('search on the server with a filter, page by page, and label the current value', async () => {
    const { page, violations, text } = await open(`remote.${extension}`);
    const offered = () => page.locator(option).allInnerTexts();
    await eventually(text).toContain('Teacher 87');
    expect(await violations('closed', 'color-contrast')).toEqual([]);

    await page.locator(box).click();
    await eventually(async () => (await offered()).slice(0, 3)).toEqual(['Teacher 87', 'Teacher 1', 'Teacher 3']);
    if (extension === 'vue') await page.getByRole('button', { name: 'Show more' }).click();
    await eventually(async () => {
      await page.locator(option).nth(4).dispatchEvent('wheel', { deltaY: 120, bubbles: true });
      return offered();
    }).toContain('Teacher 41');

    await page.getByRole('combobox').fill('Teacher 9');
    await eventually(offered).toEqual([9, 91, 93, 95, 97, 99, 87].map((code) => `Teacher ${code}`));
    await page.locator(option).nth(2).click();
    await eventually(text).toContain('Teacher 93');

    // Typing into a closed select both opens it and searches.
    await eventually(offered).toEqual([]);
    await page.getByRole('combobox').press('5');
    await eventually(async () => (await offered()).slice(0, 3)).toEqual(['Teacher 5', 'Teacher 15', 'Teacher 25']);
  });
});

it('has a recipe for Ant Design Vue that shows labels, searches them, and keeps one code for a path', async () => {
  const { page, text } = await open('antd.vue');
  await eventually(text).toMatch(/Auditing.*广东省 \/ 广州市 \/ 天河区.*海淀区/s);
  expect(await page.getByRole('radio', { name: 'Male', exact: true }).isChecked()).toBe(true);
  expect(await page.getByRole('checkbox', { name: 'Chess' }).isChecked()).toBe(true);

  await page.getByLabel('Status').pressSequentially('leave');
  await eventually(() => page.locator('.ant-select-item-option:visible').allInnerTexts()).toEqual(['On leave']);
  await page.keyboard.press('Enter');
  await page.getByLabel('Home').click({ force: true });
  await page.getByText('越秀区').click();
  await eventually(text).toMatch(/On leave.*广东省 \/ 广州市 \/ 越秀区/s);
});

describe('DictSelect', () => {
  /** Leaves out what axe says of `el-table` itself. */
  const ours = (violations) =>
    violations.filter((found) => !found.includes('class="el-') && !found.includes('class="cell'));

  it('is validated, submitted and reset by its form, and tells of choices only', async () => {
    const { page, violations } = await open('control.vue');
    const input = page.getByRole('combobox');
    const state = () =>
      page.locator('form').evaluate((form) => [form.checkValidity(), [...new FormData(form)], form.changes ?? 0]);
    await page.locator('form').evaluate((form) =>
      form.addEventListener('change', () => {
        form.changes = (form.changes ?? 0) + 1;
      }),
    );
    await input.pressSequentially('zzz');
    await page.getByText('No matches').waitFor();
    expect(await state()).toEqual([false, [['gender', '']], 0]);
    expect(await violations('no-match')).toEqual([]);
    await input.blur();
    expect(await state()).toEqual([false, [['gender', '']], 0]);

    await input.click();
    await page.getByRole('option', { name: 'Female' }).click();
    expect(await state()).toEqual([true, [['gender', '0']], 1]);
    expect(await page.locator('output').innerText()).toBe('Female');

    await page.getByRole('button', { name: 'Reset' }).click();
    expect(await state()).toEqual([false, [['gender', '']], 1]);
  });

  it('shows its whole list from a table cell without scrolling the table, and opens upwards at the bottom', async () => {
    const { page, violations } = await open('table.vue');
    const list = page.locator('.dict-select-list');
    const isWhole = () =>
      list.evaluate((element) => {
        const { left, right, top, bottom } = element.getBoundingClientRect();
        const corners = [left + 6, right - 6].flatMap((x) => [top + 6, bottom - 6].map((y) => [x, y]));
        return bottom - top > 200 && corners.every(([x, y]) => element.contains(document.elementFromPoint(x, y)));
      });
    const input = page.getByRole('combobox', { name: 'Region 2' });
    const before = await input.boundingBox();
    await input.click();
    await eventually(isWhole).toBe(true);
    await input.press('End');
    expect(await input.boundingBox()).toEqual(before);
    const last = await page.getByRole('option').last().boundingBox();
    const frame = await list.boundingBox();
    expect(last.y + last.height).toBeLessThanOrEqual(frame.y + frame.height);
    expect(frame.y - before.y).toBeGreaterThan(0);
    expect(frame.y - before.y).toBeLessThan(40);
    expect(ours(await violations('cell'))).toEqual([]);

    const low = page.getByRole('combobox', { name: 'Low' });
    const searching = page.waitForRequest((request) => request.postData()?.includes('"offset"'));
    let release: () => void;
    const released = new Promise<void>((resolve) => {
      release = resolve;
    });
    await page.route('**/graphql', (route) => released.then(() => route.continue()));
    await low.click();
    await searching;
    await page.getByText('Loading…').waitFor();
    expect(ours(await violations('loading'))).toEqual([]);
    release();
    await page.getByRole('option', { name: 'Teacher 2', exact: true }).click();
    await eventually(isWhole).toBe(true);
    await page.getByText('Low').click();
    await low.press('ArrowDown');
    await page.getByRole('option', { name: 'Teacher 2', exact: true, selected: true }).waitFor();
    expect((await list.boundingBox()).y).toBeLessThan((await low.boundingBox()).y);
    expect(ours(await violations('low'))).toEqual([]);
  });
});

it('brings an edit to other tabs through `watch`, as text', async () => {
  const tabs = [await open('tags.tsx'), await open('table.vue')];
  for (const { text } of tabs) await eventually(text).toContain('Enrolled');
  expect(await tabs[0].text()).toMatch(/Chess\s+Unknown\s+Overdue/);

  const before = tables.status;
  onTestFinished(async () => {
    tables.status = before;
    await codebook.invalidate('status');
  });
  tables.status = [{ ...before[0], label: '<b>Studying</b>' }, ...before.slice(1)];
  await codebook.invalidate('status');
  for (const { text } of tabs) await eventually(text).toContain('<b>Studying</b>');
  expect(await tabs[0].violations('edited')).toEqual([]);
});
