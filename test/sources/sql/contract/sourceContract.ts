import { layouts, sqlSource } from 'graphql-codebook/sql';
import { CamelCasePlugin, ParseJSONResultsPlugin } from 'kysely';
import { describe, expect, test } from 'vitest';
import { build } from '../../../support/build.js';
import { useDatabase } from '../databases.js';
import { frameworkTables } from '../frameworkTables.js';
import { oddTexts } from './oddTexts.js';

const BIG = 1123598814738675200n;
/** RuoYi-Vue-Plus's tables have the names of RuoYi's, so they get a database of their own. */
const SIDE_BY_SIDE = Object.keys(layouts).filter((layout) => layout !== 'ruoyi-vue-plus');

async function fill(kind, { run, insert }) {
  await run(
    ...SIDE_BY_SIDE.flatMap((layout) => frameworkTables(kind)[layout]),
    `create table word (kind varchar(20), word_code varchar(20), word_text varchar(20), text_en varchar(20),
      above varchar(20), place varchar(20), org varchar(20), live boolean)`,
  );
  await insert(
    'sys_dict_type',
    ['dict_id', 'dict_name', 'dict_type', 'status'],
    [
      [1, '性别', 'sex', '0'],
      [2, '停用的', 'off', '1'],
      [3, '空的', 'empty', '0'],
    ],
  );
  await insert(
    'sys_dict_data',
    ['dict_code', 'dict_type', 'dict_value', 'dict_label', 'dict_sort', 'status', 'is_default', 'list_class'],
    [
      [1, 'sex', '1', '女', 2, '0', 'N', ''],
      [2, 'sex', '0', '男', 1, '0', 'Y', 'primary'],
      [3, 'sex', '2', '未知', 3, '1', 'N'],
      [4, 'off', 'a', '甲', 1, '0'],
      [5, 'odd', 'twice', 'old', 1, '1'],
      [6, 'odd', 'twice', 'new', 1, '0'],
      [7, 'odd', 'bare'],
      [8, 'odd', null, 'no code'],
      [9, 'odd', '', '[1]', 2, '0'],
      [10, null, 'x', 'no type'],
      [11, 'ODD', 'x', 'another type'],
    ],
  );
  await insert(
    'system_dict_type',
    ['id', 'name', 'type', 'status', 'deleted'],
    [
      [1, '旧', 'sex', 1, 1],
      [2, '性别', 'sex', 0, 0],
    ],
  );
  await insert(
    'system_dict_data',
    ['id', 'dict_type', 'value', 'label', 'status', 'deleted'],
    [
      [1, 'sex', '1', '删了', 0, 1],
      [2, 'sex', '1', '男', 0, 0],
      [3, 'sex', '2', '女', 1, 0],
      [4, 'gone', '1', '删了', 0, 1],
    ],
  );
  await insert(
    'sys_dict',
    ['id', 'dict_name', 'dict_code', 'del_flag', 'tenant_id'],
    [
      ['a', '等级', 'level', null, 0],
      ['b', '七的等级', 'level', 0, 7],
      ['c', '删了', 'gone', 1, 0],
      ['d', '八的', 'private', 0, 8],
      ['e', '无主', 'unowned', 0, null],
    ],
  );
  await insert(
    'sys_dict_item',
    ['id', 'dict_id', 'item_value', 'item_text', 'sort_order', 'status'],
    [
      ['1', 'a', '1', '低', 1, 1],
      ['2', 'a', '2', '高', 2, 0],
      ['3', 'b', '1', '初级', 1, 1],
      ['4', 'c', '1', '删了', 1, 1],
      ['5', 'd', '1', '秘密', 1, 1],
    ],
  );
  await insert(
    'blade_dict',
    ['id', 'parent_id', 'code', 'dict_key', 'dict_value', 'sort', 'is_deleted'],
    [
      [BIG + 1n, 0, 'sex', -1, '性别', 1, 0],
      [BIG + 2n, BIG + 1n, 'sex', 1, '男', 1, 0],
      [BIG + 3n, BIG + 1n, 'sex', -1, '未知', 2, 0],
      [BIG + 4n, BIG + 2n, 'sex', 11, '男孩', 3, 0],
      [BIG + 5n, BIG + 1n, 'sex', 9, '删了', 4, 1],
    ],
  );
  await insert(
    'word',
    ['kind', 'word_code', 'word_text', 'text_en', 'above', 'place', 'org', 'live'],
    [
      ['area', 'a', '东', 'East', '0', '1.4', null, '1'],
      ['area', 'b', '西', '', 'a', '1.2', null, '0'],
      ['area', 'c', '[1]', null, 'c', 'first', null, '1'],
      ['area', 'd', '北', null, null, '99999999999', null, '1'],
      ['area', 'a', '东区', null, null, '1.4', 'acme', '1'],
    ],
  );
}

