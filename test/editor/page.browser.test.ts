import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { deferred, memoryLookup } from '../support/build.js';
import { eventually, openTab } from './openTab.js';
import { serveEditor } from './serveEditor.js';

const area = [
  { code: '11', label: 'Beijing', labels: { zh: '北京' }, color: 'success', isDefault: true, attrs: { level: 1 } },
  { code: '1101', label: 'Dongcheng', parent: '11' },
  { code: '12', label: 'Tianjin', enabled: false },
];

const itemOf = async ({ editor }, code, type = 'area') =>
  (await editor.read(type)).items.find((item) => item.code === code);
const change = async (server, code, changes) =>
  server.editor.updateItem({ type: 'area', code, version: (await itemOf(server, code)).version, changes });

it('creates a dictionary and an item with every property, by keyboard alone', async () => {
  const server = await serveEditor({});
  const { page, closed, labels } = await openTab(server, { type: null });
  const { keyboard } = page;
  async function tabTo(name, text?) {
    const target = page
      .getByRole('button', { name, exact: true })
      .or(page.getByLabel(name, { exact: true }))
      .last();
    for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
      if (presses > 40) throw new Error(`The keyboard does not reach ${name}.`);
      await keyboard.press('Tab');
    }
    await (text ? keyboard.type(text) : keyboard.press('Space'));
  }

  await tabTo('New dictionary');
  await tabTo('Type', 'area');
  await tabTo('Name', 'Areas\n');
  await closed();
  await tabTo('New item');
  await tabTo('Code', '11');
  await tabTo('Label', 'Beijing\n');
  await closed();
  await keyboard.press('Enter');
  await tabTo('Code', '1101');
  await tabTo('Label', 'Dongcheng');
  await tabTo('Add a translation');
  await tabTo('Locale 1', 'zh_cn');
  await tabTo('Translation 1', '东城');
  await tabTo('Parent No parent');
  await tabTo('Beijing');
  await tabTo('Order', '-2');
  await tabTo('Enabled');
  await tabTo('Default');
  await tabTo('Colour', '#ff0000');
  await tabTo('Keywords', 'dc，east');
  await tabTo('Add an attribute');
  await tabTo('Attribute 1', 'zip');
  await tabTo('Value 1', '010\n');
  await closed();

  await eventually(labels).toEqual(['Beijing', 'Dongcheng']);
  expect(await itemOf(server, '1101')).toMatchObject({
    labels: { 'zh-CN': '东城' },
    parent: '11',
    sort: -2,
    enabled: false,
    isDefault: true,
    color: '#ff0000',
    keywords: ['dc', 'east'],
    attrs: { zip: '010' },
  });
});

it.each([
  ['en-US', 1280, 'Import'],
  ['zh-CN', 375, '导入'],
])('passes axe and fits, in %s at %i px', async (locale, width, importButton) => {
  const server = await serveEditor(
    { area: [...area, { code: 'x'.repeat(60), label: 'y'.repeat(90) }] },
    { dictionaries: { size: { s: 'Small' } } },
  );
  const { page, dialog, click, violations } = await openTab(server, {
    type: null,
    locale,
    viewport: { width, height: 720 },
  });
  await page.getByRole('link', { name: 'area' }).waitFor();
  expect(await violations()).toEqual([]);
  await page.getByRole('link', { name: 'area' }).click();
  await page.getByRole('table').waitFor();
  expect(await violations()).toEqual([]);

  await click('Beijing');
  await dialog.locator('.select').click();
  await dialog.locator('[data-first]').fill('Mine');
  await change(server, '11', { label: 'Theirs' });
  await page.keyboard.press('Enter');
  await dialog.getByRole('alert').waitFor();
  expect(await violations()).toEqual([]);
  await page.keyboard.press('Escape');

  await click(importButton);
  await dialog
    .locator('[type=file]')
    .setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer: Buffer.from('code,label\n12,A\n13,B') });
  await dialog.getByRole('table').waitFor();
  expect(await violations()).toEqual([]);
});

it('saves no new translation under a locale that is no language tag', async () => {
  const server = await serveEditor({ area: [{ code: '11', label: 'Beijing', labels: { plain: 'Capital' } }] });
  const { click, field, closed } = await openTab(server);
  await click('Beijing');
  await click('Add a translation');
  await field('Locale 2').fill('中文');
  await field('Translation 2').fill('北京');
  await click('Save');
  expect(await field('Locale 2').evaluate((input) => input.validity.patternMismatch)).toBe(true);
  await field('Locale 2').fill('zh');
  await click('Save');
  await closed();
  expect((await itemOf(server, '11')).labels).toEqual({ plain: 'Capital', zh: '北京' });
});

