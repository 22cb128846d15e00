import { describe, expect, it } from 'vitest';
import { buildRows, memoryLookup } from '../support/build.js';

const t = [
  { code: 1, label: 'Ada' },
  { code: 2, label: 'Bo', attrs: { subjectId: 7, room: null } },
];

describe.each([
  ['dictionary', { dictionaries: { t } }],
  ['lookup', { lookups: { t: memoryLookup(t) } }],
])('pick from a %s', (_, options) => {
  async function faultsOf(name) {
    const field = `value: ID @dict(type: "t", from: "id", pick: "${name}")`;
    const { run, eventsOf } = buildRows(field, [{ id: 1 }, { id: 2 }], options);
    await run('{ rows { value } }');
    await run('{ rows { value } }');
    return eventsOf('fieldFault');
  }

  it('reports, once, a name that no item has', async () => {
    const message = 'It picks "subjctId", but no item read from "t" has that attribute. Did you mean "subjectId"?';
    expect(await faultsOf('subjctId')).toMatchObject([{ field: 'Row.value', message }]);
  });

  it.each(['subjectId', 'room', 'color'])('does not report %s, which an item may lack or leave null', async (name) => {
    expect(await faultsOf(name)).toEqual([]);
  });
});
