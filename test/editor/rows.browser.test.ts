import { describe, expect, it } from 'vitest';
import { build } from '../support/build.js';
import { eventually, openTab } from './openTab.js';
import { serveEditor, servePage } from './serveEditor.js';

const itemsNamed = (labels) => [...labels].map((label) => ({ code: label.toLowerCase(), label }));
/** What a select would list. */
const served = async ({ ask }, locale = null) =>
  (await ask('query ($locale: String) { dict(type: "area", locale: $locale) { label } }', { locale })).data.dict.map(
    ({ label }) => label,
  );

async function open(items, options = {}, tabOptions = {}) {
  const server = await serveEditor({ area: items }, options);
  const tab = await openTab(server, tabOptions);
  const { page } = tab;
  await page.getByRole('heading', { name: 'area' }).waitFor();
  const control = (name) =>
    page
      .getByRole('button', { name, exact: true })
      .or(page.getByLabel(name, { exact: true }))
      .last();
  return {
    ...tab,
    server,
    control,
    /** Both the page and the server have these labels, in this order. */
    async shows(labels) {
      await eventually(tab.labels).toEqual([...labels]);
      await eventually(() => served(server)).toEqual([...labels]);
    },
    async paste(text) {
      await tab.context.grantPermissions(['clipboard-write', 'clipboard-read']);
      await page.evaluate((lines) => navigator.clipboard.writeText(lines), text);
      await page.keyboard.press('ControlOrMeta+V');
    },
    /** Drops at that share of the target row's height. */
    async drag(handle, onto, share = 0.5) {
      await control(handle).hover();
      const box = await page
        .getByRole('row')
        .filter({ has: control(onto) })
        .boundingBox();
      await page.mouse.down();
      await page.mouse.move(box.x + 40, box.y + box.height * share, { steps: 3 });
      await page.mouse.up();
    },
    async tabTo(name, key = 'Tab') {
      const target = await control(name).elementHandle();
      for (let presses = 0; !(await target.evaluate((element) => element === document.activeElement)); presses++) {
        if (presses > 80) throw new Error(`The keyboard does not reach ${name}.`);
        await page.keyboard.press(key);
      }
    },
  };
}

describe("an order's statuses are entered, translated and reordered, and one is deleted and brought back", () => {
  it.each([1280, 375])('by mouse, at %i px and under axe', async (width) => {
    const tab = await open([], {}, { viewport: { width, height: 800 } });
    const { page, click, field, closed, control, shows, violations, server } = tab;
    await click('New item');
    await field('Code').fill('10');
    await field('Label').fill('Paid');
    await click('Save and add another');
    await page.getByText('“Paid” was added.').waitFor();
    await tab.paste('20\tOpen\r\n30\tShipped\r\n');
    await control('Apply 2 changes').waitFor();
    expect(await violations()).toEqual([]);
    await click('Apply 2 changes');
    await closed();

    await control('Show').selectOption('zh');
    await control('Translation (zh) “Open”').fill('待付款');
    expect(await violations()).toEqual([]);
    await control('Translation (zh) “Paid”').fill('已付款');
    await page.getByRole('heading', { name: 'area' }).click();
    await eventually(tab.labels).toEqual(['Shipped']);
    await control('Show').selectOption('');

    await tab.drag('Move “Open”', 'Paid');
    await shows(['Open', 'Paid', 'Shipped']);
    await click('Delete “Paid”');
    await shows(['Open', 'Shipped']);
    await control('Choose “Open”').check();
    expect(await violations()).toEqual([]);
    await click('Undo');
    await shows(['Open', 'Paid', 'Shipped']);
    expect(await served(server, 'zh')).toEqual(['待付款', '已付款', 'Shipped']);
    for (const cell of await page.getByRole('row').nth(1).locator('td').all())
      expect(await cell.isVisible()).toBe(true);
  });

  it('by keyboard alone', async () => {
    const { page, tabTo, closed, shows, server, control } = await open([]);
    const { keyboard } = page;
    await tabTo('New item');
    await keyboard.press('Enter');
    for (const [code, label] of [
      ['10', 'Shipped'],
      ['20', 'Open'],
      ['30', 'Paid'],
    ]) {
      await page.locator('[name=code]:focus').waitFor();
      await keyboard.type(code);
      await keyboard.press('Tab');
      await keyboard.type(label);
      await keyboard.press('Control+Enter');
      await page.getByText(`“${label}” was added.`).waitFor();
    }
    await keyboard.press('Escape');
    await closed();

    await tabTo('Show', 'Shift+Tab');
    await keyboard.press('End');
    await tabTo('Translation (zh) “Shipped”');
    for (const text of ['已发货', '待付款', '已付款']) await keyboard.type(`${text}\n`);
    await page.getByText('Every item has this translation.').waitFor();
    await keyboard.press('Home');

    await tabTo('Move “Shipped”');
    await keyboard.press('ArrowDown');
    await keyboard.press('ArrowDown');
    await page.getByText('“Shipped” is now number 3.').waitFor();
    await eventually(() => control('Move “Shipped”').evaluate((handle) => handle === document.activeElement)).toBe(
      true,
    );
    await tabTo('Delete “Paid”', 'Shift+Tab');
    await keyboard.press('Enter');
    await shows(['Open', 'Shipped']);
    await keyboard.press('Control+z');
    await shows(['Open', 'Paid', 'Shipped']);
    expect(await served(server, 'zh')).toEqual(['待付款', '已付款', '已发货']);
    expect(server.eventsOf('edit').slice(-2)).toMatchObject([
      { action: 'deleteItem', code: '30' },
      { action: 'createItem', code: '30' },
    ]);
  });
});

