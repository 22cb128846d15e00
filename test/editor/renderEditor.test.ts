import { renderEditor } from 'graphql-codebook/editor';
import { expect, it } from 'vitest';
import { mistakesOf } from '../support/build.js';

it('keeps its options as text', () => {
  const text = '"></title></script><script>alert(1)</script>';
  const page = renderEditor({ endpoint: text, title: text, nonce: text, headers: { authorization: text } });
  expect(page.match(/<\/?(script|title)\b/g)).toEqual(['<title', '</title', '<script', '</script']);
});

it('names every mistake in its options, and quotes no header', () => {
  expect(
    mistakesOf(() => renderEditor({ endpiont: '/graphql', locale: 'fr', headers: { authorization: 'secret\n' } })),
  ).toEqual([
    'renderEditor.options.endpoint: It is missing. Give a non-empty string.',
    'renderEditor.options.headers.authorization: It is a string. Give a string of printable ASCII.',
    'renderEditor.options.locale: It is a string. Give "en" or "zh".',
    'renderEditor.options.endpiont: There is no such option. Did you mean "endpoint"?',
  ]);
});