it('shows a label that holds HTML as text', async () => {
  const label = '<img src="/x" onerror="alert(1)"><b>bold</b>';
  const server = await serveEditor({
    area: [{ code: label, label, labels: { zh: label }, color: 'red;background:url(/x)' }],
  });
  const { page, labels, click, field } = await openTab(server);
  await eventually(labels).toEqual([label]);
  await click(label);
  expect(await field('Label').inputValue()).toBe(label);
  await click('Delete', page.getByRole('dialog'));
  await page.getByRole('heading', { name: `Delete “${label}”?` }).waitFor();
  expect(await page.locator('img, b').count()).toBe(0);
});

it("keeps what the second of two tabs typed, shows the first's change, and saves both", async () => {
  const server = await serveEditor({ area });
  const [first, second] = [await openTab(server), await openTab(server)];
  for (const tab of [first, second]) await tab.click('Beijing');
  await first.field('Label').fill('Peking');
  await first.field('Translation 1').fill('北京市');
  await second.field('Label').fill('Capital');
  await first.click('Save');
  await first.closed();
  await second.field('Label').press('Enter');

  await eventually(second.alert).toMatch(
    /Someone else changed.*Label\s+Peking\s+Capital.*Label \(zh\)\s+北京市\s+北京市/s,
  );
  expect([await second.field('Label').inputValue(), (await itemOf(server, '11')).label]).toEqual(['Capital', 'Peking']);
  expect(await second.dialog.locator('[type=submit]').isDisabled()).toBe(true);
  await second.click('Save my changes on top');
  await second.closed();
  expect(await itemOf(server, '11')).toMatchObject({ label: 'Capital', labels: { zh: '北京市' }, attrs: { level: 1 } });
  // The first is another browser, which only polling reaches.
  await eventually(first.labels).toEqual(['Capital', 'Dongcheng', 'Tianjin']);
});

it('shows an edit in another tab of the browser without waiting for a timer', async () => {
  const server = await serveEditor({ area });
  const first = await openTab(server);
  await first.context.addInitScript('window.setInterval = () => 0');
  const second = await openTab(server, { context: first.context });
  await eventually(second.labels).toEqual(['Beijing', 'Dongcheng', 'Tianjin']);
  await first.click('Tianjin');
  await first.field('Label').fill('Tientsin');
  await first.click('Save');
  await eventually(second.labels).toEqual(['Beijing', 'Dongcheng', 'Tientsin']);
});

it('keeps typed text through a refusal, a lost connection, Escape and a reload', async () => {
  const server = await serveEditor({ area });
  const { page, click, field, alert, closed } = await openTab(server);
  await click('New item');
  await field('Code').fill('11');
  await field('Label').fill('Hebei');
  await click('Save');
  await eventually(alert).toMatch(/already has the code "11"/);
  await field('Code').fill('13');
  await server.stop();
  await click('Save');
  await eventually(alert).toMatch(/cannot be reached/);
  await page.keyboard.press('Escape');
  await page.getByRole('button', { name: 'Try again' }).waitFor();
  await server.restart();
  await page.reload();

  await click('New item', page.locator('.note'));
  expect(await field('Label').inputValue()).toBe('Hebei');
  await click('Save');
  await closed();
  expect(await itemOf(server, '13')).toMatchObject({ label: 'Hebei' });
});

it('takes a save whose answer was lost for done when it is tried again', async () => {
  const server = await serveEditor({ area });
  const { page, click, field, alert, closed, labels } = await openTab(server);
  await click('New item');
  await field('Code').fill('13');
  await field('Label').fill('Hebei');
  await page.route('**/graphql', (route) =>
    route.request().postData().includes('mutation') ? route.fetch().then(() => route.abort()) : route.continue(),
  );
  await click('Save');
  await eventually(alert).toMatch(/cannot be reached/);
  await page.unrouteAll({ behavior: 'wait' });
  await click('Save');
  await closed();
  expect([await labels(), server.eventsOf('edit').length]).toEqual([['Beijing', 'Dongcheng', 'Tianjin', 'Hebei'], 1]);
});

it('keeps what is typed while a slow save is still under way', async () => {
  const { page, click, field } = await openTab(await serveEditor({ area }));
  await click('Tianjin');
  await field('Label').fill('Tientsin');
  const { promise, resolve } = deferred();
  await page.route('**/graphql', (route) => promise.then(() => route.continue()));
  await click('Save');
  await click('Close');
  await click('Tianjin');
  await field('Keywords').fill('tj');
  resolve();
  await page.getByText('Saved.', { exact: true }).waitFor();
  await click('Item “12”');
  expect(await field('Keywords').inputValue()).toBe('tj');
});

it('brings back an item that was being edited when its dictionary was deleted', async () => {
  const server = await serveEditor({ area });
  const { click, field, closed } = await openTab(server);
  await click('Beijing');
  await field('Label').fill('Peking');
  await server.editor.deleteType(await server.editor.read('area'));
  await field('Label').press('Enter');
  await click('Create it again');
  await closed();
  expect(await itemOf(server, '11')).toMatchObject({ ...area[0], label: 'Peking' });
});

