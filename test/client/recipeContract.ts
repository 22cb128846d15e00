import { areaList } from '@vant/area-data';
import { expect, it } from 'vitest';
import { recipe, saved } from './recipeServer.js';
import { eventually } from './servePages.js';

export const elementPlus = { extension: 'vue', box: '.el-select', option: '.el-select-dropdown__item:visible' };
export const antd = { extension: 'tsx', box: '.ant-select', option: '.ant-select-item-option:visible' };

export const antdPages = {
  'form.tsx': recipe('react', 'Ant Design'),
  'remote.tsx': recipe('react', 'Remote search'),
  'dependent.tsx': recipe('react', 'Dependent selects'),
};

/** Holds back the answer to the next request whose body has this text. The server has answered once `reached` settles. */
export async function holdAnswer(page, text) {
  const gate = {};
  const released = new Promise((resolve) => Object.assign(gate, { release: resolve }));
  const reached = new Promise((resolve) => Object.assign(gate, { reach: resolve }));
  let held: Promise<unknown> | undefined;
  await page.route('**/graphql', async (route) => {
    if (held || !route.request().postData().includes(text)) return route.fallback();
    held = page.waitForEvent('requestfinished', { predicate: (request) => request === route.request(), timeout: 0 });
    const response = await route.fetch();
    gate.reach();
    await released;
    await route.fulfill({ response });
  });
  async function release() {
    gate.release();
    await held;
    await page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 100)));
  }
  return { reached, release };
}

/** What the manual's recipes must do with any component library. */
export function recipeContract(open, { extension, box, option }) {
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

  it('save a disabled code, an enum and a boolean', async () => {
    const { page, text } = await open(`form.${extension}`);
    await eventually(text).toMatch(/Auditing.*First years.*Yes/s);
    await page.locator(box).last().click();
    await page.locator(option, { hasText: 'No' }).click();
    await page.getByRole('button', { name: 'Save' }).click();
    await eventually(() => saved.splice(0)).toEqual([
      { gender: 1, status: 3, hobbies: ['chess'], home: 440106, school: 110108, level: 1, boarder: false },
    ]);
  });

  it("lose the first tenant's label of a value that the second lacks, on a page with a key", async () => {
    const { page, text } = await open(`form.${extension}`);
    await eventually(text).toContain('Auditing');
    await page.evaluate(() => signIn('bolt', 'bolt'));
    await eventually(text).toMatch(/Status\s+3\s.*First years/s);
  });

  it('clear the city and the county when the province changes', async () => {
    const { page, violations, text } = await open(`dependent.${extension}`);
    const select = (name) => page.getByRole('combobox', { name });
    const offered = page.locator(extension === 'vue' ? '[role=option]' : option);
    async function choose(name, label) {
      await select(name).click({ force: true });
      await offered.getByText(label).click();
      await eventually(() => offered.count()).toBe(0);
    }
    // Ant Design repeats a choice for screen readers.
    const chosen = async () => [...new Set((await text()).match(/\p{Script=Han}+/gu))];
    await eventually(chosen).toEqual(['广东省', '广州市', '天河区']);
    await choose('City', '深圳市');
    await eventually(chosen).toEqual(['广东省', '深圳市']);
    await choose('County', '福田区');
    await eventually(chosen).toEqual(['广东省', '深圳市', '福田区']);
    await choose('Province', '湖南省');
    await eventually(chosen).toEqual(['湖南省']);
    expect(await select('County').isDisabled()).toBe(true);
    expect(await violations('cleared', 'color-contrast')).toEqual([]);
  });

  it('show nobody of the first tenant after a change, though an answer for it was under way', async () => {
    const { page, text } = await open(`remote.${extension}`);
    await eventually(text).toContain('Teacher 87');
    const slow = await holdAnswer(page, '"offset"');
    await page.locator(box).click();
    await slow.reached;
    await page.evaluate(() => signIn('bolt'));
    await eventually(text).not.toContain('Teacher');
    await eventually(() => page.locator(option).allInnerTexts()).toEqual(['87', 'Bolt tutor']);
    await slow.release();
    expect(await page.locator(option).allInnerTexts()).toEqual(['87', 'Bolt tutor']);
    expect(await page.locator('main, .el-popper, .ant-select-dropdown').allTextContents()).not.toContainEqual(
      expect.stringContaining('Teacher'),
    );
  });
}