it('moves within a tree and between its levels, each time in one request, and undoes move after move', async () => {
  const tab = await open([...itemsNamed('ABC'), { code: 'd', label: 'D', parent: 'a' }]);
  const { page, control, drag, labels, server, click, field, closed } = tab;
  const parents = async () =>
    (await server.editor.read('area')).items.flatMap(({ code, parent }) => (parent ? `${parent}>${code}` : [])).sort();
  const before = await served(server);
  let mutations = 0;
  page.on('request', (request) => request.postData()?.includes('mutation') && mutations++);

  await drag('Move “A”', 'D');
  await drag('Move “C”', 'D', 0.1);
  await eventually(labels).toEqual([...'ACDB']);
  await drag('Move “B”', 'C');
  await eventually(labels).toEqual([...'ACBD']);
  await control('Move “D”').press('ArrowRight');
  await eventually(parents).toEqual(['a>c', 'c>b', 'c>d']);
  await control('Move “B”').press('ArrowLeft');
  await eventually(labels).toEqual([...'ACDB']);
  expect([await parents(), mutations]).toEqual([['a>b', 'a>c', 'c>d'], 4]);

  for (const label of 'BDBC') {
    await click(`Undo: Move “${label}”`);
    await page.getByText(`Undone: Move “${label}”`).waitFor();
  }
  expect([await parents(), await served(server)]).toEqual([['a>d'], before]);

  await click('Add child “B”');
  await field('Code').fill('e');
  await field('Label').fill('E');
  await click('Save');
  await closed();
  await eventually(labels).toEqual([...'ADBEC']);
});

it('puts the third of many unnumbered items beside the fifth when it gets the order 5', async () => {
  const { click, field, shows } = await open(itemsNamed('ABCDEFG'));
  await click('Edit “C”');
  await field('Order').fill('5');
  await click('Save');
  await shows('ABDCEFG');
});

it("keeps a tenant's override in its place, moves common items for that tenant alone, and undoes both", async () => {
  const { page, click, field, control, shows, server } = await open(itemsNamed('ABCD'), {
    scope: () => ({ tenant: 'north' }),
  });
  const common = await server.editor.read('area');
  await click('Edit “B”');
  await field('Label').fill('M');
  await click('Save');
  await page.getByText('Saved.').waitFor();
  await click('Refresh cache');
  await page.getByText('The cache is refreshed.').waitFor();
  await shows('AMCD');
  await control('Move “C”').press('Home');
  await shows('CAMD');
  await click('Undo: Move “C”');
  await click('Undo: Edit “M”');
  await shows('ABCD');
  expect([await server.editor.read('area'), (await server.editor.read('area', { tenant: 'north' })).items]).toEqual([
    common,
    [],
  ]);
});

