import { readFileSync } from 'node:fs';
import { createKeyv } from '@keyv/redis';
import { createCodebook } from 'graphql-codebook';
import { sqlStore, tableLookup } from 'graphql-codebook/sql';
import { createResolvers } from './createResolvers.js';
import { dictionaries } from './data/dictionaries.js';
import { openDatabase } from './openDatabase.js';
import { redisNamespace } from './redisNamespace.js';
import { seed } from './seed.js';
import { can, encryption } from './standIns.js';

const { DATABASE_URL, REDIS_URL } = process.env;

const db = await openDatabase(DATABASE_URL);
const store = sqlStore(db);

export const codebook = createCodebook({
  dictionaries,
  sources: [store],
  lookups: {
    teacher: tableLookup(db, {
      table: 'school_teacher',
      code: 'id',
      label: 'name',
      labels: { zh: 'name_zh' },
      keywords: 'pinyin',
      attrs: { subjectId: 'subject_id' },
    }),
  },
  access: { teacher: true },
  cache: REDIS_URL ? { store: createKeyv(REDIS_URL, { namespace: redisNamespace(DATABASE_URL) }) } : {},
  can,
  encryption,
  protectRelated: true,
  onEvent(event) {
    if (event.kind === 'reveal' && event.permission === 'phone:ask')
      console.log(`Someone saw the phone of student ${event.key}.`);
    else if (/Fault$|^flaw$|^warning$/.test(event.kind)) console.error(event);
  },
});

export const schema = codebook.createSchema({
  typeDefs: readFileSync(new URL('schema.graphql', import.meta.url), 'utf8'),
  resolvers: createResolvers(db, codebook),
});

await seed(db, store, codebook);