it('renames and disables a dictionary, and asks before deleting', async () => {
  const server = await serveEditor({ area });
  const { page, dialog, click, field, closed, labels } = await openTab(server);
  await click('Rename');
  await field('Name').fill('Regions');
  await click('Save');
  await click('Disable');
  expect([await dialog.innerText(), (await server.editor.read('area')).enabled]).toEqual([
    expect.stringMatching(/Every select/),
    true,
  ]);
  await click('Disable', dialog);
  await page.getByText('This dictionary is disabled').waitFor();
  expect(await server.editor.read('area')).toMatchObject({ name: 'Regions', enabled: false });

  await click('Tianjin');
  await click('Delete', dialog);
  await page.keyboard.press('Enter');
  await eventually(() => page.getByRole('dialog').count()).toBe(1);
  expect(await itemOf(server, '12')).toBeDefined();
  await click('Delete', dialog);
  await click('Delete', dialog);
  await closed();
  expect(await labels()).toEqual(['Beijing', 'Dongcheng']);

  await click('Delete');
  expect(await dialog.innerText()).toMatch(/deletes 2 stored items/);
  await click('Delete', dialog);
  await page.getByText('No dictionaries found.').waitFor();
});

it('shows other sources read-only, and overrides an item where the store has the type too', async () => {
  const dictionaries = { size: { s: 'Small' }, area: { 99: 'Abroad' } };
  const server = await serveEditor(
    { area },
    { dictionaries, lookups: { teacher: memoryLookup([]) }, access: { teacher: true } },
  );
  const { page, click, field, closed } = await openTab(server, { type: 'size' });
  await page.getByText('Change it in its source: dictionaries.').waitFor();
  await click('Small');
  expect(await field('Label').isEditable()).toBe(false);
  expect(await page.getByRole('button', { name: /Save|New item|Import|Delete/ }).count()).toBe(0);
  await click('Close');
  await page.getByRole('link', { name: 'teacher' }).click();
  await page.getByText('This type is a lookup.').waitFor();

  await page.getByRole('link', { name: 'area' }).click();
  await click('Abroad');
  await field('Label').fill('Overseas');
  await click('Save');
  await closed();
  expect(await server.codebook.label('area', 99)).toBe('Overseas');
});

it('sends an authorization header that was typed, or given as an option', async () => {
  const typed = await openTab(await serveEditor({ area }), { signedIn: false });
  await typed.page.getByText('You may not edit dictionaries.').waitFor();
  await typed.click('Authorization');
  await typed.field('Authorization header').fill('Bearer admin');
  await typed.click('Save');
  await eventually(typed.labels).toEqual(['Beijing', 'Dongcheng', 'Tianjin']);

  const given = await openTab(
    await serveEditor({ area }, {}, { headers: { authorization: 'Bearer admin' }, locale: 'zh' }),
    { signedIn: false },
  );
  await eventually(given.labels).toEqual(['Beijing', 'Dongcheng', 'Tianjin']);
  await given.click('English');
  await eventually(() => given.page.title()).toBe('Dictionary editor');
});

it('exports a file, and imports it changed after showing what will change', async () => {
  const server = await serveEditor({ area });
  const { page, dialog, click, field, closed, labels } = await openTab(server);
  const [download] = await Promise.all([page.waitForEvent('download'), click('Export CSV')]);
  const text = readFileSync(await download.path(), 'utf8');
  const choose = (content) =>
    field('Excel or CSV file').setInputFiles({
      name: download.suggestedFilename(),
      mimeType: 'text/csv',
      buffer: Buffer.from(content),
    });

  await click('Import');
  await choose(text.replace('Tianjin', ''));
  await eventually(() => dialog.innerText()).toMatch(/1 error.*Row 4: Code "12" has no label/s);
  await choose(text.replace('Tianjin', 'Tientsin'));
  await eventually(() => dialog.innerText()).toMatch(/Change 1\s*Unchanged 2.*Tianjin → Tientsin/s);
  await change(server, '11', { label: 'Peking' });
  await click('Apply 1 change');
  await eventually(() => dialog.innerText()).toMatch(/has changed since that preview.*Peking → Beijing/s);
  await click('Apply 2 changes');
  await closed();
  expect(await labels()).toEqual(['Beijing', 'Dongcheng', 'Tientsin']);
});

it('draws one page of 10,000 items, finds any of them, and turns to one that is saved', async () => {
  const items = Array.from({ length: 10_000 }, (_, n) => ({ code: `c${n}`, label: `Item ${n}` }));
  const { page, click, field, closed, labels } = await openTab(await serveEditor({ area: items }));
  await eventually(labels).toHaveLength(50);
  await page.getByLabel('Find an item').fill('C9876');
  await eventually(labels).toEqual(['Item 9876']);
  await click('New item');
  await field('Code').fill('last');
  await field('Label').fill('Last');
  await click('Save');
  await closed();
  await eventually(labels).toEqual(['Last']);
});
