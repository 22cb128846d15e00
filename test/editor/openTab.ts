import axe from 'axe-core';
import { afterAll, expect, onTestFinished } from 'vitest';
import { launchChromium } from '../example/launchChromium.js';

const browser = await launchChromium();
afterAll(() => browser.close());

export const eventually = (read) => expect.poll(read, { timeout: 15_000 });

/** A tab of a browser of its own, or of `context`. The test fails if the page throws or asks for anything else. */
export async function openTab({ url }, { type = 'area', context, signedIn = true, ...options } = {}) {
  const own = context ?? (await browser.newContext({ locale: 'en-US', ...options }));
  if (signedIn) await own.addCookies([{ name: 'session', value: 'admin', url }]);
  const page = await own.newPage();
  page.setDefaultTimeout(15_000);
  const faults = [];
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => /Content Security/.test(message.text()) && faults.push(message.text()));
  page.on('request', (request) => [url, `${url}graphql`].includes(request.url()) || faults.push(request.url()));
  page.on('dialog', (dialog) => dialog.accept());
  onTestFinished(async () => {
    await own.close();
    expect(faults).toEqual([]);
  });
  await page.goto(type ? `${url}#type=${type}` : url);
  const dialog = page.getByRole('dialog').last();
  return {
    page,
    dialog,
    context: own,
    click: (name, within = page) => within.getByRole('button', { name, exact: true }).click(),
    field: (name) => dialog.getByLabel(name, { exact: true }),
    labels: () => page.locator('.items .link').allTextContents(),
    closed: () => page.getByRole('dialog').first().waitFor({ state: 'detached' }),
    alert: () => dialog.getByRole('alert').innerText(),
    async violations() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate('axe.run({ preload: false })');
      const overflows = await page.evaluate(() =>
        [...document.querySelectorAll('html, .content, .dialog-body')]
          .filter((box) => box.scrollWidth > box.clientWidth)
          .map((box) => `${box.className} overflows`),
      );
      return [...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`), ...overflows];
    },
  };
}
