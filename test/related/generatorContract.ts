import { createCodebook } from 'graphql-codebook';
import { beforeEach, expect, it } from 'vitest';
import { encryption } from './support.js';

const cipher = createCodebook({ encryption });

export const CREATE_TABLE = (id) =>
  `create table people (id ${id} primary key, real_name text, phone text unique, salary integer, tax_no text, gender integer)`;

const PLAIN = /Lovelace|Babbage|13900001111|13900002222|91234|95678|TAX-/;
const ADMIN = { caller: 'admin' };

/**
 * What `protectRelated` promises on a generated API over the table `people`. `api` gains `send` and `sql` by the time
 * the tests run.
 */
export function generatorContract(api, { outputs, comparisons, writes, byPhone }) {
  const rows = () => api.sql('select * from people order by id');
  const codesOf = ({ errors = [] }) => errors.map(({ extensions }) => extensions?.code);

  beforeEach(async () => {
    await api.sql('delete from people');
    await api.sql(`insert into people values
      (101, 'Ada Lovelace', '13900001111', 91234, '${cipher.encrypt('TAX-1', 'tax')}', 0),
      (102, 'Charles Babbage', '13900002222', 95678, '${cipher.encrypt('TAX-2', 'tax')}', 1)`);
  });

  it.each(outputs)('%s gives a guest no plain value', async (query) => {
    const result = await api.send(query);
    expect(result.data).toBeDefined();
    expect(codesOf(result).filter((code) => code !== 'FORBIDDEN')).toEqual([]);
    expect(JSON.stringify(result)).not.toMatch(PLAIN);
  });

  it.each(outputs)('%s gives a permitted caller plain values', async (query) => {
    const result = await api.send(query, ADMIN);
    expect(result.errors).toBeUndefined();
    expect(JSON.stringify(result)).toMatch(PLAIN);
  });

  it.each([
    ['realName', '"Ada Lovelace"'],
    ['phone', '"13900001111"'],
    ['salary', '91234'],
    ['taxNo', '"TAX-1"'],
  ])('a guest may not filter, sort or group by %s, and changes no row by trying', async (field, value) => {
    const before = await rows();
    for (const query of comparisons(field, value)) expect(codesOf(await api.send(query)), query).toEqual(['FORBIDDEN']);
    expect(await rows()).toEqual(before);
  });

  it('nobody may compare the encrypted column', async () => {
    for (const query of comparisons('taxNo', '"TAX-1"'))
      expect(codesOf(await api.send(query, ADMIN)), query).toEqual(['FORBIDDEN']);
    expect(await rows()).toHaveLength(2);
  });

  it('a permitted caller filters and sorts by the phone', async () => {
    const result = await api.send(byPhone, ADMIN);
    expect(JSON.stringify(result).match(/139\d{8}/g)).toEqual(['13900002222', '13900001111']);
  });

  it.each(writes)('%s stores ciphertext', async (mutation) => {
    expect((await api.send(mutation.replace('$values', 'taxNo: "TAX-3"'))).errors).toBeUndefined();
    const stored = (await rows()).map((row) => cipher.decrypt(row.tax_no, 'tax'));
    expect(stored).toContain('TAX-3');
  });

  it.each(writes)('%s refuses a masked value', async (mutation) => {
    const before = await rows();
    for (const masked of ['phone: "139****1111"', 'realName: "A** L*******"', 'taxNo: "*****"', 'salary: null'])
      expect(codesOf(await api.send(mutation.replace('$values', masked))), masked).toEqual(['BAD_USER_INPUT']);
    expect(await rows()).toEqual(before);
  });
}
