import type { IndexedDictionary } from '../../../addonApi.js';
import { didYouMean } from '../../../shared/didYouMean.js';
import { CommandError } from '../CommandError.js';
import { dictionaryTypes, type Project } from '../loadProject.js';

/** The named dictionaries or, with no name, all of them. */
export async function chooseDictionaries(project: Project, named: readonly string[]): Promise<IndexedDictionary[]> {
  const { snapshot } = project;
  const lookup = named.find((type) => snapshot.isLookup(type));
  if (lookup !== undefined) throw new CommandError(`"${lookup}" is a lookup, which has no fixed list of codes.`);

  const types = named.length > 0 ? [...new Set(named)].sort() : dictionaryTypes(project, await snapshot.types());
  const missing = await snapshot.missingTypes(types);
  if (missing.length === 0) return Promise.all(types.map(async (type) => (await snapshot.dictionary(type)).dictionary));

  const known = (await snapshot.types().catch(() => [])).map(({ type }) => type);
  const lines = missing.map((type) => {
    const others = known.filter((other) => other !== type);
    return `Nothing provides the type "${type}".${didYouMean(type, others)}`;
  });
  throw new CommandError(lines.join('\n'));
}
