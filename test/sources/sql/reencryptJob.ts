// The job as a process of its own, for the test to kill. It tells its parent of its progress and of its result.
import { createCodebook } from 'graphql-codebook';
import { reencryptTable } from 'graphql-codebook/sql';
import { connectAsInDocs } from './runDocs.js';

const { kind, address, keys } = JSON.parse(process.argv[2]);
const db = connectAsInDocs(kind, address);
const result = await reencryptTable(db, createCodebook({ encryption: { keys } }), {
  table: 'person',
  key: 'id',
  columns: { phone: 'phone' },
  onProgress: (progress) => process.send({ progress }),
});
await db.destroy();
process.send({ result }, () => process.disconnect());
