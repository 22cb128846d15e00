import { readFileSync } from 'node:fs';
import axe from 'axe-core';
import { readSheet } from 'read-excel-file/node';
import { afterAll, expect, it, onTestFinished } from 'vitest';
import { launchChromium } from './launchChromium.js';
import { staff, startDemo } from './startDemo.js';

const browser = await launchChromium();
afterAll(() => browser.close());
let demo = await startDemo();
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

it("reveals one row's phone by its eye, to reception alone, and forgets it with the role", async () => {
  const { page, phones, switchTo } = await openTab();
  const shown = async () => (await phones()).filter((phone) => !phone.includes('*'));
  const eye = page.getByRole('button', { name: /^Show the number of/ }).nth(1);
  await eye.click();
  expect(await page.getByRole('alert').textContent()).toBe('Only Reception may ask.');
  expect(await shown()).toEqual([]);

  await switchTo('Reception');
  await page.getByRole('alert').waitFor({ state: 'detached' });
  for (const numbers of [['13800007838'], [], ['13800007838']]) {
    await eye.click();
    await eventually(shown).toEqual(numbers);
  }
  await switchTo('Guest');
  await eventually(shown).toEqual([]);
});

it('refuses a county outside its city, and saves one inside it', async () => {
  const { page, column, choose } = await openTab();
  const form = page.getByRole('dialog');
  const county = form.getByRole('combobox', { name: 'County', exact: true });
  const save = () => form.getByRole('button', { name: 'Save' }).click();
  await page.getByRole('button', { name: 'Edit' }).nth(2).click();
  await choose('Province', '浙江省', form);
  await choose('City', '杭州市', form);
  await form.getByRole('checkbox').check();
  await county.fill('haidian');
  await page.getByRole('option', { name: '海淀区' }).click();
  await save();
  expect(await form.getByRole('alert').textContent()).toBe('This county does not lie in this city. Choose another.');

  await form.getByRole('checkbox').uncheck();
  await choose('County', '西湖区', form);
  await save();
  await eventually(async () => (await column(6))[2]).toBe('China浙江省 / 杭州市 / 西湖区');
});

