import { execFileSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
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
mkdirSync('src/generated', { recursive: true });
writeFileSync('src/generated/sdl.ts', `${noticeOf('schema')}\n${sdlModule}`);

// The demo is typed against the schema that clients see, added fields included, so the codebook has to run.
const demoSchema = {
  'example/codebook.config.ts': {
    loader(config: string) {
      const args = ['--import', 'tsx', 'src/addons/cli/bin.ts', 'schema', '--config', config];
      const env = { ...process.env, DATABASE_URL: 'sqlite::memory:', REDIS_URL: '' };
      return parse(execFileSync(process.execPath, args, { env, encoding: 'utf8' }));
    },
  },
};

const resolverTypes = (schema: string[], mappers: Record<string, string>) => ({
  schema,
  plugins: [notice('schema'), 'typescript', 'typescript-resolvers'],
  config: {
    useTypeImports: true,
    enumsAsTypes: true,
    contextType: 'unknown',
    mapperTypeSuffix: 'Model',
    maybeValue: 'T | null | undefined',
    mappers,
  },
});

const config: CodegenConfig = {
  generates: {
    'src/generated/types.ts': resolverTypes(['schema/{directives,item,query}.graphql'], {
      DictItem: '../dictionary/ItemView.js#ItemView',
      Dictionary: '../dictionary/ItemView.js#DictionaryView',
    }),
    'src/addons/editor/generated/resolvers.ts': resolverTypes(['schema/*.graphql'], {
      StoredDict: '../../../index.js#StoredDictionary',
      StoredDictItem: '../../../index.js#StoredItem',
      EditableDict: '../server/EditableDictionary.js#EditableDictionary',
      DictImportError: '../server/readImport.js#RowError',
      InheritedDictItem: '../server/EditableDictionary.js#InheritedItem',
    }),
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
    afterAllFileWrite: () =>
      writeFileSync('src/addons/editor/generated/page.ts', `${noticeOf('editor')}\n${bundlePage()}`),
  },
};

export default config;
