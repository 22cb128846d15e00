import { readFileSync } from 'node:fs';
import { buildSync } from 'esbuild';

/** The page's script and styles as the source of a module, so that serving it needs no bundler and reads no file. */
export function bundlePage(): string {
  const licence = readFileSync('node_modules/preact/LICENSE', 'utf8').trim();
  const script = `/*! Includes Preact.\n${licence}\n*/\n${bundle('editor/main.tsx')}`;
  const style = bundle('editor/styles/index.css');
  if (/<!--|<\/(script|style)/i.test(script + style))
    throw new Error('The editor holds text that would end its HTML element.');
  return `export const script: string = ${JSON.stringify(script)};\n\nexport const style: string = ${JSON.stringify(style)};\n`;
}

function bundle(entry: string): string {
  const { outputFiles } = buildSync({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    charset: 'utf8',
    target: 'es2022',
    write: false,
  });
  return outputFiles.map(({ text }) => text).join('');
}
