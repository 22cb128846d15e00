import { once } from 'node:events';
import { createServer } from 'node:http';
import { buildHTTPExecutor } from '@graphql-tools/executor-http';
import { schemaFromExecutor } from '@graphql-tools/wrap';
import { createYoga } from 'graphql-yoga';
import { onTestFinished } from 'vitest';

/** The school as a service that has never heard of this library would declare it. */
export const UPSTREAM_SDL = /* GraphQL */ `
  type Query { students(status: String, phoneLike: String, by: StudentOrder): [Student!] }
  enum StudentOrder { ID, PHONE }
  type Mutation { enrol(input: StudentInput!): Student }
  type Student {
    id: ID!
    gender: Int
    status: String
    hobbies: String
    club: String
    teacherId: ID
    teacherName: String
    subjectId: ID
    subjectName: String
    email: String
    phone: String
    diet: String
    fee: Int
  }
  input StudentInput { status: String, email: String, phone: String, fee: Int }
`;

const forbidden = { mask: { func: 'FORBID', unless: 'pii:read' } };

/** The school's directives. */
export const rules = {
  'Query.students(phoneLike:)': forbidden,
  'StudentOrder.PHONE': forbidden,
  'Student.fee': forbidden,
  'StudentInput.fee': forbidden,
  'Query.students(status:)': { dict: { type: 'status' } },
  'Student.gender': { dict: { type: 'gender' } },
  'Student.status': { dict: { type: 'status' } },
  'Student.hobbies': { dict: { type: 'hobby', separator: ',' } },
  'Student.club': { dict: { type: 'hobby', onMissing: 'ERROR' } },
  'Student.teacherName': { dict: { type: 'teacher', from: 'teacherId' } },
  'Student.subjectId': { dict: { type: 'teacher', from: 'teacherId', pick: 'subjectId' } },
  'Student.subjectName': { dict: { type: 'subject', from: 'subjectId' } },
  '*.email': { mask: { func: 'EMAIL' } },
  '*.phone': { encrypted: { purpose: 'phone' }, mask: { func: 'PHONE', unless: 'pii:read' } },
  'Student.diet': { dict: { type: 'diet' }, mask: { unless: 'pii:read' } },
  'StudentInput.status': { dict: { type: 'status' } },
  'StudentInput.email': { mask: { func: 'EMAIL', echo: 'IGNORE' } },
  'StudentInput.phone': { encrypted: { purpose: 'phone' }, mask: { func: 'PHONE' } },
};

/** Serves a request handler on a loopback port until the test ends, and gives its GraphQL URL. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}/graphql`;
}

/** Serves a schema over HTTP. `received` holds the text of each request's query and variables. */
export async function serveUpstream(schema, options = {}) {
  const received = [];
  const plugins = [{ onParams: ({ params }) => void received.push(JSON.stringify(params)) }];
  return { url: await listen(createYoga({ schema, plugins, logging: false, ...options })), received };
}

/** What `wrapSchema` and `stitchSchemas` take: the schema that introspection gives, and an executor. */
export async function subschemaAt(endpoint) {
  const executor = buildHTTPExecutor({ endpoint });
  return { schema: await schemaFromExecutor(executor), executor };
}
