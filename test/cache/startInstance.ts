import { build, faults } from '../support/build.js';

const SDL = `
  type Query { row: Row }
  type Row { sex: Int @dict(type: "sex")  size: Int @dict(type: "size")  teacher: Int @dict(type: "teacher") }
`;

/** One server's codebook. `read` gives the label of the code 1 through a query, or else the error's code. */
export function startInstance(options) {
  const row = { sex: 1, size: 1, teacher: 1 };
  const instance = build(SDL, { Query: { row: () => row } }, { scope: (context) => context, ...options });
  async function read(type = 'sex', tenant = undefined) {
    const result = await instance.run(`{ row { label: ${type}Label } }`, { contextValue: { tenant } });
    return faults(result)[0]?.split(': ')[1] ?? result.data.row.label;
  }
  return { ...instance, read };
}
