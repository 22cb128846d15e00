import { type GraphQLField, type GraphQLSchema, isObjectType } from 'graphql';
import type { Mistake } from '../../diagnostics/errors.js';
import { markedFields } from '../FieldMark.js';
import type { Resolver } from '../fields/types.js';
import { type Wirings, wiringsOf } from './Wiring.js';

type Field = GraphQLField<unknown, unknown>;
type Key = keyof Wirings;

const WATCH: unique symbol = Symbol('watch');

interface Watch extends Partial<Record<Key, Resolver>> {
  wirings: Wirings;
  schema: GraphQLSchema;
  hasApolloWrapper: boolean;
}

type Watched = Field & { [WATCH]: Watch };

/** Makes a resolver that is assigned in place get its field's steps, as Mercurius and Apollo Server assign them. */
export function watchResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    const fields = type.getFields();
    for (const [name, field] of Object.entries(fields)) {
      const wirings = neededWirings(field);
      if (!wirings) continue;
      let current = watched(field, wirings, schema);
      fields[name] = current;
      if (type !== schema.getSubscriptionType()) continue;
      // Mercurius gives a subscription its resolvers by replacing the whole field.
      Object.defineProperty(fields, name, {
        get: () => current,
        set(given: Field) {
          current = watched(given, wirings, schema);
        },
      });
    }
  }
}

/** Whether a copy of the schema has made a plain field of one that was watched. */
export function isUnwatched(field: Field): boolean {
  return neededWirings(field) !== undefined && !(WATCH in field);
}

function neededWirings(field: Field): Wirings | undefined {
  const wirings = wiringsOf(field);
  return wirings?.resolve.isNeeded || wirings?.subscribe?.isNeeded ? wirings : undefined;
}

/** A new object, since changing a property into an accessor would slow each of the executor's reads of the old one. */
function watched(field: Field, wirings: Wirings, schema: GraphQLSchema): Field {
  const { resolve, subscribe, ...rest } = field;
  const copy = Object.assign(Object.create(Object.getPrototypeOf(field)), rest) as Field;
  Object.defineProperty(copy, WATCH, { value: { wirings, schema, hasApolloWrapper: isUnderApollo(schema) } });
  Object.defineProperties(copy, ACCESSORS);
  return Object.assign(copy, { resolve, subscribe });
}

const ACCESSORS: Record<Key, PropertyDescriptor> = {
  resolve: {
    enumerable: true,
    get(this: Watched) {
      return this[WATCH].resolve;
    },
    set(this: Watched, given: Resolver | undefined) {
      const watch = this[WATCH];
      // Apollo Server flags the schema and then wraps each field once, only to let plugins look on.
      if (given && !watch.hasApolloWrapper && isUnderApollo(watch.schema)) {
        watch.hasApolloWrapper = true;
        watch.wirings.resolve.trust(given, watch.resolve);
      }
      watch.resolve = watch.wirings.resolve.wrap(given);
    },
  },
  subscribe: {
    enumerable: true,
    get(this: Watched) {
      return this[WATCH].subscribe;
    },
    set(this: Watched, given: Resolver | undefined) {
      const watch = this[WATCH];
      watch.subscribe = watch.wirings.subscribe ? watch.wirings.subscribe.wrap(given) : given;
    },
  },
};

function isUnderApollo(schema: GraphQLSchema): boolean {
  return Object.getOwnPropertySymbols(schema).some(({ description }) => description === 'apolloServerPluginsEnabled');
}

const REPLACED =
  'Its resolver was wrapped or replaced in a copy made after apply, so it may be unprotected. Pass the copy through apply.';

/** The protected fields whose resolver is not known to have the field's steps. */
export function findReplaced(schema: GraphQLSchema): Mistake[] {
  return [...markedFields(schema)]
    .filter(({ field, mark: { isProtected } }) => {
      const wirings = wiringsOf(field);
      if (!wirings || !isProtected) return false;
      return (['resolve', 'subscribe'] as const).some(
        (key) => wirings[key] && wirings[key].wrap(field[key]) !== field[key],
      );
    })
    .map(({ coordinate }) => ({ coordinate, message: REPLACED }));
}
