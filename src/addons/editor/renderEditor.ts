import * as v from 'valibot';
import * as shapes from '../../shared/checkShape.js';
import { collectMistakes } from '../../shared/errors.js';
import type { EditorOptions } from './EditorOptions.js';
import { script, style } from './generated/page.js';

const optionsShape = shapes.options({
  endpoint: shapes.text,
  headers: v.optional(
    shapes.byName(
      v.message(v.pipe(v.string(), v.regex(/^[\t -~]*$/)), 'Give a string of printable ASCII.'),
      (name) => !/^[\w!#$%&'*+.^`|~-]+$/.test(name) && 'No header can have this name.',
    ),
  ),
  locale: v.optional(v.picklist(['en', 'zh'], 'Give "en" or "zh".')),
  title: v.optional(shapes.text),
  nonce: v.optional(shapes.text),
});

/**
 * The dictionary editor, as one HTML page that loads nothing else. The page holds no data: whatever it reads or
 * changes goes through `endpoint`, and needs `dict:write`.
 *
 * @example
 * ```ts
 * import { createServer } from 'node:http';
 * import { renderEditor } from 'graphql-codebook/editor';
 *
 * const page = renderEditor({ endpoint: '/graphql' });
 * createServer((_, response) => response.setHeader('content-type', 'text/html; charset=utf-8').end(page));
 * ```
 */
export function renderEditor(options: EditorOptions): string {
  collectMistakes((report) => shapes.checkShape(optionsShape, options, 'renderEditor.options', report));
  const { nonce, ...settings } = options;
  const allowed = nonce === undefined ? '' : ` nonce="${escapeHtml(nonce)}"`;
  return `<!doctype html>
<html lang="${settings.locale ?? 'en'}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(settings.title ?? 'Dictionary editor')}</title>
<link rel="icon" href="data:,">
<style${allowed}>${style}</style>
</head>
<body>
<noscript>The dictionary editor needs JavaScript.</noscript>
<div id="editor" data-settings="${escapeHtml(JSON.stringify(settings))}"></div>
<script${allowed}>${script}</script>
</body>
</html>
`;
}

const escapeHtml = (text: string): string => text.replace(/[&<>"]/g, (char) => `&#${char.charCodeAt(0)};`);
