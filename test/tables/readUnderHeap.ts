import { readFileSync } from 'node:fs';
import { createCodebook } from 'graphql-codebook';
import { createSheets } from 'graphql-codebook/sheets';

// Imports each file that it is given, and prints a line of what came of it.

const codebook = createCodebook();
const typeDefs = 'type Query { a: Int } input In { name: String, amount: Int }';
const sheets = createSheets(codebook, codebook.createSchema({ typeDefs }));

for (const path of process.argv.slice(2)) {
  const result = sheets.import({ type: 'In', file: readFileSync(path) });
  console.log(
    await result.then(
      ({ rows }) => `${rows.length} rows`,
      ({ message }) => message,
    ),
  );
}
