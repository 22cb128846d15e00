import { readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, expect, inject, it } from 'vitest';
import { readBlocks } from '../docs/readBlocks.js';
import { launchChromium } from '../example/launchChromium.js';
import { sparePort } from '../support/sparePort.js';
import { createProject } from './createProject.js';
import { serve } from './serve.js';

const started = [];
afterEach(() => Promise.all(started.splice(0).map((stop) => stop())));

let project: ReturnType<typeof createProject>;

it.each([
  ['docs/tutorial.md', 'Enrolled', 'Graduated'],
  ['docs/tutorial.zh-CN.md', '在读', '毕业'],
])('%s leads from an empty folder to a select that saves a code', async (path, before, after) => {
  const blocks = readBlocks(readFileSync(path, 'utf8'));
  const port = await sparePort();
  const seen = { answers: 0, page: '' };
  project ??= createProject(inject('package').tarball);
  rmSync(join(project.folder, 'school.db'), { force: true });

  for (const [index, { language, code }] of blocks.entries()) {
    const [, file] = /^(?:\/\/|<!--) (\S+)/.exec(code) ?? [];
    if (file) project.write(file, code);
    for (const line of language === 'sh' ? code.trim().split('\n') : []) {
      if (line === 'node server.mjs') await serve(started, project.folder, port, 'server.mjs');
      else if (line === 'npx vite') seen.page = await serve(started, project.folder, port, 'node_modules/.bin/vite');
      else if (line.startsWith('curl')) {
        const answer = project.run('sh', '-c', line.replace(':4000', `:${port}`));
        expect(JSON.parse(answer)).toEqual(JSON.parse(blocks[index + 1].code));
        seen.answers++;
      } else if (!line.startsWith('mkdir'))
        project.run('sh', '-c', line.replace('install graphql-codebook', 'install --prefer-offline'));
    }
  }
  expect(seen.answers).toBe(2);

  const browser = await launchChromium();
  started.push(() => browser.close());
  const page = await browser.newPage();
  page.setDefaultTimeout(120_000);
  await page.goto(seen.page);
  const firstRow = page.getByRole('row').filter({ hasText: '138****5678' });
  await firstRow.getByText(before).click();
  const saved = page.waitForResponse((response) => response.request().postData()?.includes('setStatus'));
  await page.getByRole('option', { name: after }).click();
  expect((await saved).request().postDataJSON().variables).toEqual({ id: 1, status: 3 });
  await page.reload();
  await firstRow.getByText(after).waitFor();
});
