import type { Report } from '../../diagnostics/errors.js';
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
    const rival = others.find(([, directives]) => signature(directives, kind) !== signature(first[1], kind));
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

/** The argument by which `own` would show the plain value to a caller from whom `covering` hides it. */
function openingIn(covering: MaskUse, own: MaskUse): string | undefined {
  if (covering.func === 'NONE') return undefined;
  if (own.func === 'NONE') return 'func: NONE';
  if (own.unless === undefined) return undefined;
  if (own.unless !== covering.unless) return `unless: "${own.unless}"`;
  if (own.per === covering.per) return undefined;
  return own.per === undefined ? `unless: "${own.unless}"` : `per: "${own.per}"`;
}

function signature(directives: Directives, kind: (typeof KINDS)[number]): string | undefined {
  if (kind === 'mask') return directives.mask?.signature;
  return JSON.stringify(directives[kind], [
    'purpose',
    'type',
    'from',
    'pick',
    'as',
    'separator',
    'default',
    'onMissing',
  ]);
}
