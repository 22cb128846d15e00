import type { Mistake } from '../diagnostics/errors.js';
import type { Snapshot } from '../dictionary/Snapshot.js';
import { usedTypes } from '../schema/plan/planSchema.js';
import type { SchemaPlan } from '../schema/plan/types.js';
import { didYouMean } from '../utils/didYouMean.js';

/** One mistake for each place that uses a type that nothing provides. Rejects if a source cannot say. */
export async function findUnprovided(plan: SchemaPlan, snapshot: Snapshot): Promise<Mistake[]> {
  const described = new Set(plan.standIns.map(({ type }) => type));
  const used = usedTypes(plan);
  const missing = await snapshot.missingTypes([...used.keys()].filter((type) => !described.has(type)));
  if (missing.length === 0) return [];

  const known = (await snapshot.types().catch(() => [])).map(({ type }) => type);
  return missing.flatMap((type) => {
    const message = `Nothing provides the type "${type}". Add it to dictionaries, lookups or a source.${didYouMean(type, known)}`;
    return (used.get(type) ?? []).map((coordinate) => ({ coordinate, message }));
  });
}
