import { existsSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { anchorOf } from '../../docs/.vitepress/anchorOf.js';

const withoutBlocks = (text) => text.replace(/^ *```[\s\S]*?^ *```$/gm, '');

const anchorsOf = (text) => [...withoutBlocks(text).matchAll(/^#+ (.+)$/gm)].map(([, heading]) => anchorOf(heading));

/** The relative links of a page whose file or heading does not exist, as `path: link`. */
export function brokenLinksOf({ path, text }) {
  const prose = withoutBlocks(text).replace(/`[^`\n]*`/g, '');
  return [...prose.matchAll(/\]\((?!\w+:)([^)\s]+)\)/g)].flatMap(([, link]) => {
    const [file, anchor] = decodeURI(link).split('#');
    const target = file ? join(dirname(path), file) : path;
    const resolves = existsSync(target) && (!anchor || anchorsOf(readFileSync(target, 'utf8')).includes(anchor));
    return resolves ? [] : `${path}: ${link}`;
  });
}
