import { describe, expect, it, onTestFinished } from 'vitest';
import { antd, antdPages, elementPlus, holdAnswer, recipeContract } from './recipeContract.js';
import { codebook, recipe, tables } from './recipeServer.js';
import { eventually, servePages } from './servePages.js';

const open = servePages({
  ...antdPages,
  'select.vue': recipe('client', 'Fill the select', 1),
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
  'dependent.vue': recipe('vue', 'Dependent selects'),
  'tenant.vue': `
    <script setup>import { DictSelect, DictTag } from 'graphql-codebook/vue';</script>
    <template>
      <p><DictTag type="status" :value="1" /> <DictTag type="status" :value="2" /></p>
      <DictSelect type="status" :model-value="1" aria-label="Status" />
      <DictSelect type="teacher" :model-value="[1, 2]" aria-label="Teachers" remote multiple />
    </template>`,
  'colours.tsx': `
    import { DictTag } from 'graphql-codebook/react';
    const colours = 'gold #fadb14 yellow white black cyan lime red blue navy hotpink #fadb1440 sucess primary success warning danger info';
    const tags = <DictTag item={colours.split(' ').map((color) => ({ label: color, color }))} />;
    const pages = [['#000', '#fff'], ['#606266', '#f5f7fa'], ['#000000e0', '#fff'], ['#cfd3dc', '#141414'], ['#ffffffd9', '#1f1f1f']];
    export default () => pages.map(([color, background]) => <p key={color} style={{ color, background, padding: 8 }}>{tags}</p>);`,
  'tags.tsx': recipe('react', 'DictTag'),
});

it("the guide's first select shows the label of a disabled code", async () => {
  const { text } = await open('select.vue');
  await eventually(text).toContain('Auditing');
});

describe('the recipes for Element Plus', () => recipeContract(open, elementPlus));
describe('the recipes for Ant Design 6', () => recipeContract(open, antd));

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

it("replaces the first tenant's items in an open select, and ignores its slow answer", async () => {
  const { page, violations, text } = await open('tenant.vue');
  await eventually(text).toMatch(/Enrolled.*On leave.*Teacher 1.*Teacher 2/s);
  const slow = await holdAnswer(page, '"offset"');
  await page.getByRole('combobox', { name: 'Teachers' }).click();
  await slow.reached;
  expect(await violations('first')).toEqual([]);

  await page.evaluate(() => signIn('bolt'));
  expect(await text()).not.toMatch(/Enrolled|Teacher/);
  await eventually(() => page.getByRole('option').allInnerTexts()).toEqual(['Bolt tutor']);
  await slow.release();
  expect(await text()).toContain('Bolt member');
  expect(await text()).not.toMatch(/Enrolled|Teacher/);
  expect(await violations('second')).toEqual([]);
});

it('gives a tag of any colour the contrast of WCAG AA, on light and dark pages', async () => {
  const { page, violations, text } = await open('colours.tsx');
  await eventually(text).toContain('gold');
  expect(await violations('all')).toEqual([]);
  const { passes } = await page.evaluate(() => axe.run('.dict-tag', { runOnly: 'color-contrast' }));
  expect(passes[0].nodes).toHaveLength(await page.locator('.dict-tag').count());
});
