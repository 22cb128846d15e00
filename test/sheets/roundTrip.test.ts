import fc from 'fast-check';
import { expect, it } from 'vitest';
import { ALL_FIELDS, bytesOf, school } from './school.js';

const awkward = ['=', '+', '-', '@', "'", '"', ',', '，', ';', '\n', '\t', ' ', '0', '007', '1E+15', '#N/A', 'TRUE'];
const rare = ['_x0041_', '\x01', '\uFFFD', '<&>', '$&', 'constructor', '张', '😀', '2024-03-01', '110101199003078515'];
// An import trims each cell.
const text = fc
  .array(fc.oneof(fc.constantFrom(...awkward, ...rare), fc.string({ maxLength: 3 })), { minLength: 1, maxLength: 4 })
  .map((parts) => parts.join('').trim())
  .filter(Boolean);

const student = fc.record(
  {
    name: text,
    gender: fc.constantFrom(0, 1),
    hobbies: fc.shuffledSubarray(['r', 's', 'c', '007'], { minLength: 1 }).map(String),
    phone: fc.stringMatching(/^1\d{10}$/),
    card: text,
    age: fc.integer(),
    score: fc.double({ noNaN: true, noDefaultInfinity: true }).filter((score) => !Object.is(score, -0)),
    boarder: fc.boolean(),
    tags: fc.array(text, { minLength: 1, maxLength: 3 }),
  },
  { requiredKeys: ['name'], noNullPrototype: true },
);

it.each([
  ['csv', 'labels', ALL_FIELDS],
  ['csv', 'codes', ALL_FIELDS.replaceAll('Label', '')],
  ['xlsx', 'labels', ALL_FIELDS],
])('imports the rows that it exported as %s, with %s', async (format, _, query) => {
  const students = [];
  const sheets = school(students);
  const property = fc.asyncProperty(fc.array(student, { maxLength: 40, size: 'max' }), async (rows) => {
    students.splice(0, Infinity, ...rows);
    const file = await bytesOf(sheets.export({ query, format, context: ['pii'] }));
    expect(await sheets.import({ type: 'StudentInput', file })).toEqual({ rows, errors: [] });
  });
  await fc.assert(property, { seed: 16, numRuns: 25 });
});
