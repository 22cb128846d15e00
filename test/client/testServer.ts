import { makeExecutableSchema } from '@graphql-tools/schema';
import { graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { createDictClient } from 'graphql-codebook/client';

/** A real codebook behind a `fetch` that records each request, and can fail one or hold its answer back. */
export function testServer(clientOptions = {}, teacherCount = 45) {
  const tables = {
    gender: [
      { code: 0, label: 'Female', labels: { zh: '女' } },
      { code: 1, label: 'Male', labels: { zh: '男' } },
    ],
    status: [
      { code: 'on', label: 'Enrolled', color: 'success', isDefault: true },
      { code: 'off', label: 'Left', color: '#ff0000' },
      { code: 'old', label: 'Auditing', enabled: false },
    ],
    region: [
      { code: 11, label: 'Beijing' },
      { code: 1101, label: 'Haidian', parent: 11 },
      { code: 31, label: 'Shanghai' },
    ],
  };
  const teachers = Array.from({ length: teacherCount }, (_, i) => ({
    code: i + 1,
    label: `Teacher ${i + 1}`,
    labels: { zh: `老师 ${i + 1}` },
  }));
  const codebook = createCodebook({
    sources: [
      {
        name: 'tables',
        load: (types) =>
          types.filter((type) => Object.hasOwn(tables, type)).map((type) => ({ type, items: tables[type] })),
      },
    ],
    lookups: {
      teacher: {
        find: (codes) => teachers.filter(({ code }) => codes.includes(String(code))),
        filters: ['subject'],
        search: ({ search = '', filters, offset, limit }) =>
          teachers
            .filter(
              ({ code, label }) =>
                label.includes(search) && (!filters || filters.subject === (code % 2 ? 'math' : 'art')),
            )
            .slice(offset, offset + limit),
      },
    },
    access: { teacher: true },
  });
  const schema = codebook.apply(makeExecutableSchema({ typeDefs: [codebook.typeDefs, 'type Query { ok: Int }'] }));

  const requests = [];
  const queries = [];
  const gates = [];
  async function fetch(_url, init) {
    const { query, variables } = JSON.parse(init.body);
    requests.push(variables);
    queries.push(query);
    const gate = gates.shift();
    const result = await graphql({ schema, source: query, variableValues: variables });
    await gate?.();
    return new Response(JSON.stringify(result));
  }

  return {
    client: createDictClient({ url: '/graphql', fetch, ...clientOptions }),
    requests,
    teachers,
    fetch,
    queries,
    async define(type, items) {
      Object.defineProperty(tables, type, { value: items, configurable: true });
      await codebook.invalidate(type);
    },
    failNext: () => gates.push(() => Promise.reject(new Error('offline'))),
    /** `reached` settles once the next answer is computed; `release` lets it go and waits for it to land. */
    holdNext() {
      let open: () => void;
      const opened = new Promise<void>((resolve) => {
        open = resolve;
      });
      const reached = new Promise<void>((resolve) => {
        gates.push(() => {
          resolve();
          return opened;
        });
      });
      return {
        reached,
        release() {
          open();
          return settle();
        },
      };
    },
  };
}

/** Long enough for a batch to leave, if one was going to. */
export const settle = () => new Promise((resolve) => setTimeout(resolve, 20));

export const labels = (items) => items?.map(({ label }) => label);
