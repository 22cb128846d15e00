import type { Session } from './dictionary/Session.js';
import { didYouMean } from './didYouMean.js';
import type { Mistake } from './errors.js';
import { usedTypes } from './schema/plan/planSchema.js';
import type { SchemaPlan } from './schema/plan/types.js';

/** One mistake for each place that uses a type that nothing provides. Rejects if a source cannot say. */
export async function findUnprovided(plan: SchemaPlan, session: Session): Promise<Mistake[]> {
  const described = new Set(plan.standIns.map(({ type }) => type));
  const used = usedTypes(plan);
  const missing = await session.missingTypes([...used.keys()].filter((type) => !described.has(type)));
  if (missing.length === 0) return [];

  const known = (await session.types().catch(() => [])).map(({ type }) => type);
  return missing.flatMap((type) => {
    const message = `Nothing provides the type "${type}". Add it to dictionaries, lookups or a source.${didYouMean(type, known)}`;
    return (used.get(type) ?? []).map((coordinate) => ({ coordinate, message }));
  });
}
