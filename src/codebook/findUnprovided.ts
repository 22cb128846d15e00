import type { Snapshot } from '../dictionary/Snapshot.js';
import { usedTypes } from '../plan/planSchema.js';
import type { SchemaPlan } from '../plan/types.js';
import { didYouMean } from '../shared/didYouMean.js';
import type { Mistake } from '../shared/errors.js';

/** One mistake for each place that uses a type that nothing provides. Rejects if a source cannot say. */
export async function findUnprovided(plan: SchemaPlan, snapshot: Snapshot): Promise<Mistake[]> {
  const described = new Set(plan.enumDictionaries.map(({ type }) => type));
  const used = usedTypes(plan);
  const missing = await snapshot.missingTypes([...used.keys()].filter((type) => !described.has(type)));
  if (missing.length === 0) return [];

  const known = (await snapshot.types().catch(() => [])).map(({ type }) => type);
  return missing.flatMap((type) => {
    const message = `Nothing provides the type "${type}". Add it to dictionaries, lookups or a source.${didYouMean(type, known)}`;
    return (used.get(type) ?? []).map((coordinate) => ({ coordinate, message }));
  });
}
