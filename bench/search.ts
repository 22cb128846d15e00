// Times dict(search:, limit: 20) on 100,000 items against a resolver that scans prepared text. Prints a Markdown table.
import assert from 'node:assert/strict';
import { makeExecutableSchema } from '@graphql-tools/schema';
import { execute, type GraphQLSchema, parse } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { interleave } from './speed/interleave.js';

const SECONDS = Number(process.env.SECONDS_PER_CASE ?? 2);
const LIMIT = 20;
const WORDS = ['North', 'Harbour', 'Mill', '海淀', 'Garden', 'Station', '朝阳', 'Valley', 'Bridge', 'Market', 'Lake'];

const items = Array.from({ length: 100_000 }, (_, index) => ({
  code: `R${index}`,
  label: `${WORDS[index % WORDS.length]} ${WORDS[(index * 7) % 10]} ${(index * 7919) % 100_003}`,
}));

const codebook = createCodebook({ dictionaries: { place: items } });
const library = codebook.apply(makeExecutableSchema({ typeDefs: [codebook.typeDefs, 'type Query { ok: Int }'] }));

const texts = items.map(({ code, label }) => `\n${code}\n${label}\n`.toLowerCase());

/** Stops at the limit. To rank, it has to see every match. */
function scan(_: unknown, { search, bestFirst }: { search: string; bestFirst: boolean }): unknown[] {
  const part = search.toLowerCase();
  const [exact, start] = [`\n${part}\n`, `\n${part}`];
  const ranks: [unknown[], unknown[], unknown[]] = [[], [], []];
  for (let index = 0; index < texts.length && (bestFirst || ranks[2].length < LIMIT); index++) {
    const text = texts[index] as string;
    if (!text.includes(part)) continue;
    ranks[!bestFirst || !text.includes(start) ? 2 : text.includes(exact) ? 0 : 1].push(items[index]);
  }
  return ranks.flatMap((rank) => rank.slice(0, LIMIT)).slice(0, LIMIT);
}

const bare = makeExecutableSchema({
  typeDefs: `type Query { dict(type: String!, search: String, bestFirst: Boolean, limit: Int): [Item!] }
    type Item { code: String! label: String! }`,
  resolvers: { Query: { dict: scan } },
});

function contender(schema: GraphQLSchema, search: string, bestFirst: boolean): { run(): Promise<string> } {
  const document = parse(
    `{ dict(type: "place", search: "${search}", bestFirst: ${bestFirst}, limit: ${LIMIT}) { code label } }`,
  );
  return { run: async () => JSON.stringify(await execute({ schema, document })) };
}

const started = performance.now();
await contender(library, 'first', false).run();
console.log(`The first search, which prepares the text: ${(performance.now() - started).toFixed(0)} ms\n`);
console.log('| Search | bestFirst | Bare scan, ms | This library, ms | Ratio |\n| --- | --- | --- | --- | --- |');

const searches = { 'No match': 'quay', 'A few matches': '9999', 'Many matches': '海淀', 'One common letter': 'a' };
for (const [name, search] of Object.entries(searches)) {
  for (const bestFirst of [false, true]) {
    const contenders = [bare, library].map((schema) => contender(schema, search, bestFirst));
    const [expected, actual] = await Promise.all(contenders.map(({ run }) => run()));
    assert.equal(actual, expected);
    const [base, ours] = await interleave(contenders, SECONDS);
    assert.ok(base && ours);
    const figures = [base.ms.toFixed(2), ours.ms.toFixed(2), ours.ratio.toFixed(2)];
    console.log(`| ${[name, bestFirst ? 'Yes' : 'No', ...figures].join(' | ')} |`);
  }
}
