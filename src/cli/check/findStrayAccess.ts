import type { Mistake } from '../../diagnostics/errors.js';
import { didYouMean } from '../../utils/didYouMean.js';
import type { Project } from '../loadProject.js';

/** The rules of `access` that fit no type. A misspelt one leaves the dictionary that it meant open to all. */
export async function findStrayAccess({ snapshot, ruled }: Project, known: readonly string[]): Promise<Mistake[]> {
  return (await snapshot.missingTypes(ruled)).map((type) => ({
    coordinate: `access.${type}`,
    message: `Nothing provides this type, so the rule has no effect.${didYouMean(type, known)}`,
  }));
}
