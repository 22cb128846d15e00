import type { Codebook } from 'graphql-codebook';
import type { ImportReport, StudentInput } from './generated/resolvers.js';
import type { Database, StudentRow } from './openDatabase.js';
import { readChanges } from './readChanges.js';

/** Students are matched by number, so importing a corrected file again adds nobody twice. */
export async function importStudents(
  db: Database,
  codebook: Codebook,
  rows: StudentInput[],
  preview: boolean,
): Promise<ImportReport> {
  const ids = rows.map(({ id }) => id);
  const found = ids.length ? await db.selectFrom('school_student').selectAll().where('id', 'in', ids).execute() : [];
  const stored = new Map(found.map((student) => [student.id, student]));
  const report: ImportReport = { added: 0, updated: 0, unchanged: 0, refused: [] };
  const writes = new Map<number, Partial<StudentRow>>();

  for (const { id, ...changes } of rows) {
    const { columns, faults } = await readChanges(codebook, changes, stored.get(id));
    if (id < 1 || id > 999_999_999) faults.push({ field: 'id', message: 'A student number is 1 to 999999999.' });
    if (ids.indexOf(id) !== ids.lastIndexOf(id)) {
      faults.push({ field: 'id', message: 'Several rows have this student number. Keep one.' });
    }
    if (faults.length > 0) report.refused.push(...faults.map((fault) => ({ id, ...fault })));
    else if (Object.keys(columns).length === 0) report.unchanged++;
    else {
      writes.set(id, columns);
      report[stored.has(id) ? 'updated' : 'added']++;
    }
  }
  if (preview) return report;

  await db.transaction().execute(async (transaction) => {
    for (const [id, columns] of writes) {
      if (stored.has(id)) await transaction.updateTable('school_student').set(columns).where('id', '=', id).execute();
      else
        await transaction
          .insertInto('school_student')
          .values({ ...columns, id } as StudentRow)
          .execute();
    }
  });
  return report;
}