it.each([
  ['English', 'Edit', ['Afghanistan', 'Aland Islands', 'Albania']],
  ['中文', '编辑', ['阿尔巴尼亚', '阿尔及利亚', '阿富汗']],
])('lists countries in the order of %s', async (language, edit, first) => {
  const { page, switchTo } = await openTab();
  await switchTo(language);
  await page.getByRole('button', { name: edit }).first().click();
  await page.locator('#form-country').click();
  await eventually(async () => (await page.getByRole('option').allTextContents()).slice(0, 3)).toEqual(first);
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

it("shows a label from the editor's tab in the table and the filter, with its HTML as text", async () => {
  const html = '<img src=x onerror="throw 1"><b>Away</b>';
  const { page, column, switchTo, choose } = await openTab();
  await choose('Status', 'On leave');
  await switchTo('Staff');
  const [editor] = await Promise.all([
    page.context().waitForEvent('page'),
    page.getByRole('link', { name: 'Dictionaries' }).click(),
  ]);
  await editor.getByRole('button', { name: 'On leave', exact: true }).click();
  await editor.getByRole('dialog').getByLabel('Label', { exact: true }).fill(html);
  await editor.keyboard.press('Enter');
  await editor.getByRole('dialog').waitFor({ state: 'detached' });
  await page.bringToFront();
  await eventually(async () => distinct(await column(3))).toEqual([html]);
  await eventually(() => page.locator('.dict-select-value').allTextContents()).toEqual([html]);
  expect(await page.locator('main img, main b').count()).toBe(0);
});

it("shows a teacher their own students' phones alone", async () => {
  const { phones, switchTo } = await openTab();
  await switchTo('Teacher');
  await eventually(async () => (await phones()).map((phone) => !phone.includes('*'))).toEqual([
    true,
    ...Array(9).fill(false),
  ]);
});

it('finds a teacher and a province by pinyin, and students by a disabled status', async () => {
  const { page, column, switchTo } = await openTab();
  await page.getByRole('button', { name: 'Auditing (disabled)' }).click();
  await eventually(async () => distinct(await column(3))).toEqual(['Auditing']);
  await switchTo('中文');
  for (const [name, pinyin, label] of [
    ['教师', 'zhaowei', '赵伟'],
    ['省份', 'zjs', '浙江省'],
  ]) {
    await page.getByRole('combobox', { name }).fill(pinyin);
    await eventually(() => page.getByRole('option').allTextContents()).toEqual([label]);
    await page.keyboard.press('Escape');
  }
});

it('loses neither the typed words nor the hidden number of a masked note', async () => {
  const { page } = await openTab();
  await page.getByRole('button', { name: 'Edit' }).first().click();
  const form = page.getByRole('dialog');
  const [note, save] = [form.getByLabel('Note'), form.getByRole('button', { name: 'Save' })];
  const masked = 'Call the mother first: 137****2001.';
  expect(await note.inputValue()).toBe(masked);

  await note.fill('Call the father first: 137****2001.');
  await save.click();
  expect(await form.getByRole('alert').textContent()).toContain('masked');
  expect(await note.inputValue()).toBe('Call the father first: 137****2001.');

  await note.fill(`${masked} Not on Fridays.`);
  await save.click();
  await form.waitFor({ state: 'detached' });
  expect(await firstStudent('note')).toEqual({ note: 'Call the mother first: 13700002001.\nNot on Fridays.' });
});

it('exports what the page shows, with progress, and offers a template', async () => {
  const held = [];
  const { page, choose, switchTo } = await openTab('/', (page) =>
    page.route('**/export?*', (route) => held.push(route)),
  );
  await choose('Province', '上海市');
  await switchTo('中文');
  await page.getByRole('button', { name: '导出为 CSV' }).click();
  await page.getByRole('progressbar').waitFor();
  await eventually(() => held.length).toBe(1);
  const [file] = await Promise.all([page.waitForEvent('download'), held[0].continue()]);
  expect(file.suggestedFilename()).toBe('学生名单.csv');
  const [header, ...rows] = readFileSync(await file.path(), 'utf8')
    .trim()
    .split('\n');
  expect(header).toContain('学号,姓名,性别');
  expect(rows.filter((row) => !/,中国,"上海市.*\d{3}\*{4}\d{4}/.test(row))).toEqual([]);
  expect(await page.locator('.pager span').textContent()).toContain(`共 ${rows.length} 条`);

  const [template] = await Promise.all([
    page.waitForEvent('download'),
    page.getByRole('button', { name: '下载模板' }).click(),
  ]);
  expect(template.suggestedFilename()).toBe('学生导入模板.xlsx');
});

async function importCsv(page, button, text) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: button }).click(),
  ]);
  await chooser.setFiles({ name: 'students.csv', mimeType: 'text/csv', buffer: Buffer.from(text) });
}

it('previews an import, lists its errors, and saves the good rows', async () => {
  const { page, column, switchTo } = await openTab();
  await page.getByRole('button', { name: 'Import' }).click();
  await page.getByText('Switch the role to Staff').waitFor();
  await switchTo('Staff');
  await importCsv(
    page,
    'Import',
    'Student no.,Name,Gender,Status,Country\n2,Alan,Male,Enrolled,China\n4,Bo,<b>,Enrolled,China',
  );
  const dialog = page.getByRole('dialog');
  await eventually(() => dialog.getByRole('listitem').allTextContents()).toEqual([
    'Row 3Gender"<b>" is no label or code in "gender". Use one of: Female, Male.',
  ]);
  await page.evaluate(axe.source);
  expect((await page.evaluate('axe.run({ preload: false })')).violations).toEqual([]);
  await dialog.getByRole('button', { name: 'Save 1 student' }).click();
  await eventually(() => dialog.locator('.counts div').allTextContents()).toEqual([
    'Added0',
    'Updated1',
    'Unchanged0',
    'Errors1',
  ]);
  await eventually(async () => (await column(1))[1]).toBe('Alan');
});

