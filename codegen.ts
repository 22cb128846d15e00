import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { CodegenConfig } from '@graphql-codegen/cli';

// The package carries its SDL as strings, so that it reads no file at run time and survives bundling.
const sdlModule = readdirSync('schema')
  .sort()
  .map((file) => {
    const sdl = JSON.stringify(readFileSync(`schema/${file}`, 'utf8').replaceAll('\r\n', '\n'));
    return `export const ${basename(file, '.graphql')}Sdl: string = ${sdl};\n`;
  })
  .join('\n');

const notice = { add: { content: '// Generated from schema/ by `npm run codegen`. Do not edit.' } };

const config: CodegenConfig = {
  generates: {
    'src/schema/generated/sdl.ts': {
      schema: 'schema/*.graphql',
      plugins: [{ add: { content: [notice.add.content, sdlModule] } }],
    },
    'src/schema/generated/types.ts': {
      schema: 'schema/*.graphql',
      plugins: [notice, 'typescript', 'typescript-resolvers'],
      config: {
        useTypeImports: true,
        enumsAsTypes: true,
        disableDescriptions: true,
        contextType: 'unknown',
        mapperTypeSuffix: 'Model',
        maybeValue: 'T | null | undefined',
        mappers: {
          DictItem: '../ItemView.js#ItemView',
          Dictionary: '../ItemView.js#DictionaryView',
          StoredDict: '../../dictionary/editor.js#StoredDictionary',
          StoredDictItem: '../../dictionary/editor.js#StoredItem',
        },
      },
    },
  },
};

export default config;
