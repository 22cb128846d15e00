import { createCodebook } from 'graphql-codebook';
import { memoryLookup, memorySource, tick } from '../support/build.js';

const sdl = /* GraphQL */ `
  type Query {
    students(
      status: String @dict(type: "status")
      phoneLike: String @mask(func: FORBID, unless: "pii:read")
      by: StudentOrder
    ): [Student!]
  }
  enum StudentOrder {
    ID
    PHONE @mask(func: FORBID, unless: "pii:read")
  }
  type Mutation {
    enrol(input: StudentInput!): Student
  }
  type Student {
    id: ID!
    gender: Int @dict(type: "gender")
    status: String @dict(type: "status")
    hobbies: String @dict(type: "hobby", separator: ",")
    club: String @dict(type: "hobby", onMissing: ERROR)
    teacherName: String @dict(type: "teacher", from: "teacherId")
    subjectId: ID @dict(type: "teacher", from: "teacherId", pick: "subjectId")
    subjectName: String @dict(type: "subject", from: "subjectId")
    email: String @mask(func: EMAIL)
    phone: String @encrypted(purpose: "phone") @mask(func: PHONE, unless: "pii:read")
    diet: String @dict(type: "diet") @mask(unless: "pii:read")
    fee: Int @mask(func: FORBID, unless: "pii:read")
  }
  input StudentInput {
    status: String @dict(type: "status")
    email: String @mask(func: EMAIL, echo: IGNORE)
    phone: String @encrypted(purpose: "phone") @mask(func: PHONE)
    fee: Int @mask(func: FORBID, unless: "pii:read")
  }
`;

/** What every server under test serves. A context is `{ caller, tenant? }`; the caller `staff` may see everything. */
export function createSchool(options = {}) {
  const source = memorySource({
    status: [
      { code: 'A', label: 'Active', labels: { zh: '在读' }, color: 'green' },
      { code: 'L', label: 'Left', enabled: false },
    ],
    hobby: { 1: 'Chess', 2: 'Music' },
    subject: { m: 'Maths', p: 'Physics' },
    diet: { v: 'Vegetarian' },
  });
  const teachers = memoryLookup([
    { code: 7, label: 'Ms Li', attrs: { subjectId: 'm' } },
    { code: 8, label: 'Mr Wu', attrs: { subjectId: 'p' } },
  ]);
  const events = [];
  const codebook = createCodebook({
    dictionaries: { gender: { 0: 'Female', 1: 'Male' } },
    sources: [source],
    lookups: { teacher: teachers },
    encryption: { keys: [{ id: 'k1', secret: Buffer.alloc(32, 1) }] },
    scope: (context) => ({ tenant: context.tenant }),
    can: (context) => tick().then(() => context.caller === 'staff'),
    onEvent: (event) => events.push(event),
    ...options,
  });

  const [annPhone, boPhone] = ['13812345678', '13987654321'].map((phone) => codebook.encrypt(phone, 'phone'));
  const students = [
    { id: 1, gender: 0, status: 'A', hobbies: '1,2', club: '1', teacherId: 7, phone: annPhone },
    { id: 2, gender: 1, status: 'L', hobbies: '2', club: '9', teacherId: 8, phone: boPhone },
    { id: 3, teacherId: 7 },
  ];
  Object.assign(students[0], { email: 'ann@example.com', diet: 'v', fee: 900 });
  const saved = [];
  const resolvers = {
    Query: { students: async (_, { status }) => students.filter((student) => !status || student.status === status) },
    Mutation: {
      enrol(_, { input }) {
        saved.push({ ...input });
        return { id: 4, ...input };
      },
    },
  };

  return {
    codebook,
    sdl,
    typeDefs: [codebook.typeDefs, sdl],
    resolvers,
    source,
    teachers,
    students,
    saved,
    eventsOf: (kind) => events.filter((event) => event.kind === kind),
    async renameActive(label) {
      source.data.status[0].label = label;
      await codebook.invalidate('status');
    },
  };
}
