import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, inject, it } from 'vitest';
import { readBlocks } from '../docs/readBlocks.js';
import { createProject } from './createProject.js';

const { tarball, repository } = inject('package');

describe("a README's first example", () => {
  it.each([
    ['README.md', 'npm pack', tarball],
    ['README.md', 'a git URL', `git+${pathToFileURL(repository)}`],
    ['README.zh-CN.md', 'npm pack', tarball],
  ])('runs as %s prints it, and so does the command line, when installed from %s', (page, _, from) => {
    const blocks = readBlocks(readFileSync(page, 'utf8'));
    const example = blocks.find(({ language }) => language === 'js');
    const install = blocks.findLast(({ language, line }) => language === 'sh' && line < example.line);
    const result = blocks.find(({ language }) => language === 'json');

    const [npm, command, ...names] = install.code.trim().split(/\s+/);
    expect([npm, command, ...names]).toEqual(expect.arrayContaining(['npm', 'install', 'graphql-codebook']));
    const project = createProject(...names.map((name) => (name === 'graphql-codebook' ? from : name)));
    project.write('demo.mjs', example.code);
    expect(JSON.parse(project.run('node', 'demo.mjs'))).toEqual(JSON.parse(result.code));
    expect(project.run('node_modules/.bin/graphql-codebook', '--help')).toContain('graphql-codebook');
  });
});
