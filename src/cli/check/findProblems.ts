import { findUnprovided } from '../../codebook/findUnprovided.js';
import type { Mistake } from '../../diagnostics/errors.js';
import type { Merged } from '../../dictionary/Catalog.js';
import type { MaybePromise } from '../../utils/maybePromise.js';
import { describeFault } from '../describeFault.js';
import { dictionaryTypes } from '../dictionaryTypes.js';
import type { Project } from '../loadProject.js';
import { findStrayAccess } from './findStrayAccess.js';
import { findUnmasked } from './findUnmasked.js';
import { findUntranslated } from './findUntranslated.js';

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
  const { schema, plan, snapshot, searchable } = project;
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
    warnings: [...dictionaries.flatMap(inspect), ...[...findUnmasked(schema, plan), ...stray].map(asLine)],
    dictionaries: dictionaries.length,
  };
}
