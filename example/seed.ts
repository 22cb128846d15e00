import type { Codebook } from 'graphql-codebook';
import type { SqlStore } from 'graphql-codebook/sql';
import { editableDictionaries } from './data/editableDictionaries.js';
import { generatePeople } from './data/generatePeople.js';
import type { Database } from './openDatabase.js';

/** Fills an empty database. The students go in last, so a run that was cut short is finished by the next. */
export async function seed(db: Database, { editor }: SqlStore, codebook: Codebook): Promise<void> {
  await createTables(db);
  if (await db.selectFrom('school_student').select('id').limit(1).executeTakeFirst()) return;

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
