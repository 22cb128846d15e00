import { didYouMean } from '../../didYouMean.js';
import type { Mistake } from '../../errors.js';
import type { Project } from '../loadProject.js';

/** The rules of `access` that fit no type. A misspelt one leaves the dictionary that it meant open to all. */
export async function findStrayAccess({ session, ruled }: Project, known: readonly string[]): Promise<Mistake[]> {
  return (await session.missingTypes(ruled)).map((type) => ({
    coordinate: `access.${type}`,
    message: `Nothing provides this type, so the rule has no effect.${didYouMean(type, known)}`,
  }));
}
