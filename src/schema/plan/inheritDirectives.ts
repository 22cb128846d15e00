import type { Report } from '../../errors.js';
import type { Directives } from './types.js';

const KINDS = ['dict', 'mask', 'encrypted'] as const;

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
  const covering = inherited.find(([, { mask }]) => mask && mask.func !== 'NONE');
  if (covering && own.mask?.func === 'NONE') {
    report(
      coordinate,
      `The @mask on ${covering[0]} covers every implementation. Remove func: NONE, or move that mask.`,
    );
  }
  return merged;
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
