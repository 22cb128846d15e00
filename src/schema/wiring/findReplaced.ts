import type { GraphQLSchema } from 'graphql';
import type { Mistake } from '../../diagnostics/errors.js';
import { markedFields } from '../FieldMark.js';

const MESSAGE =
  'Its resolver was wrapped or replaced in a copy made after apply, so it may be unprotected. Pass the copy through apply.';

/** The protected fields whose resolver is not known to have the field's steps. */
export function findReplaced(schema: GraphQLSchema): Mistake[] {
  return [...markedFields(schema)]
    .filter(({ field, mark: { isProtected, wirings } }) => {
      if (!wirings || !isProtected) return false;
      return (['resolve', 'subscribe'] as const).some(
        (key) => wirings[key] && wirings[key].wrap(field[key]) !== field[key],
      );
    })
    .map(({ coordinate }) => ({ coordinate, message: MESSAGE }));
}
