import type { Report } from '../shared/errors.js';
import type { DictRule } from './rules.js';
import type { DictUse } from './types.js';

/** What can carry `@dict`. An input is an argument or an input field. */
export type Place = 'field' | 'enum' | 'input';

/**
 * Where each argument of `@dict` is refused. schema/directives.graphql declares the arguments; their types, their checks
 * and this table's keys all follow from there.
 */
const REFUSED_ON: Record<keyof DictRule, Place[]> = {
  type: [],
  from: ['enum', 'input'],
  pick: [],
  as: ['enum', 'input'],
  separator: ['enum'],
  default: ['input'],
  onMissing: [],
  allowDisabled: [],
  typeFrom: ['enum'],
  under: ['field', 'enum'],
  flags: ['enum'],
};

const REMEDIES: Record<Place, (name: string) => string> = {
  field: (name) => `"${name}" belongs in the @dict of an argument or an input field. Move it there.`,
  enum: (name) => `"${name}" belongs in the @dict of a field. Move it there.`,
  input: (name) => `On input, @dict only checks the code, so "${name}" has no effect. Remove it.`,
};

/** The given arguments that have no meaning in this place. */
function misplacedArguments(dict: Partial<DictRule>, place: Place): (keyof DictRule)[] {
  const names = Object.keys(REFUSED_ON) as (keyof DictRule)[];
  const isGiven = (name: keyof DictRule): boolean =>
    (dict[name] ?? false) !== false && !(name === 'separator' && dict.flags);
  return names.filter((name) => isGiven(name) && REFUSED_ON[name].includes(place));
}

export function checkPlaceOfArguments(dict: DictUse, place: Place, coordinate: string, report: Report): void {
  for (const name of misplacedArguments(dict, place)) {
    // One alias serves fields and inputs alike, so it may carry what only one of them uses.
    if (place !== 'enum' && dict.preset?.[name] !== undefined) continue;
    report(coordinate, REMEDIES[place](name));
  }
}

export function withoutMisplaced<Args extends Partial<DictRule>>(dict: Args, place: Place): Args {
  return { ...dict, ...Object.fromEntries(misplacedArguments(dict, place).map((name) => [name, undefined])) };
}

/** The type that a sibling's value chooses under `typeFrom`. */
export function typeFor({ type }: DictRule, siblingText: string): string {
  return type.replace('*', () => siblingText);
}
