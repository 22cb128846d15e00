import { readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import { describe, expect, inject, it } from 'vitest';
import { readBlocks } from '../docs/readBlocks.js';
import { createProject } from './createProject.js';

const { tarball, repository } = inject('package');

const blocks = readBlocks(readFileSync('README.md', 'utf8'));
const example = blocks.find(({ language }) => language === 'js');
const install = blocks.findLast(({ language, line }) => language === 'sh' && line < example.line);
const result = blocks.find(({ language }) => language === 'json');

describe("the README's first example", () => {
  it.each([
    ['npm pack', tarball],
    ['a git URL', `git+${pathToFileURL(repository)}`],
  ])('runs as printed, and so does the command line, when installed from %s', (_, from) => {
    const [npm, command, ...names] = install.code.trim().split(/\s+/);
    expect([npm, command, ...names]).toEqual(expect.arrayContaining(['npm', 'install', 'graphql-codebook']));
    const project = createProject(...names.map((name) => (name === 'graphql-codebook' ? from : name)));
    project.write('demo.mjs', example.code);
    expect(JSON.parse(project.run('node', 'demo.mjs'))).toEqual(JSON.parse(result.code));
    expect(project.run('node_modules/.bin/graphql-codebook', '--help')).toContain('graphql-codebook');
  });
});
