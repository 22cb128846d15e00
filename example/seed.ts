import type { Codebook } from 'graphql-codebook';
import type { SqlStore } from 'graphql-codebook/sql';
import { editableDictionaries } from './data/editableDictionaries.js';
import { generatePeople } from './data/generatePeople.js';
import { pinyinOf } from './data/pinyinOf.js';
import type { Database } from './openDatabase.js';

/** Fills an empty database, and adds what an older one lacks. */
export async function seed(db: Database, store: SqlStore, codebook: Codebook): Promise<void> {
  await createTables(db);
  await addColumn(db, 'school_student', 'note');
  await addColumn(db, 'school_teacher', 'pinyin');
  if (!(await db.selectFrom('school_student').select('id').limit(1).executeTakeFirst()))
    await fill(db, store, codebook);

  const unspelt = await db.selectFrom('school_teacher').select(['id', 'name_zh']).where('pinyin', 'is', null).execute();
  for (const { id, name_zh } of unspelt) {
    const pinyin = pinyinOf(name_zh, 'head').join(' ');
    await db.updateTable('school_teacher').set({ pinyin }).where('id', '=', id).execute();
  }
}

/** The students go in last, so a run that was cut short is finished by the next. */
async function fill(db: Database, { editor }: SqlStore, codebook: Codebook): Promise<void> {
  for (const { type, name, items } of editableDictionaries) {
    const stored = (await editor.read(type)) ?? (await editor.createType({ type, name }));
    for (const [index, item] of items.entries()) {
      if (stored.items.some(({ code }) => code === item.code)) continue;
      await editor.createItem({ type, item: { ...item, sort: index + 1 } });
    }
  }

  const { teachers, students } = generatePeople();
  const rows = students.map(({ phone, ...student }) => ({
    ...student,
    phone: codebook.encrypt(phone, 'phone'),
    phone_index: codebook.blindIndex(phone, 'phone'),
  }));
  await db.transaction().execute(async (transaction) => {
    await transaction.insertInto('school_teacher').values(teachers).execute();
    await transaction.insertInto('school_student').values(rows).execute();
  });
}

async function addColumn(db: Database, table: string, column: string): Promise<void> {
  const { columns = [] } = (await db.introspection.getTables()).find(({ name }) => name === table) ?? {};
  if (!columns.some(({ name }) => name === column))
    await db.schema.alterTable(table).addColumn(column, 'text').execute();
}

async function createTables({ schema }: Database): Promise<void> {
  const table = (name: string) =>
    schema
      .createTable(name)
      .ifNotExists()
      .addColumn('id', 'integer', (column) => column.primaryKey())
      .addColumn('name', 'varchar(100)', (column) => column.notNull());

  await table('school_teacher').addColumn('name_zh', 'varchar(100)').addColumn('subject_id', 'varchar(255)').execute();
  await table('school_student')
    .addColumn('gender', 'integer', (column) => column.notNull())
    .addColumn('status', 'varchar(255)', (column) => column.notNull())
    .addColumn('hobbies', 'text')
    .addColumn('country', 'varchar(2)', (column) => column.notNull())
    .addColumn('region', 'varchar(6)')
    .addColumn('teacher_id', 'integer')
    .addColumn('phone', 'varchar(255)')
    .addColumn('phone_index', 'varchar(255)')
    .addColumn('email', 'varchar(255)')
    .execute();
}
