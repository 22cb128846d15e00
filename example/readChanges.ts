import type { Codebook } from 'graphql-codebook';
import type { StudentChanges, StudentInput } from './generated/resolvers.js';
import type { StudentRow } from './openDatabase.js';

type Changes = Omit<StudentChanges, 'addToNote' | 'city'> & Pick<StudentInput, 'email'>;

/** The columns that differ from the stored student's, and what the school's own rules find wrong with the changes. */
export async function readChanges(codebook: Codebook, changes: Changes, stored?: StudentRow) {
  const { teacherId, phone, ...plain } = changes;
  const { name, hobbies, email, note } = plain;
  const faults: { field: string; message: string }[] = [];
  const refuse = (field: string, message: string) => faults.push({ field, message });

  for (const field of ['name', 'gender', 'status', 'country'] as const) {
    if (plain[field] === null) refuse(field, `A student's ${field} cannot be cleared.`);
  }
  if (name != null && !/^\P{Cc}{1,100}$/u.test(name.trim()))
    refuse('name', 'A name is one line of 1 to 100 characters.');
  if (hobbies && hobbies.length > 1000) refuse('hobbies', 'The hobbies are longer than 1,000 characters.');
  if (note && !/^[^\0]{1,1000}$/.test(note)) refuse('note', 'A note is text of up to 1,000 characters.');
  if (email != null && !/^[^\s@\0]{1,64}@[^\s@\0]{1,190}$/.test(email)) {
    refuse('email', 'An email looks like ada@example.com.');
  }

  // `allowDisabled` lets any disabled code through. Only the row can tell one that is kept from one that is gained.
  for (const [field, type] of [
    ['status', 'status'],
    ['hobbies', 'hobby'],
  ] as const) {
    const kept = stored?.[field]?.split(',') ?? [];
    const given = plain[field]?.split(',').map((code) => code.trim()) ?? [];
    for (const { code, label, enabled } of await codebook.items(type)) {
      if (enabled || kept.includes(code) || !given.includes(code)) continue;
      refuse(field, `"${label}" (${code}) is disabled, so only students who have it may keep it. Choose another.`);
    }
  }

  const number = phone == null ? phone : codebook.decrypt(phone, 'phone');
  if (number != null && !/^\+?\d{7,15}$/.test(number)) {
    refuse('phone', 'A phone number is 7 to 15 digits, with or without a leading +.');
  }

  const given = {
    ...plain,
    name: name?.trim(),
    teacher_id: teacherId == null ? teacherId : Number(teacherId),
    phone_index: number == null ? number : codebook.blindIndex(number, 'phone'),
  };
  const columns: Partial<StudentRow> = Object.fromEntries(
    Object.entries(given).filter(
      ([column, value]) => value !== undefined && value !== stored?.[column as keyof StudentRow],
    ),
  );
  // The same number has another ciphertext each time, but the same index.
  if ('phone_index' in columns) columns.phone = phone;
  return { columns, faults };
}
