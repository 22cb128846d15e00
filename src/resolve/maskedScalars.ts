import { type GraphQLScalarType, type GraphQLSchema, getNamedType, isSpecifiedScalarType } from 'graphql';
import { SERIALIZERS } from '../compat/graphqlJs.js';
import { fieldPlans } from '../plan/planSchema.js';
import { masksText } from '../plan/typeShape.js';
import type { SchemaPlan } from '../plan/types.js';

type Serialize = (value: unknown) => unknown;

/** A custom scalar's value, serialised and masked. `PhoneNumber` would refuse that, and others would convert it again. */
export class MaskedValue {
  readonly value: unknown;

  // A resolver in a copy that was never applied again gets this object, and may call `trim()` on it. The class borrows
  // the string methods, because extending String slows every string call in the process by a third.
  static {
    for (const [name, method] of Object.entries(Object.getOwnPropertyDescriptors(String.prototype)))
      if (!(name in MaskedValue.prototype) && name !== 'length')
        Object.defineProperty(MaskedValue.prototype, name, method);
  }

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

/** The leaf as the scalar would send it. If the scalar throws, the leaf is used, since the error would quote it. */
export function asSent(scalar: GraphQLScalarType, leaf: unknown): unknown {
  try {
    const serialised = scalar.serialize(leaf) ?? leaf;
    return serialised instanceof Date ? serialised.toJSON() : serialised;
  } catch {
    return leaf;
  }
}

/** Makes the custom scalars of masked fields send a `MaskedValue` unchanged, even if their `serialize` is replaced. */
export function acceptMaskedValues(schema: GraphQLSchema, plan: SchemaPlan): void {
  const masked = fieldPlans(plan).filter(masksText);
  for (const name of new Set(masked.map(({ field }) => getNamedType(field.type).name))) {
    const scalar = schema.getType(name) as GraphQLScalarType & Record<string, Serialize>;
    if (isSpecifiedScalarType(scalar)) continue;
    for (const key of SERIALIZERS.filter((key) => key in scalar)) {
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
