import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

const filesIn = (folder, pattern, recursive = true) =>
  readdirSync(folder, { recursive })
    .filter((name) => pattern.test(name))
    .map((name) => join(folder, name));

/** All of the manual as Markdown. A source file is a page of its doc comments, each on its own line numbers. */
export function readPages() {
  const markdown = [...filesIn('.', /\.md$/, false), ...filesIn('docs', /\.md$/)];
  const commentsOf = (source) => source.replace(/^(?: *\*(?: |$)(.*)|.*)$/gm, '$1');
  return [
    ...markdown.map((path) => ({ path, text: readFileSync(path, 'utf8') })),
    ...filesIn('src', /\.ts$/).map((path) => ({ path, text: commentsOf(readFileSync(path, 'utf8')) })),
  ];
}
