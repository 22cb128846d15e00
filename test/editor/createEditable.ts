import { sqlStore } from 'graphql-codebook/sql';
import { onTestFinished } from 'vitest';
import { createDatabase } from '../sources/sql/databases.js';
import { build } from '../support/build.js';

export const admin = { user: 'admin', permissions: ['dict:write'] };

/** A schema over a store of its own, between the sources `before` and `after`, holding `stored` by type. */
export async function createEditable(stored = {}, { before = [], after = [], inUse = undefined, ...options } = {}) {
  const database = await createDatabase('sqlite');
  await database.run('pragma synchronous = off');
  const store = sqlStore(database.db, { inUse });
  for (const [type, put] of Object.entries(stored)) await store.editor.writeItems({ type, version: null, put });
  const built = build(
    'type Query { ok: Boolean }',
    {},
    {
      sources: [...before, store, ...after],
      scope: ({ tenant }) => ({ tenant }),
      can: ({ permissions = [] }, permission) => permissions.includes(permission),
      ...options,
    },
  );
  onTestFinished(() => built.codebook.close().then(database.drop));
  const ask = (source, variableValues = {}, contextValue = admin) =>
    built.run(source, { variableValues, contextValue });
  return { ...built, database, editor: store.editor, ask };
}
