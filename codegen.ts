import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import type { CodegenConfig } from '@graphql-codegen/cli';
import { parse } from 'graphql';

// The package carries its SDL as strings, so that it reads no file at run time and survives bundling.
const sdlModule = readdirSync('schema')
  .sort()
  .map((file) => {
    const sdl = JSON.stringify(readFileSync(`schema/${file}`, 'utf8').replaceAll('\r\n', '\n'));
    return `export const ${basename(file, '.graphql')}Sdl: string = ${sdl};\n`;
  })
  .join('\n');

const notice = { add: { content: '// Generated from schema/ by `npm run codegen`. Do not edit.' } };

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
const demoNotice = { add: { content: '// Generated from example/ by `npm run codegen`. Do not edit.' } };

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
    'example/generated/resolvers.ts': {
      schema: demoSchema,
      plugins: [demoNotice, 'typescript', 'typescript-resolvers'],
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
      plugins: [demoNotice, 'typescript-operations', 'typed-document-node'],
      config: { useTypeImports: true, documentMode: 'string' },
    },
  },
};

export default config;
