import { usedTypes } from '../schema/plan/planSchema.js';
import type { Project } from './loadProject.js';

/** Every type that the schema uses or that is listed, lookups aside, in an order that is the same everywhere. */
export function dictionaryTypes({ plan, snapshot }: Project, listed: readonly { type: string }[]): string[] {
  const types = new Set([...usedTypes(plan).keys(), ...listed.map(({ type }) => type)]);
  return [...types].filter((type) => !snapshot.isLookup(type)).sort();
}
