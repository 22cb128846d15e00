import { type GraphQLField, getNamedType, isLeafType, isNonNullType } from 'graphql';
import type { Report } from '../shared/errors.js';
import { checkPlaceOfArguments } from './dictArguments.js';
import { checkText, isHidden } from './typeShape.js';
import type { Directives } from './types.js';

interface Site {
  field: GraphQLField<unknown, unknown>;
  coordinate: string;
  /** It is a field of the mutation root. */
  isMutation: boolean;
  /** Its mask or encryption comes from a wildcard rule, such as `*.phone`. */
  isWildcard: boolean;
}

/** Reports the directives that do not fit an output field. */
export function checkField(
  { field, coordinate, isMutation, isWildcard }: Site,
  directives: Directives,
  report: Report,
): void {
  const named = getNamedType(field.type);
  if (directives.dict) checkPlaceOfArguments(directives.dict, 'field', coordinate, report);
  const optOut = ` To leave it out of "*.${field.name}", add the rule '${coordinate}': { mask: { func: 'NONE' } }.`;
  const reportMisfit: Report = (at, message) => report(at, isWildcard ? message + optOut : message);
  checkText(directives, field.type, coordinate, reportMisfit);

  // Each selected field of the mutation root runs by itself, so a label there would run the mutation again.
  if (isHidden(directives) && isMutation) {
    report(coordinate, 'HIDE would keep the mutation from running. Return an object, and hide its field.');
  } else if (isHidden(directives) && isNonNullType(field.type)) {
    reportMisfit(
      coordinate,
      `HIDE gives null, which ${field.type} cannot hold. Make it ${field.type.ofType}. Or use FORBID, which fails the field.`,
    );
  }
  if (isMutation && directives.mask?.per !== undefined) {
    report(coordinate, '"per" here would run another mutation for its key. Return an object, and mask its field.');
  }
  if (isMutation && directives.dict) {
    report(
      coordinate,
      '@dict here would run the mutation once more for its label. Return an object with the code in it.',
    );
  } else if (directives.dict?.from === undefined && directives.dict && !isLeafType(named)) {
    report(coordinate, `The type ${named} is no code. Put @dict on a scalar or enum field, or add "from".`);
  }
}
