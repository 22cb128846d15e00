import { readFileSync } from 'node:fs';
import { areaList } from '@vant/area-data';
import { createCodebook } from 'graphql-codebook';
import { readBlocks } from '../docs/readBlocks.js';

/** A code block under a heading of the manual, exactly as it stands there. */
export function recipe(page, heading, index = 0) {
  return readBlocks(readFileSync(`docs/${page}.md`, 'utf8').split(`\n## ${heading}\n`)[1])[index].code;
}

const regions = (list, digits) =>
  Object.entries(list).map(([code, label]) => ({
    code,
    label,
    parent: digits && code.slice(0, digits).padEnd(6, '0'),
  }));
export const tables = {
  level: [
    { code: 1, label: 'First years' },
    { code: 2, label: 'Last years' },
  ],
  yesNo: [
    { code: 1, label: 'Yes' },
    { code: 0, label: 'No' },
  ],
  gender: [
    { code: 0, label: 'Female' },
    { code: 1, label: 'Male' },
  ],
  status: [
    { code: 1, label: 'Enrolled', color: 'success' },
    { code: 2, label: 'On leave', color: 'warning' },
    { code: 3, label: 'Auditing', enabled: false },
  ],
  hobby: [
    { code: 'chess', label: 'Chess' },
    { code: 'music', label: 'Music' },
  ],
  region: [...regions(areaList.province_list), ...regions(areaList.city_list, 2), ...regions(areaList.county_list, 4)],
};
const teachers = Array.from({ length: 100 }, (_, i) => ({ code: i + 1, label: `Teacher ${i + 1}` }));
const subjectOf = ({ code }) => (code % 2 ? 'math' : 'art');

/** The tenant `bolt` has the first teacher alone, under another name, and one status. */
const ofBolt = { teacher: [{ code: 1, label: 'Bolt tutor' }], status: [{ code: 1, label: 'Bolt member' }] };
const teachersOf = ({ tenant }) => (tenant ? ofBolt.teacher : teachers);

export const codebook = createCodebook({
  scope: ({ request }) => ({ tenant: request.headers.get('x-tenant') || undefined }),
  sources: [
    {
      name: 'tables',
      load: (types, { tenant }) => types.map((type) => ({ type, items: (tenant && ofBolt[type]) || tables[type] })),
    },
  ],
  lookups: {
    teacher: {
      filters: ['subject'],
      find: (codes, scope) => teachersOf(scope).filter(({ code }) => codes.includes(String(code))),
      search: ({ search = '', filters, offset, limit }, scope) =>
        teachersOf(scope)
          .filter((teacher) => teacher.label.includes(search) && (!filters || filters.subject === subjectOf(teacher)))
          .slice(offset, offset + limit),
    },
  },
  access: { teacher: true },
});

/** What the mutation has received. */
export const saved = [];

export const schema = codebook.createSchema({
  typeDefs: ['type Query { ok: Int }', recipe('client', 'Save a form')],
  resolvers: {
    Level: { JUNIOR: 1, SENIOR: 2 },
    Mutation: { saveStudent: (_, { input }) => saved.push({ ...input }) > 0 },
  },
});
