import { type GraphQLResolveInfo, type GraphQLSchema, isObjectType } from 'graphql';
import { isSame } from '../../utils/isSame.js';
import { isDelegatedRow, originOf, responseKey } from './delegatedRow.js';
import { type Wiring, wiringsOf } from './Wiring.js';

const ROOT_OUTPUTS_KEPT = 100;

/**
 * A gateway in front of an applied schema copies its fields' marks, so a second `apply` wires them again. This tells the
 * gateway's layer that a value is just what the same field gave in the schema behind, where it had all its steps.
 */
export class Relays {
  readonly #typeName: string;
  readonly #name: string;
  readonly #isThisField: (wiring: Wiring | undefined) => boolean;
  /** A root's value comes in no row that could name its origin. But both executions have one context. */
  readonly #rootOutputs = new WeakMap<object, { schema: GraphQLSchema; output: unknown }[]>();

  constructor(typeName: string, name: string, isThisField: (wiring: Wiring | undefined) => boolean) {
    this.#typeName = typeName;
    this.#name = name;
    this.#isThisField = isThisField;
  }

  noteRoot(output: unknown, context: unknown, { schema }: GraphQLResolveInfo): void {
    if (typeof context !== 'object' || context === null) return;
    const earlier = this.#rootOutputs.get(context) ?? [];
    this.#rootOutputs.set(context, [...earlier.slice(-ROOT_OUTPUTS_KEPT), { schema, output }]);
  }

  has(value: unknown, parent: unknown, context: unknown, info: GraphQLResolveInfo): boolean {
    if (isDelegatedRow(parent)) {
      const key = responseKey(info);
      const type = originOf(parent, key)?.getType(this.#typeName);
      const field = isObjectType(type) ? type.getFields()[this.#name] : undefined;
      return this.#isThisField(wiringsOf(field)?.resolve) && isSame(value, parent[key]);
    }
    const outputs = (!info.path?.prev && this.#rootOutputs.get(context as object)) || [];
    const index = outputs.findIndex(({ schema, output }) => schema !== info.schema && isSame(value, output));
    return index >= 0 && outputs.splice(index, 1).length > 0;
  }
}