it.each([
  ['Home', 'BACD'],
  ['End', 'ACDB'],
])('has the first order again after a move by %s and a deletion are both undone', async (key, moved) => {
  const { control, click, shows } = await open(itemsNamed('ABCD'));
  await control('Move “B”').press(key);
  await shows(moved);
  await click('Delete “C”');
  await shows(moved.replace('C', ''));
  await click('Undo: Delete “C”');
  await shows(moved);
  await click('Undo: Move “B”');
  await shows('ABCD');
});

describe('among tenants', () => {
  async function openAsNorth() {
    const caller = { tenant: 'north' };
    const tab = await open(itemsNamed('AB'), { scope: () => caller });
    const { editor, codebook } = tab.server;
    await editor.writeItems({ type: 'area', version: null, put: itemsNamed('XY') }, { tenant: 'north' });
    await editor.writeItems({ type: 'area', version: null, put: [{ code: 'x', label: 'S' }] }, { tenant: 'south' });
    await codebook.invalidate();
    await tab.shows('ABXY');
    const codesOf = async (tenant) => (await editor.read('area', { tenant })).items.map(({ code }) => code).sort();
    return { ...tab, caller, codesOf };
  }

  it('undoing a deletion overrides no common item', async () => {
    const { click, shows, codesOf } = await openAsNorth();
    await click('Delete “X”');
    await shows('ABY');
    await click('Undo: Delete “X”');
    await shows('ABYX');
    expect(await codesOf('north')).toEqual(['x', 'y']);
  });

  it("one's step cannot be undone as another", async () => {
    const { click, shows, caller, codesOf, page } = await openAsNorth();
    await click('Delete “Y”');
    await shows('ABX');
    caller.tenant = 'south';
    await page.keyboard.press('ControlOrMeta+z');
    await shows('ABS');
    expect(await page.locator('.undo').getAttribute('aria-disabled')).toBe('true');
    expect(await codesOf('south')).toEqual(['x']);
  });

  it("one's edit is not saved for another who has just signed in", async () => {
    const { click, control, shows, caller, codesOf, page } = await openAsNorth();
    // The page must not learn of the change by itself first.
    await page.route('**/graphql', (route) => {
      if (/^\s*(mutation|query ReadSummary)/.test(route.request().postDataJSON().query)) caller.tenant = 'south';
      return route.continue();
    });
    await control('“A” is enabled').click();
    await page.getByText('signed in as another tenant').waitFor();
    await shows('ABS');
    await click('Close');
    expect([await codesOf('north'), await codesOf('south')]).toEqual([['x', 'y'], ['x']]);
  });

  it("one's unsaved text is not shown to another, and is not lost", async () => {
    const { click, shows, caller, field, page } = await openAsNorth();
    await click('Edit “X”');
    await field('Label').fill('Secret');
    caller.tenant = 'south';
    await shows('ABS');
    await click('Edit “S”');
    expect(await field('Label').inputValue()).toBe('S');
    await page.keyboard.press('Escape');
    caller.tenant = 'north';
    await shows('ABXY');
    await click('Edit “X”');
    expect(await field('Label').inputValue()).toBe('Secret');
  });
});

it('disables and deletes chosen rows, and brings them back to their places', async () => {
  const { control, click, dialog, shows, server, closed } = await open(itemsNamed('ABCDE'));
  await control('“E” is enabled').click();
  await eventually(() => served(server)).toEqual([...'ABCD']);
  await control('Choose all on this page').check();
  for (const label of 'BD') await control(`Choose “${label}”`).uncheck();
  await control('Disable').click();
  await eventually(() => served(server)).toEqual([...'BD']);
  await control('Enable').click();
  await shows('ABCDE');
  await control('Delete').click();
  await click('Delete', dialog);
  await closed();
  await shows('BD');
  await click('Undo: Delete 3 items');
  await shows('ABCDE');
});

