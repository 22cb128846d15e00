import { addResolversToSchema, makeExecutableSchema, mergeSchemas } from '@graphql-tools/schema';
import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { defaultFieldResolver, graphql } from 'graphql';
import { createCodebook } from 'graphql-codebook';
import { gender, plain, tick } from '../../support/build.js';

export const PHONE = '13900001111';
export const SECRET = 'swordfish';

const SDL = `type Query { user: User }
  type Mutation { save(phone: String @encrypted(purpose: "phone"), gender: Int @dict(type: "gender")): Boolean }
  type User {
    phone: String @mask(func: BRACKETS)
    secret: String @encrypted @mask(func: BRACKETS, unless: "admin")
    gender: Int @dict(type: "gender")
  }`;

const FIELDS = { Query: ['user'], Mutation: ['save'], User: ['phone', 'secret', 'gender'] };

/** A schema with one field of each kind. Its mask shows each time that it runs. */
export function createSchool() {
  const events = [];
  const stored = [];
  const seen = [];
  const codebook = createCodebook({
    dictionaries: { gender },
    masks: { BRACKETS: (value) => `[${value.slice(0, 3)}]` },
    encryption: { keys: [{ id: 'k', secret: Buffer.alloc(32, 1) }] },
    can: (context) => context.isAdmin,
    onEvent: (event) => events.push(event),
  });
  const row = { phone: PHONE, secret: codebook.encrypt(SECRET), gender: 1 };
  const own = {
    user: () => row,
    save: (_, args) => stored.push(args.phone) > 0,
    phone: () => row.phone,
    secret: () => row.secret,
    gender: () => row.gender,
  };
  const original = makeExecutableSchema({
    typeDefs: [codebook.typeDefs, SDL],
    resolvers: { Query: { user: own.user }, Mutation: { save: own.save } },
  });

  /** Changes the resolver of every field by one of `WAYS`, to one of `RESOLVERS`. */
  function rewire(schema, way, kind) {
    const next = (type, name) =>
      RESOLVERS[kind](schema.getType(type).getFields()[name].resolve ?? defaultFieldResolver, own[name], seen);
    const resolvers = Object.fromEntries(
      Object.entries(FIELDS).map(([type, names]) => [
        type,
        Object.fromEntries(names.map((name) => [name, next(type, name)])),
      ]),
    );
    return WAYS[way](schema, resolvers);
  }

  async function observe(schema) {
    const ask = async (source, contextValue = {}) => plain(await graphql({ schema, source, contextValue }));
    const save = 'mutation ($phone: String = "13900001111") { save(phone: $phone, gender: GENDER) }';
    return {
      guest: await ask('{ user { phone secret genderLabel } }'),
      admin: await ask('{ user { secret gender genderItem { label } } }', { isAdmin: true }),
      saved: await ask(save.replace('GENDER', '0')),
      refused: (await ask(save.replace('GENDER', '7'))).errors?.map(({ extensions }) => extensions?.code),
      stored: stored.map((value) => codebook.decrypt(value, 'phone')),
    };
  }

  return { codebook, original, events, stored, seen, rewire, observe };
}

export const RIGHT = {
  guest: { data: { user: { phone: '[139]', secret: '[swo]', genderLabel: 'Male' } } },
  admin: { data: { user: { secret: SECRET, gender: 1, genderItem: { label: 'Male' } } } },
  saved: { data: { save: true } },
  refused: ['BAD_USER_INPUT'],
  stored: [PHONE],
};

const note = (seen, { fieldName }, value) => {
  if (fieldName === 'phone') seen.push(value);
  return value;
};

/** Each gets the resolver that is there, and one that reads the database itself. */
export const RESOLVERS = {
  'a replacement': (_, own) => own,
  'an async replacement':
    (_, own) =>
    async (...args) => {
      await tick();
      return own(...args);
    },
  'a wrapper':
    (resolve, _, seen) =>
    (...args) =>
      note(seen, args[3], resolve(...args)),
  'a wrapper that waits, and copies args and info': (resolve, _, seen) => async (parent, args, context, info) => {
    await tick();
    return note(seen, info, await resolve(parent, structuredClone({ ...args }), context, { ...info }));
  },
  'a wrapper that copies the context and the path': (resolve) => (parent, args, context, info) =>
    resolve(parent, { ...args }, { ...context }, { ...info, path: { ...info.path } }),
  'a wrapper that asks twice':
    (resolve) =>
    async (...args) => {
      if (args[3].fieldName !== 'save') await resolve(...args);
      return resolve(...args);
    },
};

export const IN_PLACE = {
  'assigned in place': (schema, resolvers) => {
    for (const [type, fields] of Object.entries(resolvers)) {
      for (const [name, resolve] of Object.entries(fields)) schema.getType(type).getFields()[name].resolve = resolve;
    }
    return schema;
  },
  'added in place': (schema, resolvers) => addResolversToSchema({ schema, resolvers, updateResolversInPlace: true }),
};

export const IN_A_COPY = {
  addResolversToSchema: (schema, resolvers) => addResolversToSchema({ schema, resolvers }),
  mergeSchemas: (schema, resolvers) => mergeSchemas({ schemas: [schema], resolvers }),
  mapSchema: (schema, resolvers) =>
    mapSchema(schema, {
      [MapperKind.OBJECT_FIELD]: (field, name, type) => ({
        ...field,
        resolve: resolvers[type]?.[name] ?? field.resolve,
      }),
    }),
};

export const WAYS = { ...IN_PLACE, ...IN_A_COPY };
