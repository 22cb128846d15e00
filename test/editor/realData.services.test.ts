import { parse } from 'csv-parse/sync';
import { expect, test } from 'vitest';
import { readRealTable, testsRealTables } from '../support/realTables.js';
import { createEditable } from './createEditable.js';

test.runIf(testsRealTables).each(['ruoyi.sys', 'ruoyi-vue-pro.system'])(
  'imports the tables %s_dict_* as they are',
  async (prefix) => {
    const { ask, editor } = await createEditable();
    const [data, types] = ['data', 'type'].map((table) => readRealTable(`${prefix}_dict_${table}.csv`));
    for (const file of [data, types].map((bytes) => bytes.toString('base64'))) {
      const preview = await ask(
        'query ($file: String!) { previewDictImport(file: $file) { version errors { row message } } }',
        { file },
      );
      const { version, errors } = preview.data.previewDictImport;
      expect(errors).toEqual([]);
      await ask(
        'mutation ($file: String!, $version: String!) { importDict(file: $file, version: $version) { version } }',
        { file, version },
      );
    }

    const liveRows = (bytes) => parse(bytes, { columns: true, trim: true }).filter(({ deleted }) => deleted !== '1');
    for (const row of liveRows(data)) {
      expect(await editor.readItem(row.dict_type, row.dict_value ?? row.value)).toMatchObject({
        label: row.dict_label ?? row.label,
        enabled: row.status === '0',
      });
    }
    const names = new Map((await editor.list()).map(({ type, name }) => [type, name]));
    for (const row of liveRows(types)) expect(names.get(row.dict_type ?? row.type)).toBe(row.dict_name ?? row.name);
  },
);
