import { GraphQLScalarType, getNamedType, isSpecifiedScalarType } from 'graphql';
import { groupBy } from '../../utils/groupBy.js';
import { isHidden, isMasked } from '../plan/typeShape.js';
import type { FieldPlan, MaskUse } from '../plan/types.js';

/**
 * Copies of the custom scalars that these fields mask, which send a masked value as it is. A scalar such as
 * `PhoneNumber` would otherwise refuse it, and one that converts would convert it again.
 */
export function acceptMasked(plans: FieldPlan[]): GraphQLScalarType[] {
  const masked = plans.filter((plan) => isMasked(plan) && !isHidden(plan));
  const byScalar = groupBy(masked, ({ field }) => getNamedType(field.type) as GraphQLScalarType);
  return [...byScalar].flatMap(([scalar, fields]) => {
    if (isSpecifiedScalarType(scalar)) return [];
    const masks = fields.map(({ mask }) => mask as MaskUse);
    const isMaskedText = (value: unknown): boolean =>
      typeof value === 'string' && masks.some(({ mask, char }) => value.includes(char) || mask.isEcho(value));
    const serialize = (value: unknown): unknown => (isMaskedText(value) ? value : scalar.serialize(value));
    // graphql 17 calls it `coerceOutputValue`.
    const config = { ...scalar.toConfig(), serialize, coerceOutputValue: serialize };
    return new GraphQLScalarType(config);
  });
}