const words = {
  table: 'word',
  type: 'kind',
  code: 'word_code',
  label: 'word_text',
  labels: { en: 'text_en' },
  parent: 'above',
  sort: 'place',
  tenant: 'org',
  enabled: 'live',
};

export function sourceContract(kind) {
  describe('sqlSource', () => {
    const database = useDatabase(kind, (database) => fill(kind, database));
    const source = (layout) => sqlSource(database.db, { layout });
    const labels = async (layout, type, scope = {}) =>
      (await source(layout).load([type], scope))[0]?.items.map(({ code, label }) => `${code}=${label}`);

    async function served(layout, type, scope) {
      const { codebook, eventsOf } = build('type Query { a: Int }', {}, { sources: [source(layout)] });
      const items = await codebook.items(type, scope);
      await codebook.close();
      return { labels: items.map(({ label }) => label), flaws: eventsOf('flaw').map(({ message }) => message) };
    }

    test('reads the order, status, default and colour of RuoYi items', async () => {
      const rest = { attrs: { cssClass: null }, isDefault: false, enabled: true };
      expect(await source('ruoyi').load(['sex', 'unknown'], {})).toEqual([
        {
          type: 'sex',
          name: '性别',
          items: [
            { ...rest, code: '0', label: '男', sort: 1, isDefault: true, color: 'primary' },
            { ...rest, code: '1', label: '女', sort: 2 },
            { ...rest, code: '2', label: '未知', sort: 3, enabled: false },
          ],
        },
      ]);
    });

    test('disables the items of a disabled type, and knows a type that has no items', async () => {
      expect(await source('ruoyi').load(['off'], {})).toMatchObject([{ items: [{ label: '甲', enabled: false }] }]);
      expect(await labels('ruoyi', 'empty')).toEqual([]);
    });

    test('gets by with null columns and a repeated code', async () => {
      expect(await served('ruoyi', 'odd')).toEqual({
        labels: ['new', '[1]', 'bare'],
        flaws: ['"odd" has more than one item with the code "twice".'],
      });
    });

    test("reports a missing parent, but neither a root's mark nor a tenant's override", async () => {
      const flaws = async (parent, scope) => (await served({ items: { ...words, parent } }, 'area', scope)).flaws;
      expect(await flaws('above')).toEqual([]);
      expect(await flaws('above', { tenant: 'acme' })).toEqual([]);
      expect(await flaws('text_en')).toEqual(['"area" lacks the parent of the code "a".']);
      expect(await flaws({ column: 'text_en', root: 'East' })).toEqual(['"area" lacks the parent of the code "b".']);
    });

    test('lists the types of both tables, keeping those apart that differ in case', async () => {
      expect(await source('ruoyi').list({})).toEqual([
        { type: 'ODD' },
        { type: 'empty', name: '空的' },
        { type: 'odd' },
        { type: 'off', name: '停用的' },
        { type: 'sex', name: '性别' },
      ]);
    });

    test('leaves out the deleted rows of ruoyi-vue-pro', async () => {
      expect(await source('ruoyi-vue-pro').load(['sex', 'gone'], {})).toMatchObject([
        {
          name: '性别',
          items: [
            { label: '男', enabled: true },
            { label: '女', enabled: false },
          ],
        },
      ]);
      expect(await source('ruoyi-vue-pro').list({})).toEqual([{ type: 'sex', name: '性别' }]);
    });

    test("puts a JeecgBoot tenant's items over the common ones", async () => {
      expect(await source('jeecg').load(['level', 'gone', 'private'], {})).toMatchObject([
        {
          name: '等级',
          items: [
            { label: '低', enabled: true },
            { label: '高', enabled: false },
          ],
        },
      ]);
      expect(await labels('jeecg', 'level', { tenant: 7 })).toEqual(['1=初级', '2=高']);
      expect(await source('jeecg').list({ tenant: 7n })).toEqual([
        { type: 'level', name: '七的等级' },
        { type: 'unowned', name: '无主' },
      ]);
    });

    test("shows a tenant's rows to no other tenant, however alike their names", async () => {
      expect(await labels('jeecg', 'private', { tenant: '8' })).toEqual(['1=秘密']);
      for (const tenant of [7, '08', '8abc', '8 ', '8.0', '', ...oddTexts]) {
        expect(await labels('jeecg', 'private', { tenant })).toBeUndefined();
      }
      expect(await labels({ items: words }, 'area', { tenant: 'acme' })).toContain('a=东区');
      for (const tenant of ['ACME', 'acme ', 'acmé']) {
        expect(await labels({ items: words }, 'area', { tenant })).toContain('a=东');
      }
    });

    test("reads Blade's name row, and follows parent ids above 2^53", async () => {
      const [{ name, items }] = await source('blade').load(['sex'], {});
      expect(name).toBe('性别');
      expect(items.map(({ code, label, parent }) => [code, label, parent])).toEqual([
        ['1', '男', undefined],
        ['-1', '未知', undefined],
        ['11', '男孩', '1'],
      ]);
    });

    test("disables Blade's sealed rows, given that column", async () => {
      await database.run(
        'alter table blade_dict add is_sealed int',
        'update blade_dict set is_sealed = 1 where dict_key = 11',
      );
      const layout = { ...layouts.blade, items: { ...layouts.blade.items, disabled: 'is_sealed' } };
      const [{ items }] = await source(layout).load(['sex'], {});
      expect(items.map(({ enabled }) => enabled)).toEqual([true, true, false]);
    });

    test("reads a mapping of the user's own, whatever its sort and parent columns hold", async () => {
      expect((await source({ items: words }).load(['area'], {}))[0].items).toEqual([
        { code: 'b', label: '西', labels: {}, sort: 1, parent: 'a', enabled: false, isDefault: false },
        { code: 'a', label: '东', labels: { en: 'East' }, sort: 1, enabled: true, isDefault: false },
        { code: 'd', label: '北', labels: {}, sort: 2 ** 31 - 1, enabled: true, isDefault: false },
        { code: 'c', label: '[1]', labels: {}, enabled: true, isDefault: false },
      ]);
    });

    test("follows the application's plugins for names, and keeps them off the rows", async () => {
      const db = database.connect([new CamelCasePlugin(), new ParseJSONResultsPlugin()]);
      const camel = { items: { ...words, code: 'wordCode', label: 'wordText' } };
      expect(await sqlSource(db, { layout: camel }).load(['area'], {})).toEqual(
        await source({ items: words }).load(['area'], {}),
      );
      expect(await sqlSource(db, { layout: 'ruoyi' }).load(['odd'], {})).toEqual(
        await source('ruoyi').load(['odd'], {}),
      );
    });

    test.each(SIDE_BY_SIDE)('%s: finds one type among 1,000 odd ones in two queries', async (layout) => {
      const type = layout === 'jeecg' ? 'level' : 'sex';
      const others = [type.toUpperCase(), `${type} `, ...oddTexts, ...Array.from({ length: 1000 }, (_, n) => `t${n}`)];
      const opened = source(layout);
      expect(await opened.load(others, {})).toEqual([]);
      const queries = await database.queriesOf(async () => {
        expect(await opened.load([...others, type], {})).toMatchObject([{ type }]);
      });
      expect(queries).toHaveLength(2);
    });

    test('fails on a column that is not there, and recovers once it is', async () => {
      await database.run('create table late (kind varchar(9), code varchar(9))', "insert into late values ('t', '1')");
      const late = source({ items: { table: 'late', type: 'kind', code: 'code', label: 'caption' } });
      await expect(late.load(['t'], {})).rejects.toThrow(/caption/);
      await database.run("alter table late add caption varchar(9) default 'one'");
      expect(await late.load(['t'], {})).toMatchObject([{ items: [{ label: 'one' }] }]);
    });
  });

  describe("sqlSource on RuoYi-Vue-Plus's tables", () => {
    const database = useDatabase(kind, async ({ run, insert }) => {
      await run(...frameworkTables(kind)['ruoyi-vue-plus']);
      await insert(
        'sys_dict_type',
        ['dict_id', 'tenant_id', 'dict_name', 'dict_type'],
        [
          [1, '000000', '性别', 'sex'],
          [2, '154726', '学生性别', 'sex'],
          [3, '000000', '开关', 'switch'],
        ],
      );
      await insert(
        'sys_dict_data',
        ['dict_code', 'tenant_id', 'dict_type', 'dict_value', 'dict_label'],
        [
          [1, '000000', 'sex', '0', '男'],
          [2, '000000', 'sex', '2', '未知'],
          [3, '154726', 'sex', '0', '男生'],
          [4, null, 'sex', '9', '无主'],
        ],
      );
    });

    test("gives each tenant its own copy alone, and tenant 000000's to a request without one", async () => {
      const source = sqlSource(database.db, { layout: 'ruoyi-vue-plus' });
      const labels = async (tenant) => (await source.load(['sex'], { tenant }))[0]?.items.map(({ label }) => label);
      expect(await labels(undefined)).toEqual(['男', '未知']);
      expect(await labels('000000')).toEqual(['男', '未知']);
      expect(await labels(154726)).toEqual(['男生']);
      expect(await labels('0')).toBeUndefined();
      expect(await source.list({ tenant: '154726' })).toEqual([{ type: 'sex', name: '学生性别' }]);
    });

    test.each(['ruoyi', 'jeecg'])('names the layout that fits, in the error under %s', async (layout) => {
      const { codebook, eventsOf } = build(
        'type Query { a: Int }',
        {},
        { sources: [sqlSource(database.db, { layout })] },
      );
      await expect(codebook.label('sex', 0)).rejects.toMatchObject({ code: 'DICT_UNAVAILABLE' });
      expect(eventsOf('sourceFault')[0].error.message).toMatch(/(status|sys_dict).*They fit layout: 'ruoyi-vue-plus'/);
      await codebook.close();
    });
  });
}
