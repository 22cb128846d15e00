import { allPlans, findUnprovided, type IndexedDictionary, labelOf, type Merged } from '../../../addonApi.js';
import { didYouMean } from '../../../shared/didYouMean.js';
import type { Mistake } from '../../../shared/errors.js';
import { canonicalLocale, localeChain } from '../../../shared/locale.js';
import type { MaybePromise } from '../../../shared/maybePromise.js';
import { describeFault } from '../describeFault.js';
import { dictionaryTypes, type Project } from '../loadProject.js';
import { mayUse } from '../mayUse.js';
import { findOpenPlaces } from './findOpenPlaces.js';
import { findUnmasked } from './findUnmasked.js';

export interface Problems {
  errors: string[];
  warnings: string[];
  /** How many dictionaries were read. */
  dictionaries: number;
}

const FIRST_ITEMS = { rootsOnly: false, includeDisabled: true, limit: 20, offset: 0 };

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

  const [listed, ...samples] = await Promise.all([
    attempt(() => snapshot.types()),
    ...searchable.map((type) => attempt(() => snapshot.search(type, FIRST_ITEMS))),
  ]);
  const types = dictionaryTypes(project, listed ?? []);
  const found = await Promise.all(types.map((type) => attempt(() => snapshot.findDictionary(type))));
  const dictionaries = found.filter((merged) => merged != null);
  const unprovided = (await attempt(() => findUnprovided(plan, snapshot))) ?? [];
  const unfitting = listed ? findUnfittingPatterns(project, listed) : [];
  const stray = (await attempt(() => findStrayAccess(project, types))) ?? [];
  const open = project.protectsRelated ? findOpenPlaces(schema, plan) : [];

  const inspect = ({ dictionary, layers }: Merged): string[] => [
    ...layers.flatMap((layer, index) =>
      (layer?.duplicateFlaws() ?? []).map(({ message }) => `In ${snapshot.catalog.layerNames[index]}, ${message}`),
    ),
    ...dictionary.treeFlaws().map(({ message }) => message),
    ...findUntranslated(dictionary, locales),
    ...findJsonLabels(dictionary.type, dictionary.items),
  ];
  return {
    errors: [...[...faults].sort(), ...[...unprovided, ...unfitting].map(asLine)],
    warnings: [
      ...dictionaries.flatMap(inspect),
      ...searchable.flatMap((type, at) => findJsonLabels(type, samples[at] ?? [])),
      ...[...schemaWarnings, ...findUnmasked(schema, plan), ...open, ...stray].map(asLine),
    ],
    dictionaries: dictionaries.length,
  };
}

/** Under `typeFrom` only the rows know the types, but a pattern that fits none of them is surely misspelt. */
function findUnfittingPatterns({ plan, listsAllTypes }: Project, listed: readonly { type: string }[]): Mistake[] {
  return allPlans(plan).flatMap(({ dict, coordinate }) =>
    listsAllTypes && dict?.typeFrom !== undefined && !listed.some(({ type }) => mayUse(dict, type))
      ? { coordinate, message: `Nothing provides a type that fits "${dict.type}", so typeFrom can choose none.` }
      : [],
  );
}

/** The rules of `access` that fit no type. A misspelt one leaves the dictionary that it meant open to all. */
async function findStrayAccess({ snapshot, ruled }: Project, known: readonly string[]): Promise<Mistake[]> {
  return (await snapshot.missingTypes(ruled)).map((type) => ({
    coordinate: `access.${type}`,
    message: `Nothing provides this type, so the rule has no effect.${didYouMean(type, known)}`,
  }));
}

const TRANSLATIONS = /^\s*\{\s*"[a-z]{2,3}([-_]\w+)*"\s*:\s*("|null).*\}\s*$/is;

/** It quotes no label or code, since a lookup's may be private. */
function findJsonLabels(type: string, items: readonly { label: string }[]): string[] {
  if (!items.some(({ label }) => TRANSLATIONS.test(label))) return [];
  return [
    `"${type}" has labels that are JSON of translations, which people would see as it is. ` +
      'Name that column as "labels" instead of "label".',
  ];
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
    const lacking = items.filter((item) => labelOf({ ...item, label: '' }, chain) === '');
    if (lacking.length === 0) return [];
    const shown = lacking.slice(0, CODES_SHOWN).map(({ code }) => JSON.stringify(code));
    const more = lacking.length > CODES_SHOWN ? ` and ${lacking.length - CODES_SHOWN} more` : '';
    return `"${type}" lacks the ${locale} translation of the code ${shown.join(', ')}${more}.`;
  });
}
