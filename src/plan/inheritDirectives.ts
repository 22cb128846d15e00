import type { Report } from '../shared/errors.js';
import { KINDS } from './occurrences.js';
import type { Directives, MaskUse } from './types.js';

/** An element's own directive of each kind or, failing that, the one that its interfaces agree on. */
export function inheritDirectives(
  own: Directives,
  inherited: [coordinate: string, directives: Directives][],
  coordinate: string,
  report: Report,
): Directives {
  const merged = { ...own };
  for (const kind of KINDS) {
    const [first, ...others] = inherited.filter(([, directives]) => directives[kind]);
    if (!first || own[kind]) continue;
    const rival = others.find(([, directives]) => directives[kind]?.signature !== first[1][kind]?.signature);
    if (rival) report(coordinate, `${first[0]} and ${rival[0]} disagree on @${kind}. Put the one that holds here.`);
    Object.assign(merged, { [kind]: first[1][kind] });
  }
  for (const [at, { mask }] of inherited) {
    const opening = mask && own.mask && openingIn(mask, own.mask);
    if (opening)
      report(coordinate, `The @mask on ${at} covers every implementation. Remove ${opening}, or move that mask.`);
  }
  return merged;
}

/** What in `own` would reveal the value to a caller from whom the interface's `covering` mask hides it, if anything. */
function openingIn(covering: MaskUse, own: MaskUse): string | undefined {
  if (covering.func === 'NONE') return undefined;
  if (own.func === 'NONE') return 'func: NONE';
  if (covering.onDemand && !own.onDemand) return 'this mask, which lacks onDemand';
  if (own.unless === undefined) return undefined;
  if (own.unless !== covering.unless) return `unless: "${own.unless}"`;
  if (own.per === covering.per) return undefined;
  return own.per === undefined ? `unless: "${own.unless}"` : `per: "${own.per}"`;
}
