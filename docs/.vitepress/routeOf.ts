/** Where a page of the repository goes on the site: `docs/masks.zh-CN.md` is `zh/masks.md`, and a README is a home page. */
export const routeOf = (page: string) =>
  page
    .replace(/^docs\//, '')
    .replace(/^README/, 'index')
    .replace(/^(.*)\.zh-CN\.md$/, 'zh/$1.md');
