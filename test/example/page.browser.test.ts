import { afterAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from './launchChromium.js';
import { staff, startDemo } from './startDemo.js';

const browser = await launchChromium();
afterAll(() => browser.close());
const demo = await startDemo();
afterAll(() => demo.stop());

const eventually = (read) => expect.poll(read, { timeout: 10_000 });

/** A tab with no internet. The test fails if the page throws or asks for anything outside the demo. */
async function openTab(path = '/', prepare = async (_page) => {}) {
  const context = await browser.newContext({ locale: 'en-US', viewport: { width: 1280, height: 900 } });
  const faults = [];
  await context.route(
    (url) => url.origin !== demo.url,
    (route) => {
      faults.push(route.request().url());
      return route.abort();
    },
  );
  const page = await context.newPage();
  page.setDefaultTimeout(15_000);
  page.on('pageerror', (error) => faults.push(error.message));
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await prepare(page);
  await page.goto(demo.url + path);
  return {
    page,
    column: (n) => page.locator(`.students tbody tr > :nth-child(${n})`).allTextContents(),
    phones: () => page.locator('.phone').allTextContents(),
    switchTo: (name) => page.getByRole('radio', { name, exact: true }).check(),
    async choose(name, option, within = page) {
      await within.getByRole('combobox', { name, exact: true }).click();
      await page.getByRole('option', { name: option, exact: true }).click();
    },
  };
}

const distinct = (values) => [...new Set(values)].sort();
const firstStudent = async (fields) =>
  (await demo.ask(`{ students { rows { ${fields} } } }`, staff)).data.students.rows[0];

it('shows labels in English and in Chinese, in the table and in the selects', async () => {
  const { page, column, switchTo, choose } = await openTab();
  await eventually(async () => distinct(await column(2))).toEqual(['Female', 'Male']);
  await choose('Gender', 'Female');
  await eventually(async () => distinct(await column(2))).toEqual(['Female']);
  await switchTo('中文');
  await eventually(async () => distinct(await column(2))).toEqual(['女']);
  await eventually(() => page.locator('.dict-select-value').allTextContents()).toEqual(['女']);
});

it('reveals phones to staff, finds one, and masks them again for a guest', async () => {
  const { page, phones, switchTo } = await openTab();
  const masked = Array(10).fill(expect.stringMatching(/^\d{3}\*{4}\d{4}$/));
  await eventually(phones).toEqual(masked);
  await switchTo('Staff');
  await eventually(phones).toEqual(Array(10).fill(expect.stringMatching(/^\d{11}$/)));
  const third = (await phones())[2];
  await page.getByLabel('Phone').fill(third);
  await eventually(phones).toEqual([third]);
  await switchTo('Guest');
  await eventually(phones).toEqual(masked);
});

it('pages through teachers by scrolling, and searches them by keyboard alone', async () => {
  const { page, column } = await openTab();
  const options = page.getByRole('option');
  await page.getByRole('combobox', { name: 'Status' }).focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('ArrowDown');
  await page.getByRole('option', { name: 'Show more' }).waitFor();
  await page.getByRole('listbox').evaluate((list) => list.scrollTo(0, list.scrollHeight));
  await eventually(() => options.count()).toBe(42);
  await page.keyboard.type('he jing');
  await eventually(() => options.allTextContents()).toEqual(['He Jing']);
  await page.keyboard.press('Enter');
  await eventually(async () => distinct(await column(5))).toEqual([expect.stringMatching(/^He Jing/)]);
});

it('cascades regions, and empties the lower levels when the province changes', async () => {
  const { page, column, choose } = await openTab();
  await choose('Province', '浙江省');
  await choose('City', '杭州市');
  await choose('County', '西湖区');
  await eventually(async () => distinct(await column(6))).toEqual(['China浙江省 / 杭州市 / 西湖区']);
  await choose('Province', '上海市');
  await eventually(() => column(6)).toEqual(Array(10).fill(expect.stringContaining('上海市')));
  expect(await page.locator('.dict-select-value').allTextContents()).toEqual(['上海市']);
});

it('saves a form without overwriting the masked phone, and stores a new one', async () => {
  const { page, column, phones, choose } = await openTab();
  const { phone, gender } = await firstStudent('phone gender');
  const form = page.getByRole('dialog');
  const edit = () => page.getByRole('button', { name: 'Edit' }).first().click();
  const save = () => form.getByRole('button', { name: 'Save' }).click();

  await edit();
  expect(await form.getByLabel('Phone').inputValue()).toContain('****');
  await form.getByLabel('Name').fill('Ada');
  await choose('Gender', gender ? 'Female' : 'Male', form);
  await save();
  await eventually(async () => (await column(1))[0]).toBe('Ada');
  expect(await firstStudent('phone gender')).toEqual({ phone, gender: 1 - gender });

  await edit();
  await form.getByLabel('Phone').fill('199****0000');
  await save();
  expect(await form.locator('input:invalid').getAttribute('id')).toBe('form-phone');
  await form.getByLabel('Phone').fill('13712345678');
  await save();
  await eventually(async () => (await phones())[0]).toBe('137****5678');
  expect(await firstStudent('phone')).toEqual({ phone: '13712345678' });
});

it('closes an open select on Escape, and only then the form', async () => {
  const { page } = await openTab();
  await page.getByRole('button', { name: 'Edit' }).first().click();
  await page.getByRole('dialog').getByRole('combobox', { name: 'Teacher' }).click();
  await page.getByRole('option', { name: 'Show more' }).waitFor();
  await page.keyboard.press('Escape');
  expect([await page.getByRole('listbox').count(), await page.getByRole('dialog').count()]).toEqual([0, 1]);
  await page.keyboard.press('Escape');
  await page.getByRole('dialog').waitFor({ state: 'detached' });
});

it('shows an edited label in the table and the filter at once, with its HTML as text', async () => {
  const html = '<img src=x onerror="throw 1"><b>Away</b>';
  const { page, column, switchTo, choose } = await openTab();
  await choose('Status', 'On leave');
  await switchTo('Staff');
  await page.getByRole('button', { name: 'Dictionaries' }).click();
  const row = page.getByRole('form', { name: 'leave' });
  await row.getByLabel('English').fill(html);
  await row.getByRole('button', { name: 'Save' }).click();
  await eventually(async () => distinct(await column(3))).toEqual([html]);
  await eventually(() => page.locator('.dict-select-value').allTextContents()).toEqual([html]);
  expect(await page.locator('main img, main b').count()).toBe(0);
});

it('adds an item, explains a duplicate without losing what was typed, and deletes', async () => {
  const { page, switchTo } = await openTab();
  await switchTo('Staff');
  await page.getByRole('button', { name: 'Dictionaries' }).click();
  await switchTo('Hobbies');
  const add = page.getByRole('form', { name: 'Add' });
  await add.getByLabel('Code').fill('1');
  await add.getByLabel('English').fill('Go');
  await add.getByRole('button').click();
  expect(await page.getByRole('alert').textContent()).toContain('already');
  await add.getByLabel('Code').fill('go');
  await add.getByRole('button').click();
  const added = page.getByRole('form', { name: 'go', exact: true });
  expect(await added.getByLabel('English').inputValue()).toBe('Go');
  page.once('dialog', (dialog) => dialog.accept());
  await added.getByRole('button', { name: 'Delete' }).click();
  await added.waitFor({ state: 'detached' });
});

it('keeps every phone and button on the screen of a phone', async () => {
  const { page, switchTo } = await openTab('/', (page) => page.setViewportSize({ width: 360, height: 740 }));
  await switchTo('Staff');
  await page.getByRole('button', { name: 'Dictionaries' }).click();
  await page.getByRole('form', { name: 'leave' }).waitFor();
  await page.locator('.phone').first().waitFor();
  const edges = await page
    .locator('.phone, button')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().right));
  expect(Math.max(...edges)).toBeLessThanOrEqual(360);
});

