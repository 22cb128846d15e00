import { findUnprovided } from '../../codebook/findUnprovided.js';
import type { Mistake } from '../../diagnostics/errors.js';
import type { Merged } from '../../dictionary/Catalog.js';
import type { IndexedDictionary } from '../../dictionary/IndexedDictionary.js';
import { canonicalLocale, localeChain } from '../../dictionary/locale.js';
import { didYouMean } from '../../utils/didYouMean.js';
import type { MaybePromise } from '../../utils/maybePromise.js';
import { describeFault } from '../describeFault.js';
import { dictionaryTypes, type Project } from '../loadProject.js';
import { findUnmasked } from './findUnmasked.js';

export interface Problems {
  errors: string[];
  warnings: string[];
  /** How many dictionaries were read. */
  dictionaries: number;
}

const FIRST_ITEM = { rootsOnly: false, includeDisabled: true, limit: 1, offset: 0 };

const asLine = ({ coordinate, message }: Mistake): string => `${coordinate}: ${message}`;

/** Goes on past a source that fails, to report all that it can in one run. */
export async function findProblems(project: Project, locales: readonly string[]): Promise<Problems> {
  const { schema, plan, snapshot, searchable, schemaWarnings } = project;
  const faults = new Set<string>();
  async function attempt<T>(run: () => MaybePromise<T>): Promise<T | undefined> {
    try {
      return await run();
    } catch (error) {
      faults.add(describeFault(error));
      return undefined;
    }
  }

  const [listed] = await Promise.all([
    attempt(() => snapshot.types()),
    ...searchable.map((type) => attempt(() => snapshot.search(type, FIRST_ITEM))),
  ]);
  const types = dictionaryTypes(project, listed ?? []);
  const found = await Promise.all(types.map((type) => attempt(() => snapshot.findDictionary(type))));
  const dictionaries = found.filter((merged) => merged != null);
  const unprovided = (await attempt(() => findUnprovided(plan, snapshot))) ?? [];
  const stray = (await attempt(() => findStrayAccess(project, types))) ?? [];

  const inspect = ({ dictionary, layers }: Merged): string[] => [
    ...layers.flatMap((layer, index) =>
      (layer?.duplicateFlaws() ?? []).map(({ message }) => `In ${snapshot.catalog.layerNames[index]}, ${message}`),
    ),
    ...dictionary.treeFlaws().map(({ message }) => message),
    ...findUntranslated(dictionary, locales),
  ];
  return {
    errors: [...[...faults].sort(), ...unprovided.map(asLine)],
    warnings: [
      ...dictionaries.flatMap(inspect),
      ...[...schemaWarnings, ...findUnmasked(schema, plan), ...stray].map(asLine),
    ],
    dictionaries: dictionaries.length,
  };
}

/** The rules of `access` that fit no type. A misspelt one leaves the dictionary that it meant open to all. */
async function findStrayAccess({ snapshot, ruled }: Project, known: readonly string[]): Promise<Mistake[]> {
  return (await snapshot.missingTypes(ruled)).map((type) => ({
    coordinate: `access.${type}`,
    message: `Nothing provides this type, so the rule has no effect.${didYouMean(type, known)}`,
  }));
}

const CODES_SHOWN = 10;

/** One message for each locale that some items lack: each required one, and each that another item has. */
function findUntranslated({ type, items }: IndexedDictionary, required: readonly string[]): string[] {
  const locales = new Set([
    ...required.map(canonicalLocale),
    ...items.flatMap(({ labels }) => Object.keys(labels ?? {})),
  ]);
  return [...locales].sort().flatMap((locale) => {
    const chain = localeChain(locale);
    const lacking = items.filter(({ labels = {} }) => !chain.some((tag) => Object.hasOwn(labels, tag) && labels[tag]));
    if (lacking.length === 0) return [];
    const shown = lacking.slice(0, CODES_SHOWN).map(({ code }) => JSON.stringify(code));
    const more = lacking.length > CODES_SHOWN ? ` and ${lacking.length - CODES_SHOWN} more` : '';
    return `"${type}" lacks the ${locale} translation of the code ${shown.join(', ')}${more}.`;
  });
}
