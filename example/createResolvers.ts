import { GraphQLError } from 'graphql';
import type { Codebook } from 'graphql-codebook';
import type { Resolvers, StudentFilter } from './generated/resolvers.js';
import { importStudents } from './importStudents.js';
import type { Database } from './openDatabase.js';
import { readChanges } from './readChanges.js';
import { can, roleOf } from './standIns.js';

const refusal = (message: string, code = 'BAD_USER_INPUT') => new GraphQLError(message, { extensions: { code } });

/** These read and write stored codes and ciphertext. Labels, masks and the checks on codes come from the SDL. */
export function createResolvers(db: Database, codebook: Codebook): Resolvers {
  const withId = (id: string) =>
    db
      .selectFrom('school_student')
      .selectAll()
      .where('id', '=', /^\d{1,9}$/.test(id) ? Number(id) : 0);

  function matching({ gender, status, teacherId, phone }: StudentFilter, regions: string[] | undefined) {
    let query = db.selectFrom('school_student');
    if (gender != null) query = query.where('gender', '=', gender);
    if (status?.length) query = query.where('status', 'in', [...new Set(status)]);
    if (teacherId != null) query = query.where('teacher_id', '=', Number(teacherId));
    if (regions) query = query.where('region', 'in', regions);
    if (phone != null) query = query.where('phone_index', '=', codebook.blindIndex(phone, 'phone'));
    return query;
  }

  return {
    Query: {
      student: (_, { id }) => withId(id).executeTakeFirst(),
      async students(_, { filter, limit, offset }) {
        if (limit < 0 || limit > 1000 || offset < 0) throw refusal('limit is 0 to 1,000, and offset is 0 or more.');
        // Students hold a county, so a province or a city stands for all the codes below it.
        const regions = filter?.region == null ? undefined : await codebook.codes('region', { under: filter.region });
        const query = matching(filter ?? {}, regions);
        const [rows, { total }] = await Promise.all([
          query.selectAll().orderBy('id').limit(limit).offset(offset).execute(),
          query.select(db.fn.countAll().as('total')).executeTakeFirstOrThrow(),
        ]);
        return { rows, total: Number(total) };
      },
    },
    Mutation: {
      async updateStudent(_, { id, changes: { addToNote, city: _city, ...changes } }, context) {
        const read = withId(id);
        const student = await read.executeTakeFirst();
        if (!student) throw refusal(`There is no student ${JSON.stringify(id)}.`);

        let update = db.updateTable('school_student').where('id', '=', student.id);
        if (addToNote) {
          if (changes.note !== undefined) throw refusal('Give note or addToNote, not both.');
          // On a line of its own: digits that ran into a stored number would hide it from the scan, and so reveal it.
          changes.note = student.note ? `${student.note}\n${addToNote}` : addToNote;
          update = update.where('note', student.note === null ? 'is' : '=', student.note);
        }
        const { columns, faults } = await readChanges(codebook, changes, student);
        if (faults[0]) throw refusal(faults[0].message);
        // Whoever may set the key of `per` may reveal any row.
        if ('teacher_id' in columns && roleOf(context) === 'teacher') {
          throw refusal("A teacher may not change a student's teacher.", 'FORBIDDEN');
        }
        if (Object.keys(columns).length === 0) return student;
        const { numUpdatedRows } = await update.set(columns).executeTakeFirst();
        if (!numUpdatedRows) throw refusal('Someone changed this note meanwhile. Save again.', 'CONFLICT');
        return read.executeTakeFirstOrThrow();
      },
      importStudents(_, { rows, preview }, context) {
        if (!can(context, 'students:import')) throw refusal('Only staff may import students.', 'FORBIDDEN');
        if (rows.length > 5000) throw refusal('An import takes up to 5,000 students. Split the file.');
        return importStudents(db, codebook, rows, preview);
      },
    },
    Student: { teacherId: (student) => student.teacher_id?.toString(), phoneOnDemand: (student) => student.phone },
  };
}
