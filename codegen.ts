import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { CodegenConfig } from '@graphql-codegen/cli';
import { parse } from 'graphql';
import { bundlePage } from './editor/bundlePage.js';

// The package carries its SDL as strings, so that it reads no file at run time and survives bundling.
const sdlModule = readdirSync('schema')
  .sort()
  .map((file) => {
    const sdl = JSON.stringify(readFileSync(`schema/${file}`, 'utf8').replaceAll('\r\n', '\n'));
    return `export const ${basename(file, '.graphql')}Sdl: string = ${sdl};\n`;
  })
  .join('\n');

const noticeOf = (folder: string) => `// Generated from ${folder}/ by \`npm run codegen\`. Do not edit.`;
const notice = (folder: string) => ({ add: { content: noticeOf(folder) } });

// Written first, because the demo's codebook runs on it below.
writeFileSync('src/schema/generated/sdl.ts', `${noticeOf('schema')}\n${sdlModule}`);

// The demo is typed against the schema that clients see, added fields included, so the codebook has to run.
const demoSchema = {
  'example/codebook.config.ts': {
    loader(config: string) {
      const args = ['--import', 'tsx', 'src/cli/bin.ts', 'schema', '--config', config];
      const env = { ...process.env, DATABASE_URL: 'sqlite::memory:', REDIS_URL: '' };
      return parse(execFileSync(process.execPath, args, { env, encoding: 'utf8' }));
    },
  },
};

const config: CodegenConfig = {
  generates: {
    'src/schema/generated/types.ts': {
      schema: 'schema/*.graphql',
      plugins: [notice('schema'), 'typescript', 'typescript-resolvers'],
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
          EditableDict: '../../editor/server/EditableDictionary.js#EditableDictionary',
          InheritedDictItem: '../../editor/server/EditableDictionary.js#InheritedItem',
          StoredDictItem: '../../dictionary/editor.js#StoredItem',
        },
      },
    },
    'editor/generated/operations.ts': {
      schema: 'schema/*.graphql',
      documents: 'editor/operations.graphql',
      plugins: [notice('editor'), 'typescript-operations', 'typed-document-node'],
      config: { useTypeImports: true, documentMode: 'string' },
    },
    'example/generated/resolvers.ts': {
      schema: demoSchema,
      plugins: [notice('example'), 'typescript', 'typescript-resolvers'],
      config: {
        useTypeImports: true,
        disableDescriptions: true,
        contextType: 'graphql-yoga#YogaInitialContext',
        maybeValue: 'T | null | undefined',
        mappers: { Student: '../openDatabase.js#StudentRow' },
      },
    },
    'example/page/generated/operations.ts': {
      schema: demoSchema,
      documents: 'example/page/operations.graphql',
      plugins: [notice('example'), 'typescript-operations', 'typed-document-node'],
      config: { useTypeImports: true, documentMode: 'string' },
    },
  },
  hooks: {
    // Last, because the page's source imports its generated operations.
    afterAllFileWrite: () => writeFileSync('src/editor/generated/page.ts', `${noticeOf('editor')}\n${bundlePage()}`),
  },
};

export default config;