it('shows the table and pages it while a dictionary is still loading', async () => {
  const held = [];
  const { page, column } = await openTab('/', (page) =>
    page.route('**/graphql', (route) =>
      route.request().postData().includes('CodebookDicts') ? held.push(route) : route.continue(),
    ),
  );
  await eventually(async () => distinct(await column(2))).toEqual(['Female', 'Male']);
  await page.getByRole('button', { name: 'Next' }).click();
  await page.getByText('11–20 of 1,000').waitFor();
  await page.getByRole('combobox', { name: 'Gender' }).click();
  expect(await page.getByRole('listbox').textContent()).toBe('AllLoading…');
  expect(held).toHaveLength(1);
  await held[0].continue();
  await eventually(() => page.getByRole('option').allTextContents()).toEqual(['All', 'Female', 'Male']);
});

it('serves GraphiQL with no internet, with the first query filled in and the schema read', async () => {
  const { page } = await openTab('/graphql');
  await page.locator('.graphiql-query-editor').getByText('genderLabel').waitFor();
  await page.locator('.graphiql-execute-button').click();
  await page.locator('.graphiql-response').getByText('"genderLabel"').first().waitFor();
  await page.getByRole('button', { name: 'Show Documentation Explorer' }).click();
  await page.getByRole('link', { name: 'StudentFilter' }).waitFor();
}, 60_000);