it("offers an import's refused rows as a workbook, with the reason beside each", async () => {
  const { page, switchTo } = await openTab();
  await switchTo('Staff');
  const header = 'Student no.,Name,Gender,Status,Country';
  await importCsv(page, 'Import', `${header}\n5,Al,Male,Enrolled,China\n6,Bo,Mail,Enrolled,China`);
  const saved = page.waitForEvent('download');
  await page.getByRole('button', { name: 'Download the refused rows' }).click();
  const download = await saved;
  expect(download.suggestedFilename()).toBe('Students to correct.xlsx');
  expect(await readSheet(await download.path())).toEqual([
    [...header.split(','), 'Import errors'],
    ['6', 'Bo', 'Mail', 'Enrolled', 'China', expect.stringMatching(/^Gender: "Mail" is no label/)],
  ]);
});

it("words an import's errors in Chinese", async () => {
  const { page, switchTo } = await openTab();
  await switchTo('Staff');
  await switchTo('中文');
  const rows = [
    '学号,姓名,性别,状态,国家/地区,区县,手机号',
    '2001,,不详,在读,火星,朝阳区,139****1111',
    '甲,张三,男,在读,中国,,8.6139E+12',
    '2003,李四,男,旁听,中国,,12',
  ];
  await importCsv(page, '导入', rows.join('\n'));
  const messages = () => page.locator('.faults li > span').allTextContents();
  await eventually(async () => (await messages()).length).toBe(9);
  expect(await messages()).toContain('“不详”不是可选的内容。可选：女、男。');
  expect((await messages()).filter((message) => /[a-z]{2}/i.test(message))).toEqual([]);
  expect(await page.getByRole('dialog').getByRole('button').allInnerTexts()).toEqual(['下载未导入的行', '关闭']);
});

it('keeps every phone and button on the screen of a phone', async () => {
  const { page, switchTo } = await openTab('/', (page) => page.setViewportSize({ width: 360, height: 740 }));
  await switchTo('Staff');
  await page.locator('.phone').first().waitFor();
  const edges = await page
    .locator('.phone, button, a')
    .evaluateAll((all) => all.map((one) => one.getBoundingClientRect().right));
  expect(Math.max(...edges)).toBeLessThanOrEqual(360);
});

it('shows the table and pages it while a dictionary is still loading', async () => {
  const held = [];
  const { page, column } = await openTab('/', (page) =>
    page.route('**/graphql', (route) =>
      route
        .request()
        .postData()
        .match(/CodebookDicts.*items/)
        ? held.push(route)
        : route.continue(),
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

it('says that the server is away, and recovers on request or by itself', async () => {
  const { page, phones } = await openTab('/', async (page) => {
    await page.clock.install({ time: 0 });
    await page.clock.pauseAt(60_000);
    await page.route('**/graphql', (route) => route.abort());
  });
  const alert = page.locator('.banner');
  expect(await alert.textContent()).toContain('The server cannot be reached.');
  await page.unrouteAll();
  await page.getByRole('button', { name: 'Try again' }).click();
  await eventually(phones).toHaveLength(10);
  await page.clock.resume();
  await page.getByRole('combobox', { name: 'Gender' }).click();
  await eventually(() => page.getByRole('option').allTextContents()).toEqual(['All', 'Female', 'Male']);
  await page.keyboard.press('Escape');

  await demo.stop();
  await page.getByRole('button', { name: 'Next' }).click();
  await alert.waitFor();
  demo = await startDemo({ PORT: new URL(demo.url).port });
  await page.getByText('11–20 of 1,000').waitFor();
  expect(await alert.count()).toBe(0);
}, 60_000);
