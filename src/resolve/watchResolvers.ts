import { type GraphQLField, type GraphQLSchema, isObjectType } from 'graphql';
import { isUnderApollo } from '../compat/apollo.js';
import { onFieldReplaced } from '../compat/mercurius.js';
import { markedFields } from '../plan/FieldMark.js';
import type { Mistake } from '../shared/errors.js';
import type { Resolver } from './types.js';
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

/** Adds setters that wrap any resolver assigned to a field later. Mercurius and Apollo Server assign resolvers so. */
export function watchResolvers(schema: GraphQLSchema): void {
  for (const type of Object.values(schema.getTypeMap()).filter(isObjectType)) {
    const fields = type.getFields();
    for (const [name, field] of Object.entries(fields)) {
      const wirings = neededWirings(field);
      if (!wirings) continue;
      fields[name] = watched(field, wirings, schema);
      if (type === schema.getSubscriptionType())
        onFieldReplaced(fields, name, (given) => watched(given, wirings, schema));
    }
  }
}

/** Whether the field needs the setters and lacks them, as it does once the schema has been copied. */
export function isUnwatched(field: Field): boolean {
  return neededWirings(field) !== undefined && !(WATCH in field);
}

function neededWirings(field: Field): Wirings | undefined {
  const wirings = wiringsOf(field);
  return wirings?.resolve.isNeeded || wirings?.subscribe?.isNeeded ? wirings : undefined;
}

/** Copies the field and adds the setters. Adding them in place would make V8 read the field's properties slowly. */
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
