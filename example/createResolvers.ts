import { GraphQLError } from 'graphql';
import type { Codebook } from 'graphql-codebook';
import type { Resolvers, StudentChanges, StudentFilter } from './generated/resolvers.js';
import type { Database, StudentRow } from './openDatabase.js';
import { can } from './standIns.js';

const refusal = (message: string, code = 'BAD_USER_INPUT') => new GraphQLError(message, { extensions: { code } });

/** These read and write stored codes and ciphertext. Labels, masks and the checks on codes come from the SDL. */
export function createResolvers(db: Database, codebook: Codebook): Resolvers {
  function matching({ gender, status, teacherId, region, phone }: StudentFilter) {
    let query = db.selectFrom('school_student');
    if (gender != null) query = query.where('gender', '=', gender);
    if (status?.length) query = query.where('status', 'in', [...new Set(status)]);
    if (teacherId != null) query = query.where('teacher_id', '=', Number(teacherId));
    if (region != null) query = query.where('region', 'like', `${region.replace(/(00)+$/, '')}%`);
    if (phone != null) query = query.where('phone_index', '=', codebook.blindIndex(phone, 'phone'));
    return query;
  }

  function phoneIndex(ciphertext: string): string {
    const phone = codebook.decrypt(ciphertext, 'phone');
    if (!/^\+?\d{7,15}$/.test(phone)) throw refusal('A phone number is 7 to 15 digits, with or without a leading +.');
    return codebook.blindIndex(phone, 'phone');
  }

  function toColumns({
    name,
    gender,
    status,
    country,
    hobbies,
    teacherId,
    phone,
  }: StudentChanges): Partial<StudentRow> {
    if (name != null && !/^\P{Cc}{1,100}$/u.test(name.trim()))
      throw refusal('A name is one line of 1 to 100 characters.');
    if (hobbies && hobbies.length > 1000) throw refusal('The hobbies are longer than 1,000 characters.');
    return {
      name: notCleared('name', name)?.trim(),
      gender: notCleared('gender', gender),
      status: notCleared('status', status),
      country: notCleared('country', country),
      hobbies,
      teacher_id: teacherId == null ? teacherId : Number(teacherId),
      phone,
      phone_index: phone == null ? phone : phoneIndex(phone),
    };
  }

  return {
    Query: {
      async students(_, { filter, limit, offset }, context) {
        if (limit < 0 || limit > 1000 || offset < 0) throw refusal('limit is 0 to 1,000, and offset is 0 or more.');
        if (filter?.phone != null && !can(context, 'pii:read')) {
          throw refusal('Only staff may search by phone. Send the header x-demo-role: staff.', 'FORBIDDEN');
        }
        const query = matching(filter ?? {});
        const [rows, { total }] = await Promise.all([
          query.selectAll().orderBy('id').limit(limit).offset(offset).execute(),
          query.select(db.fn.countAll().as('total')).executeTakeFirstOrThrow(),
        ]);
        return { rows, total: Number(total) };
      },
    },
    Mutation: {
      async updateStudent(_, { id, changes }) {
        const key = /^\d{1,9}$/.test(id) ? Number(id) : 0;
        const columns = toColumns(changes);
        if (Object.values(columns).some((value) => value !== undefined)) {
          await db.updateTable('school_student').set(columns).where('id', '=', key).execute();
        }
        const student = await db.selectFrom('school_student').selectAll().where('id', '=', key).executeTakeFirst();
        if (!student) throw refusal(`There is no student ${JSON.stringify(id)}.`);
        return student;
      },
    },
    Student: { teacherId: (student) => student.teacher_id?.toString() },
  };
}

function notCleared<T>(field: string, value: T | null | undefined): T | undefined {
  if (value === null) throw refusal(`A student's ${field} cannot be cleared.`);
  return value;
}
