import { type GraphQLScalarType, type GraphQLSchema, getNamedType, isSpecifiedScalarType } from 'graphql';
import { isSame } from '../../utils/isSame.js';
import { fieldPlans } from '../plan/planSchema.js';
import { isHidden, isMasked } from '../plan/typeShape.js';
import type { SchemaPlan } from '../plan/types.js';

type Serialize = (value: unknown) => unknown;

/** A custom scalar's value, serialised and masked. `PhoneNumber` would refuse that, and others would convert it again. */
class MaskedValue {
  readonly value: unknown;

  constructor(value: unknown) {
    this.value = value;
  }

  toJSON(): unknown {
    return this.value;
  }

  toString(): string {
    return String(this.value);
  }
}

/** Masks what the scalar would send. A value in which the mask finds nothing to hide is left to the scalar. */
export function maskScalar(scalar: GraphQLScalarType, leaf: unknown, hide: (shown: unknown) => unknown): unknown {
  const shown = asSent(scalar, leaf);
  const hidden = hide(shown);
  const isUnchanged = typeof shown === 'object' ? isSame(hidden, shown) : hidden === String(shown);
  return isUnchanged ? leaf : new MaskedValue(hidden);
}

/** A scalar's refusal quotes the value, so a value that it refuses is masked as it is. */
function asSent(scalar: GraphQLScalarType, leaf: unknown): unknown {
  try {
    const serialised = scalar.serialize(leaf) ?? leaf;
    return serialised instanceof Date ? serialised.toJSON() : serialised;
  } catch {
    return leaf;
  }
}

/** Lets each custom scalar of a masked field send a masked value as it is, whichever `serialize` it is given later. */
export function acceptMaskedValues(schema: GraphQLSchema, plan: SchemaPlan): void {
  const masked = fieldPlans(plan).filter((field) => isMasked(field) && !isHidden(field));
  for (const name of new Set(masked.map(({ field }) => getNamedType(field.type).name))) {
    const scalar = schema.getType(name) as GraphQLScalarType & Record<string, Serialize>;
    if (isSpecifiedScalarType(scalar)) continue;
    // graphql 17 calls the second.
    for (const key of ['serialize', 'coerceOutputValue'].filter((key) => key in scalar)) {
      let current = accepting(scalar[key] as Serialize);
      Object.defineProperty(scalar, key, {
        get: () => current,
        set(given: Serialize) {
          current = accepting(given);
        },
      });
    }
  }
}

function accepting(serialize: Serialize): Serialize {
  return function (this: unknown, value) {
    return value instanceof MaskedValue ? value.value : serialize.call(this, value);
  };
}
