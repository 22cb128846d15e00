import { routeOf } from './routeOf.js';

/** The sidebar is a README's last table, which lists the pages: a group for each row, and an entry for each link. */
export function sidebarOf(readme: string) {
  const table = readme.slice(readme.lastIndexOf('| --- |'));
  return [...table.matchAll(/^\| (.+?) \| (\[.+) \|$/gm)].map(([, text, links = '']) => ({
    text,
    collapsed: false,
    items: [...links.matchAll(/\[(.+?)\]\((.+?)\)/g)].map(([, title = '', page = '']) => ({
      text: title.replaceAll('`', ''),
      link: `/${routeOf(page)}`,
    })),
  }));
}
