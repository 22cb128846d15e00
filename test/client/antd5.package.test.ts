import { describe, expect, inject, it } from 'vitest';
import { createProject } from '../package/createProject.js';
import { antd, antdPages, recipeContract } from './recipeContract.js';
import { recipe, saved } from './recipeServer.js';
import { eventually, servePages } from './servePages.js';

const pages = {
  ...antdPages,
  'students.tsx': recipe('react', 'ProComponents'),
  'pro.tsx': `
    import { ConfigProvider } from 'antd';
    import english from 'antd/es/locale/en_US';
    import Students from 'page:students.tsx';
    const rows = [{ id: 1, status: 3, level: 'JUNIOR', boarder: true }, { id: 2, status: 1, level: 'SENIOR', boarder: false }];
    const find = ({ current, pageSize, ...filter }) =>
      rows.filter((row) => Object.entries(filter).every(([name, value]) => row[name] === value));
    export default (props) => <ConfigProvider locale={english}><Students findStudents={find} {...props} /></ConfigProvider>;`,
};

const packages = ['antd@5', '@ant-design/pro-components@2', 'react@18', 'react-dom@18'];
const open = servePages(pages, () => createProject(inject('package').tarball, ...packages).folder);

describe('the recipes for Ant Design 5, on React 18', () => recipeContract(open, antd));

it('has a recipe for ProComponents that labels cells, filters by a boolean, and saves a disabled code', async () => {
  // ProComponents 2 itself uses parts of React and Ant Design that they have deprecated.
  const { page } = await open('pro.tsx', { mayWarn: /deprecated/ });
  await page.setViewportSize({ width: 1400, height: 600 });
  const cells = () => page.locator('.ant-table-row .dict-tag').allInnerTexts();
  await eventually(cells).toEqual(['Auditing', 'First years', 'Yes', 'Enrolled', 'Last years', 'No']);

  await page.getByRole('button', { name: 'Edit' }).first().click();
  const dialog = page.getByRole('dialog');
  await eventually(() => dialog.innerText()).toMatch(/Auditing.*First years.*Yes/s);
  await dialog.getByRole('button', { name: 'OK' }).click();
  await dialog.waitFor({ state: 'hidden' });
  expect(saved.splice(0)).toEqual([{ status: 3, level: 1, boarder: true }]);

  await page.locator('.ant-pro-query-filter .ant-select').last().click();
  await page.locator(antd.option, { hasText: 'No' }).click();
  await page.getByRole('button', { name: 'Query' }).click();
  await eventually(cells).toEqual(['Enrolled', 'Last years', 'No']);
});