it("undoes a paste and a dictionary's deletion, but nothing that someone else has changed since", async () => {
  const { page, click, field, dialog, shows, server, paste } = await open(itemsNamed('AB'));
  await paste('a\tZ\nc\tC');
  await click('Apply 2 changes');
  await shows('ZBC');
  await click('Delete');
  await click('Delete', dialog);
  await click('Undo: Delete “area”');
  await shows('ZBC');
  await click('Undo: Paste lines');
  await shows('AB');

  await click('Edit “A”');
  await field('Label').fill('M');
  await click('Save');
  await shows('MB');
  const { version } = await server.editor.readItem('area', 'a');
  await server.editor.updateItem({ type: 'area', code: 'a', version, changes: { label: 'T' } });
  await click('Undo: Edit “M”');
  await page.getByText('this was not undone').waitFor();
  await shows('TB');
});

it('refuses in Chinese to delete a code in use, and imports several types from the list', async () => {
  const { page, click, field, shows, violations } = await open(
    itemsNamed('AB'),
    { inUse: () => ['a'] },
    { locale: 'zh-CN' },
  );
  await click('删除“A”');
  await page.getByText('仍有数据在使用字典 "area" 的编码 "a"。请改为停用').waitFor();
  await shows('AB');

  await click('从文件导入');
  const buffer = Buffer.from('字典名称,字典类型,字典键值,字典标签\n性别,sex,0,男\n开关,switch,0,开');
  await field('Excel 或 CSV 文件').setInputFiles({ name: 'a.csv', mimeType: 'text/csv', buffer });
  await page.getByText('将写入 2 个字典').waitFor();
  expect(await violations()).toEqual([]);
  await click('应用 4 项变更');
  await eventually(() => page.locator('nav code').allTextContents()).toEqual(['sex', 'switch']);
});

it('offers a plain DictionaryEditor only what it can do, with undo', async () => {
  const server = await serveEditor({ area: itemsNamed('AB') });
  Object.assign(server.editor, { extended: false, writeItems: undefined });
  const { page, click, labels } = await openTab(server);
  await click('Delete “B”');
  await eventually(labels).toEqual([...'A']);
  await click('Undo');
  await eventually(labels).toEqual([...'AB']);
  expect(
    await page
      .getByRole('button', { name: /^(Move|Paste)/ })
      .or(page.getByRole('checkbox'))
      .count(),
  ).toBe(0);
});

it('hints at a second default and an unknown colour', async () => {
  const { click, field, dialog } = await open([{ code: 'z', label: 'Z', isDefault: true }, ...itemsNamed('A')]);
  const hints = () => dialog.getByRole('status').allTextContents();
  await click('Edit “A”');
  await field('Default').check();
  await field('Colour').fill('sucess');
  await eventually(hints).toEqual([
    expect.stringMatching(/“Z” is a default too/),
    expect.stringMatching(/“sucess”.*success/),
  ]);
  for (const color of ['success', 'info', 'gold', '#fadb14']) {
    await field('Colour').fill(color);
    await eventually(hints).toHaveLength(1);
  }
});

it('says first that a new dictionary has the type of a read-only one', async () => {
  const { page, click, field, closed, server } = await open([], { dictionaries: { size: { s: 'Small' } } });
  await click('New dictionary');
  await field('Type').fill('size');
  await click('Save');
  await page.getByText('“size” already comes from dictionaries.').waitFor();
  expect(await server.editor.read('size')).toBeUndefined();
  await click('Create anyway');
  await closed();
  expect(await server.editor.read('size')).toBeDefined();
});

it('says what to add to a codebook that has no editable source', async () => {
  const { page } = await openTab(await servePage(build('type Query { ok: Boolean }').schema), { type: null });
  expect(await page.getByRole('alert').innerText()).toMatch(/no editable source. Add sqlStore/);
});

it("downloads only the parts of 10,000 items that its own edit and someone else's have changed", async () => {
  const items = Array.from({ length: 10_000 }, (_, n) => ({ code: `c${n}`, label: `Item ${n}` }));
  const { page, click, field, labels, server } = await open(items);
  const received = [];
  page.on('response', (response) => received.push(response.text().catch(() => '')));
  await server.editor.deleteItem({ type: 'area', ...(await server.editor.readItem('area', 'c0')) });
  await click('Edit “Item 2”');
  await field('Label').fill('Mine');
  await click('Save');
  await eventually(async () => (await labels()).slice(0, 3)).toEqual(['Item 1', 'Mine', 'Item 3']);
  await page.getByText('9,999 items').waitFor();
  expect((await Promise.all(received)).join('').length).toBeLessThan(50_000);
});
